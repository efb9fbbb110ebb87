// An archive that is searched in place. The command opens it only to cut a query, and to say and show what was found.
import { parseTime } from "@mrpyca/io";
import { hasOwnTime } from "@mrpyca/io/internal";
import type { Series } from "@mrpyca/series";
import type { Archive, ArchiveReadOptions } from "@mrpyca/store";
import { clockOnly, numberAt, rangeIn, scaleOf, scan } from "@mrpyca/store/archive/internal";
import type { OpenedFile } from "@mrpyca/store/node/internal";
import { type ArchiveFile, archiveOf, SensorClock, sensorsOf, TileCache } from "@mrpyca/store/sensors/internal";
import { looksSimplified } from "@mrpyca/workflow";
import { parseRows } from "@mrpyca/workflow/node";
import { openInPlace } from "../archives.js";
import type { RangeFlags } from "./flags.js";

/** Whether an archive was simplified is judged on its first rows. A longer one is not, since it could not be rebuilt in memory. */
const JUDGED_ROWS = { first: 2048, most: 1_000_000 };

export class ArchiveMember {
  readonly name: string;
  readonly path: string;
  #opened: Promise<OpenedFile> | undefined;
  #file: ArchiveFile | undefined;
  #readBefore = 0;

  constructor(name: string, path: string) {
    this.name = name;
    this.path = path;
  }

  /** Through this member, however often it was opened. */
  get bytesRead(): number {
    return this.#readBefore + (this.#file?.source.bytesRead ?? 0);
  }

  async file(): Promise<ArchiveFile> {
    this.#opened ??= openInPlace(this.path) as Promise<OpenedFile>;
    this.#file = (await this.#opened).file;
    return this.#file;
  }

  async archive(): Promise<Archive> {
    return archiveOf(await this.file());
  }

  /** It opens again when it is next used. */
  async close(): Promise<void> {
    const opened = await this.#opened?.catch(() => undefined);
    this.#readBefore = this.bytesRead;
    this.#opened = undefined;
    this.#file = undefined;
    await opened?.close();
  }

  async names(): Promise<string[]> {
    return (await this.archive()).channels.map(({ name }) => name);
  }

  async utcOffset(): Promise<number> {
    return (await this.file()).schema.time?.utcOffset ?? 0;
  }

  async sampling(): Promise<{ interval: number; isUneven: boolean }> {
    const [sensor] = await sensorsOf(await this.file(), new TileCache());
    return sensor ? new SensorClock(sensor).sampling() : { interval: Number.NaN, isUneven: false };
  }

  /** Whether it holds something other than plain channels: only states, or the kept rows of a recording with their positions. */
  async needsReadingWhole(): Promise<boolean> {
    const { time } = (await this.file()).schema;
    const hasPositions = time && !hasOwnTime({ time: new Float64Array(0), timeName: time.name, epochUnit: time.unit });
    return hasPositions || (await this.names()).length === 0;
  }

  /** Whether it holds the kept rows of a recording with their times, by the evidence that a table is judged on. */
  async looksSimplified(): Promise<boolean> {
    const archive = await this.archive();
    const isLossless = archive.channels.every(({ maxError }) => maxError === 0);
    if (!isLossless || archive.rows > JUDGED_ROWS.most || !(await this.sampling()).isUneven) return false;
    return looksSimplified(await archive.read({ rows: [0, Math.min(archive.rows, JUDGED_ROWS.first)] }));
  }

  /** The rows of a range, and the same range among those. */
  async excerpt(
    range: RangeFlags,
    channels: readonly string[] | undefined,
  ): Promise<{ series: Series; range: RangeFlags }> {
    const [file, archive] = [await this.file(), await this.archive()];
    if (range.rows !== undefined) {
      const series = await archive.read({ rows: parseRows("--rows", range.rows, this.name, file.rows), channels });
      return { series, range: { ...range, rows: `0:${series.rows}` } };
    }
    const series = await archive.read({ ...(await this.#timesOf(range)), channels });
    // Without a clock the times were rows of the whole.
    return { series, range: series.time ? range : { group: range.group } };
  }

  /** The first row of a range, and the one after its last; undefined if it has none. Only times are read. */
  async rowsOf(range: RangeFlags): Promise<[first: number, end: number] | undefined> {
    const file = await this.file();
    if (range.rows !== undefined) return parseRows("--rows", range.rows, this.name, file.rows);
    if ((range.from ?? range.until) === undefined) return [0, file.rows];
    const within = rangeIn(file, await this.#timesOf(range));
    let found: [number, number] | undefined;
    for await (const read of scan(file, clockOnly(file.schema, within))) {
      found = [found?.[0] ?? numberAt(read, 0), numberAt(read, read.rows.count - 1) + 1];
    }
    return found;
  }

  async #timesOf(range: RangeFlags): Promise<Pick<ArchiveReadOptions, "from" | "until">> {
    const [file, utcOffset] = [await this.file(), await this.utcOffset()];
    const { epochUnit, isBigint } = scaleOf(file.schema.time, file.root.isFine);
    const [from, until] = [range.from, range.until].map((text) =>
      text === undefined ? undefined : parseTime({ epochUnit, timeOrigin: isBigint ? 0n : undefined }, text, utcOffset),
    );
    return { from, until };
  }
}
