// The page while some archives are open. One is drawn at a time, and all are searched.
import { columnsNamed } from "@mrpyca/workflow";
import { MOST_PANELS } from "../charts/heights.js";
import { around } from "../charts/viewport.js";
import { Finder } from "../find/finder.js";
import type { Address } from "../page/address.js";
import { attempt } from "../page/attempt.js";
import { element, part } from "../page/dom.js";
import { offerGroups, showGroup } from "../page/group-choice.js";
import { redrawOnChanges } from "../page/redraw.js";
import type { Navigation, Shown } from "../page/shown.js";
import { showError } from "../page/status.js";
import { download, showCommands } from "../page/take-away.js";
import type { Given } from "../recording/open-recording.js";
import { type Background, inBackground } from "../work/background.js";
import type { Spot } from "../work/findings.js";
import type { ArchiveEntry } from "../work/open-archives.js";
import type { Unpacker } from "../work/unpacker.js";
import type { ArchiveFacts } from "../work/viewer.js";
import { ArchiveView, type Surroundings } from "./archive-view.js";
import { Clock } from "./clock.js";
import { drawable, offerArchiveColumns, showArchiveFacts } from "./describe.js";
import { rowsInView, unpackCommand } from "./rows-in-view.js";

/** So many columns are drawn until others are chosen, since each costs its own bytes. */
const FIRST_COLUMNS = 6;

export interface Archives {
  readonly entries: readonly ArchiveEntry[];
  /** Those to draw first, as `--columns` names them. */
  readonly columns?: readonly string[] | undefined;
}

export class Library implements Shown {
  readonly #archives: Archives;
  readonly #navigation: Navigation;
  readonly #around: Surroundings;
  readonly #unpacker: Background<Unpacker>;
  readonly #list = part<HTMLSelectElement>("archive");
  readonly #stopRedrawing = redrawOnChanges(() => this.#view?.render());
  #view: ArchiveView | undefined;
  /** As the user last chose them. */
  #columns: readonly string[] | undefined;
  /** Counts the archives that were asked for, of which only the last is shown. */
  #turn = 0;

  /** `simplify` is given the rows in view, and the address to come back to. */
  constructor(archives: Archives, navigation: Navigation, simplify: (rows: Given, back: Address) => void) {
    const { entries } = archives;
    const finder = new Finder({
      worker: inBackground("finder", entries),
      inView: () => this.#view?.selectionOf(),
      goTo: (spot) => this.#goToSpot(spot),
      onChange: () => this.#view?.render(),
    });
    this.#archives = archives;
    this.#navigation = navigation;
    this.#around = { viewer: inBackground("viewer", entries), finder, onRender: () => this.#afterRender() };
    this.#unpacker = inBackground("unpacker", entries);
    document.body.classList.add("archives");
    part("file-name").textContent = entries.length === 1 ? entries[0].name : "";
    this.#offerArchives();
    part("download-view").onclick = () => this.#withRows(({ file }) => download(file.name, file));
    part("simplify-view").onclick = () => this.#withRows(simplify);
    this.goTo(navigation.address);
  }

  goTo(address: Address): void {
    const { file, columns } = address;
    const archive = file === undefined ? 0 : this.#archives.entries.findIndex(({ name }) => name === file);
    this.#columns = columns;
    this.#open(Math.max(0, archive), () => (archive < 0 ? {} : address));
    if (archive < 0) showError(`The address names ${JSON.stringify(file)}, which is not among these archives.`);
  }

  close(): void {
    this.#turn++;
    this.#stopRedrawing();
    this.#view?.close();
    this.#around.finder.close();
    this.#around.viewer.cancel();
    this.#unpacker.cancel();
    this.#list.hidden = true;
  }

