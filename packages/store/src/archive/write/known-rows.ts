// Leaves out of an append the rows that the archive has already.
import { rangeOf } from "@mrpyca/series/internal";
import { isNear } from "../../codec/encode-within.js";
import { extentOf } from "../directory.js";
import { compareMoments, momentAt } from "../moments.js";
import { readRows } from "../read/archive.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { storedBounds } from "../read/request.js";
import { allColumns, numberAt, scan } from "../read/scan.js";
import { EVERYTHING } from "../read/selection.js";
import { type ChannelColumns, haveSameCells, pickRows, type Rows, roughTimes, sliceRows } from "../rows.js";
import { type Channel, channelsOf } from "../schema.js";
import { GroupTable } from "./group-table.js";

/** Without times, this many rows in a row must match, and must vary, to be taken for the same rows. */
const LEAST_TELLING_ROWS = 16;

export class KnownRows {
  /** Rows that were left out. */
  skipped = 0;
  /** Rows that were kept though the archive has another row of their time and group. */
  conflicting = 0;
  readonly #file: ArchiveFile;
  readonly #channels: readonly Channel[];
  readonly #groups: GroupTable;
  readonly #latest: number;
  /** Stored rows that the last batch matched. A row that is there once does not stand for two new ones. */
  #matched = new Set<number>();
  /** Without times: the stored row that the next batch may repeat from. Undefined before the first batch. */
  #next: number | undefined;

  /** `file` is the archive as it was before the append. */
  constructor(file: ArchiveFile) {
    this.#file = file;
    this.#channels = channelsOf(file.schema);
    this.#groups = new GroupTable(this.#channels, file.root.groups);
    this.#latest = extentOf(file.pages).latest;
  }

  async without(rows: Rows): Promise<Rows> {
    const kept = rows.time ? await this.#byTime(rows) : await this.#byPlace(rows);
    this.skipped += rows.count - kept.count;
    return kept;
  }

  async #byTime(rows: Rows): Promise<Rows> {
    const times = roughTimes(rows, 0);
    const waiting = new Map<number, number[]>();
    for (let row = 0; row < rows.count; row++) {
      if (times[row] <= this.#latest && !waiting.get(times[row])?.push(row)) waiting.set(times[row], [row]);
    }
    if (waiting.size === 0) return rows;
    const [earliest, latest] = rangeOf(times);
    const range = {
      ...EVERYTHING,
      from: { time: Math.floor(earliest) - 1, fraction: 0 },
      until: { time: latest + 1, fraction: 0 },
    };
    const isKnown = new Uint8Array(rows.count);
    const conflicts = new Set<number>();
    const matched = new Set<number>();
    for await (const read of scan(this.#file, allColumns(this.#file.schema, range))) {
      for (const [old, time] of roughTimes(read.rows, 0).entries()) {
        if (!waiting.has(time) || this.#matched.has(numberAt(read, old))) continue;
        const row = this.#takeMatch(rows, waiting.get(time) as number[], read.rows, old, conflicts);
        if (row === undefined) continue;
        isKnown[row] = 1;
        matched.add(numberAt(read, old));
      }
    }
    this.#matched = matched;
    this.conflicting += [...conflicts].filter((row) => isKnown[row] === 0).length;
    return pickRows(
      rows,
      [...isKnown.keys()].filter((row) => isKnown[row] === 0),
    );
  }

  #takeMatch(rows: Rows, candidates: number[], stored: Rows, old: number, conflicts: Set<number>): number | undefined {
    const isBeside = (row: number): boolean =>
      rows.groups?.[row] === stored.groups?.[old] && compareMoments(momentAt(rows, row), momentAt(stored, old)) === 0;
    const index = candidates.findIndex((row) => isBeside(row) && this.#isSame(rows, row, stored, old));
    if (index >= 0) return candidates.splice(index, 1)[0];
    for (const row of candidates.filter(isBeside)) conflicts.add(row);
    return undefined;
  }

  /** The new rows may start with the archive's first rows, as a file that has grown does, or may be its last ones again. */
  async #byPlace(rows: Rows): Promise<Rows> {
    const total = this.#file.rows;
    const isFirst = this.#next === undefined;
    const starts = this.#next === undefined ? [0, Math.max(0, total - rows.count)] : [this.#next];
    this.#next = total;
    for (const start of new Set(starts)) {
      const count = Math.min(rows.count, total - start);
      if (count === 0 || (isFirst && !tellsApart(sliceRows(rows, 0, count), storedBounds(this.#file)))) continue;
      const stored = await readRows(
        this.#file,
        allColumns(this.#file.schema, { ...EVERYTHING, start, stop: start + count }),
      );
      let row = 0;
      while (row < count && rows.groups?.[row] === stored.groups?.[row] && this.#isSame(rows, row, stored, row)) row++;
      if (row < count) continue;
      this.#next = start + count;
      return sliceRows(rows, count);
    }
    return rows;
  }

  #isSame(rows: Rows, row: number, stored: Rows, old: number): boolean {
    const group = String(rows.groups?.[row] ?? "");
    const isNearEnough = ({ kind }: Channel, c: number): boolean => {
      const [given, kept] = [rows.channels[c], stored.channels[c]] as ChannelColumns[];
      const sameResidue = (given.residues?.[row] ?? 0) === (kept.residues?.[old] ?? 0);
      return sameResidue && isNear(given.values[row], kept.values[old], this.#groups.boundOf(group, c), kind);
    };
    return this.#channels.every(isNearEnough) && haveSameCells(rows, row, stored, old);
  }
}

function tellsApart(rows: Rows, bounds: readonly number[]): boolean {
  const varies = (column: ChannelColumns | undefined, c: number): boolean => {
    const [low, high] = rangeOf(column?.values as Float64Array);
    return high - low > 4 * bounds[c];
  };
  return (
    rows.count >= LEAST_TELLING_ROWS &&
    (rows.channels.some(varies) || rows.cells.some((cells) => new Set(cells).size > 1))
  );
}
