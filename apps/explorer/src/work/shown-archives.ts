// The archives of a page, whose spans are times.
import { parseTime } from "@mrpyca/io";
import { InputError } from "@mrpyca/series";
import type { Archive } from "@mrpyca/store";
import { counted, size } from "@mrpyca/workflow";
import { sum } from "d3-array";
import type { Place } from "mrpyca";
import type { Selection, Spot } from "./findings.js";
import { type ArchiveEntry, checkSize, OpenArchives } from "./open-archives.js";
import { messageOf, type Report } from "./protocol.js";
import type { Others, Selected, ShownRows } from "./shown-rows.js";

/** The most rows of a query, and of a stretch that is mined. Both are held in memory several times over. */
const MOST_ROWS = { "search for": 1_000_000, mine: 5_000_000 };
/** The rows that are mined are looked at first, and must not be fetched twice. */
const MINED_BYTES = 64_000_000;
const OPENED_AT_ONCE = 8;

export class ShownArchives implements ShownRows {
  readonly count: number;
  readonly #report: Report;
  readonly #searched: OpenArchives;
  readonly #mined: OpenArchives;
  /** Those that results may name. */
  readonly #byName = new Map<string, { position: number; archive: Archive }>();

  constructor(entries: readonly ArchiveEntry[], report: Report) {
    this.count = entries.length;
    this.#report = report;
    this.#searched = new OpenArchives(entries);
    this.#mined = new OpenArchives(entries, MINED_BYTES);
  }

  async select(
    { archive: position, group, span, columns }: Selection,
    purpose: "search for" | "mine",
  ): Promise<Selected> {
    const archive = await this.#open(purpose === "mine" ? this.#mined : this.#searched, position);
    const { name, extent } = archive;
    const channels = archive.channels.map((channel) => channel.name).filter((each) => columns.includes(each));
    if (channels.length === 0) throw new InputError("Shapes are those of channels, and none is ticked.");
    await checkSize(archive, span, MOST_ROWS[purpose], purpose);
    this.#report({ text: "Reading the rows" });
    const [from, until] = [span[0] > extent.from ? span[0] : undefined, span[1] < extent.until ? span[1] : undefined];
    const range = (from ?? until) === undefined ? { rows: [0, archive.rows] as const } : { from, until };
    const { names, rows, kinds, stats } = await archive.read({ ...range, group, channels });
    const drawn = { names, rows, kinds, missing: stats.map(({ missing }) => missing) };
    return {
      name,
      input: archive,
      options: { ...range, group },
      drawn,
      hasAllChannels: names.length === archive.channels.length,
      warnings: [],
    };
  }

  /** One that cannot be opened or compared is left out. */
  async all({ archive: first }: Selection, { drawn }: Selected): Promise<Others> {
    const positions = [...new Set([first, ...this.#searched.entries.keys()])];
    const open = (position: number): Promise<Archive | string> =>
      this.#open(this.#searched, position).then((archive) => whyUnlike(archive, drawn) ?? archive, messageOf);
    const outcomes: (Archive | string)[] = [];
    while (outcomes.length < positions.length) {
      outcomes.push(
        ...(await Promise.all(positions.slice(outcomes.length, outcomes.length + OPENED_AT_ONCE).map(open))),
      );
      this.#report({
        text: `Opening ${counted(positions.length, "archive")}`,
        share: outcomes.length / positions.length,
      });
    }
    const inputs = outcomes.filter((outcome) => typeof outcome !== "string");
    const read = (): number => sum(inputs, ({ bytesRead }) => bytesRead);
    const [before, whole] = [read(), sum(inputs, ({ bytes }) => bytes)];
    return {
      inputs,
      warnings: outcomes.flatMap((outcome) => (typeof outcome === "string" ? `Not searched: ${outcome}` : [])),
      describeReading: () => `${size(read() - before)} read of ${size(whole)}`,
    };
  }

  spotOf({ series, group, start, end, startTime, endTime }: Place & { series: string }): Spot {
    const { position, archive } = this.#byName.get(series) as { position: number; archive: Archive };
    const { epochUnit, utcOffset } = archive;
    const timeOf = (row: number, text: string | null): number =>
      text === null ? row : Number(parseTime({ epochUnit, timeOrigin: undefined }, text, utcOffset));
    const ends = [timeOf(start, startTime), timeOf(end, endTime)];
    return { archive: position, group, span: [Math.min(...ends), Math.max(...ends)] };
  }

  fresh<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#searched.fresh(() => this.#mined.fresh(work));
  }

  async #open(archives: OpenArchives, position: number): Promise<Archive> {
    const archive = await archives.get(position);
    this.#byName.set(archive.name, { position, archive });
    return archive;
  }
}

/** Undefined unless it has one of the query's channels on another scale. */
function whyUnlike({ name, columns }: Archive, { names, kinds }: Selected["drawn"]): string | undefined {
  const unlike = columns.find(({ name: own, kind }) => {
    const wanted = kinds[names.indexOf(own)];
    return kind && wanted && (wanted.log !== kind.log || wanted.period !== kind.period);
  });
  return unlike && `${name} has ${JSON.stringify(unlike.name)} on another scale.`;
}
