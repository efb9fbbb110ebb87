// The page's content while some archives are open. One is drawn at a time.
import { columnsNamed } from "@mrpyca/workflow";
import { Clock } from "../charts/clock.js";
import { MOST_PANELS } from "../charts/heights.js";
import { attempt } from "../page/attempt.js";
import { showError } from "../page/status.js";
import type { Content, Drawable } from "../stage/content.js";
import { type Background, inBackground } from "../work/background.js";
import type { Entry, TableEntry } from "../work/entries.js";
import type { Figurer } from "../work/figurer.js";
import type { Unpacker } from "../work/unpacker.js";
import type { ArchiveFacts, Viewer } from "../work/viewer.js";
import { ArchiveView } from "./archive-view.js";
import { drawable, offerArchiveColumns, showArchiveFacts } from "./describe.js";
import { offerRows } from "./rows-in-view.js";

/** So many columns are drawn until others are chosen, since each costs its own bytes. */
const FIRST_COLUMNS = 6;

export interface ArchiveList {
  readonly entries: readonly Entry[];
  /** The files and folders by which a command names them all. */
  readonly inputs?: readonly string[] | undefined;
  /** Those to draw first, as `--columns` names them. */
  readonly columns?: readonly string[] | undefined;
}

export class Archives implements Content {
  readonly entries: readonly Entry[];
  readonly inputs: readonly string[] | undefined;
  readonly figurer: Background<Figurer>;
  readonly #firstColumns: ArchiveList["columns"];
  readonly #simplify: (rows: TableEntry) => void;
  readonly #viewer: Background<Viewer>;
  readonly #unpacker: Background<Unpacker>;

  /** `simplify` is given the rows in view. */
  constructor({ entries, inputs, columns }: ArchiveList, simplify: (rows: TableEntry) => void) {
    this.entries = entries;
    this.inputs = inputs;
    this.figurer = inBackground("figurer", entries);
    this.#firstColumns = columns;
    this.#simplify = simplify;
    this.#viewer = inBackground("viewer", entries);
    this.#unpacker = inBackground("unpacker", entries);
  }

  async open(archive: number): Promise<Drawable> {
    const facts = await this.#viewer.run("Opening", "describe", [archive]);
    const { rows, by, groups, states, channels, timeNames } = facts;
    const clock = new Clock({ ...facts, isTimed: timeNames.length > 0 });
    return {
      ...{ rows, by, groups, states, channels: channels.map(({ name }) => name) },
      clockOf: () => clock,
      columnsOf: (wanted) => this.#columnsOf(facts, wanted),
      draw: (group, columns, around, choose) => {
        const drawn = { archive, group, columns };
        const offer = (): void =>
          offerArchiveColumns(facts, columns, (ticked) => {
            const refusal = whyNot(ticked);
            if (refusal === undefined) return choose(ticked);
            showError(refusal);
            offer();
          });
        offer();
        showArchiveFacts(facts, clock);
        const inView = { ...drawn, entry: this.entries[archive], facts };
        return new ArchiveView({ viewer: this.#viewer, facts, clock, drawn }, around, (view) =>
          offerRows({ ...inView, range: clock.rangeOf(view) }, this.#unpacker, this.#simplify),
        );
      },
    };
  }

  close(): void {
    this.#viewer.cancel();
    this.#unpacker.cancel();
  }

  /** Those that the user chose, if this archive has any of them. */
  #columnsOf(facts: ArchiveFacts, wanted: readonly string[] | undefined): string[] {
    const all = drawable(facts);
    const chosen = all.filter((name) => wanted?.includes(name));
    if (chosen.length > MOST_PANELS) showError(whyNot(chosen));
    if (chosen.length > 0) return chosen.slice(0, MOST_PANELS);
    let first = all.slice(0, FIRST_COLUMNS);
    // A name that this archive lacks is reported, and the archive is still drawn.
    attempt(() => {
      if (this.#firstColumns) first = [...columnsNamed(facts.name, all, this.#firstColumns)];
    });
    return first.slice(0, MOST_PANELS);
  }
}

function whyNot(columns: readonly string[]): string | undefined {
  if (columns.length === 0) return "One column must stay ticked, or there would be nothing to draw.";
  return columns.length > MOST_PANELS ? `At most ${MOST_PANELS} columns are drawn at once.` : undefined;
}
