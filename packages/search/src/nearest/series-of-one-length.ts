import { STORED_BLOCK } from "../blocks.js";
import type { Entry } from "../entry.js";
import { type Outlines, outlinesOf } from "./outlines.js";

/** Segments in each outline, coarsest first. */
const SEGMENTS = [4, 16, 64];

/** The series of an index that have the same length and channels, with their outlines at a few resolutions. */
export class SeriesOfOneLength {
  readonly rows: number;
  readonly names: readonly string[];
  /** Positions in the index. */
  readonly members: number[] = [];
  /** The rows of a segment at each resolution. */
  readonly sizes: readonly number[];
  readonly #entries: readonly Entry[];
  readonly #outlines = new Map<number, Outlines>();

  constructor(entries: readonly Entry[], { rows, names }: Entry) {
    this.#entries = entries;
    this.rows = rows;
    this.names = names;
    this.sizes = [...new Set(SEGMENTS.map((count) => STORED_BLOCK * Math.ceil(rows / STORED_BLOCK / count)))];
  }

  /** The rows of a segment. A level past the finest is the finest. */
  sizeAt(level: number): number {
    return this.sizes[Math.min(level, this.sizes.length - 1)];
  }

  outlines(channel: number, normalize: boolean): Outlines {
    const key = 2 * channel + Number(normalize);
    let outlines = this.#outlines.get(key);
    if (!outlines) {
      const blocks = this.members.map((member) => this.#entries[member].blocks(channel, STORED_BLOCK));
      outlines = outlinesOf(blocks, this.rows, this.sizes, normalize);
      this.#outlines.set(key, outlines);
    }
    return outlines;
  }

  arrays(): Float64Array[] {
    return [...this.#outlines.values()].flatMap(({ levels, roundings }) => [...levels, roundings]);
  }
}

export function groupByLength(entries: readonly Entry[]): SeriesOfOneLength[] {
  const groups = new Map<string, SeriesOfOneLength>();
  entries.forEach((entry, position) => {
    const key = JSON.stringify([entry.rows, entry.names]);
    const group = groups.get(key) ?? new SeriesOfOneLength(entries, entry);
    groups.set(key, group);
    group.members.push(position);
  });
  return [...groups.values()];
}