  #offerArchives(): void {
    const { entries } = this.#archives;
    this.#list.hidden = entries.length === 1;
    this.#list.replaceChildren();
    for (const { name } of entries) this.#list.append(element("option", {}, name));
    this.#list.onchange = () => {
      const { group, view, dated } = this.#addressOf(this.#view);
      this.#navigation.onJump();
      // Another sensor is shown at the same dates, if it has them.
      this.#open(this.#list.selectedIndex, ({ dated: isDated, extent }) => {
        const isShared = view && dated && isDated && view[0] < extent[1] && view[1] > extent[0];
        return { group, view: isShared ? view : undefined };
      });
    };
  }

  #goToSpot({ archive, group, span }: Spot): void {
    const view = this.#view;
    this.#navigation.onJump();
    if (view?.chosen.archive === archive && view.chosen.group === group)
      view.viewport.show(...around(view.clock.placesOf(span)));
    else this.#open(archive, (clock) => ({ group, view: around(clock.placesOf(span)) }));
  }

  async #open(archive: number, placeIn: (clock: Clock) => Address): Promise<void> {
    const known = this.#view?.chosen.archive === archive ? this.#view.facts : undefined;
    this.#turn++;
    const turn = this.#turn;
    this.#view?.close();
    this.#view = undefined;
    this.#list.selectedIndex = archive;
    part("panels").ariaBusy = "true";
    showError();
    const isShown = await attempt(async () => {
      const facts = known ?? (await this.#around.viewer.run("Opening", "describe", [archive]));
      if (turn === this.#turn) this.#show(archive, facts, placeIn(new Clock(facts)));
    });
    if (isShown || turn !== this.#turn) return;
    // What was said of the last archive is not true of this one.
    document.body.classList.remove("open");
    part("reading").hidden = true;
  }

  #show(archive: number, facts: ArchiveFacts, address: Address): void {
    const position = Math.max(0, facts.groups.indexOf(address.group as string));
    const chosen = { archive, group: facts.groups[position], columns: this.#columnsOf(facts) };
    const reopen = (change: Address): Promise<void> => {
      const now = { ...this.#addressOf(this.#view), ...change };
      return this.#open(archive, () => now);
    };
    document.body.classList.add("open");
    offerGroups(facts.by, facts.groups, (group) => reopen({ group }));
    showGroup(position);
    offerArchiveColumns(facts, chosen.columns, (columns) => {
      this.#columns = columns;
      reopen({});
    });
    this.#view = new ArchiveView(this.#around, facts, chosen, address.view);
    showArchiveFacts(facts, this.#view.clock);
    this.#view.render();
  }

  /** Those that the user chose, if this archive has any of them. */
  #columnsOf(facts: ArchiveFacts): string[] {
    const all = drawable(facts);
    const chosen = all.filter((name) => this.#columns?.includes(name));
    if (chosen.length > MOST_PANELS) showError(`At most ${MOST_PANELS} columns are drawn at once.`);
    if (chosen.length > 0) return chosen.slice(0, MOST_PANELS);
    const { columns } = this.#archives;
    let first = all.slice(0, FIRST_COLUMNS);
    // A name that this archive lacks is reported, and the archive is still drawn.
    attempt(() => {
      if (columns) first = [...columnsNamed(facts.name, all, columns)];
    });
    return first.slice(0, MOST_PANELS);
  }

  #addressOf(view: ArchiveView | undefined): Address {
    if (!view) return {};
    const { facts, chosen, viewport, clock } = view;
    return {
      file: this.#archives.entries.length > 1 ? facts.name : undefined,
      group: chosen.group,
      columns: this.#columns && chosen.columns,
      view: viewport.zoomed ? viewport.view : undefined,
      dated: clock.dated,
    };
  }

  #afterRender(): void {
    const view = this.#view;
    if (!view) return;
    showCommands([unpackCommand(view, this.#archives.entries[view.chosen.archive])]);
    this.#navigation.onMove(this.#addressOf(view));
  }

  #withRows(use: (rows: Given, back: Address) => void): void {
    const view = this.#view;
    if (!view) return;
    const back = this.#addressOf(view);
    showError();
    attempt(async () => use(await rowsInView(view, this.#archives.entries[view.chosen.archive], this.#unpacker), back));
  }
}
