// Whole series of one length, as outlines at a few resolutions. An outline is a point whose distance from another
// is at most that between their series: each segment's mean and deviation, times the root of its length.
import { joinBlocks, STORED_BLOCK } from "../blocks.js";
import type { Entry } from "../search-index.js";

/** Segments in each outline, coarsest first. */
const SEGMENTS = [4, 16, 64];

/** One channel of every member. */
export interface Outlines {
  /** For each resolution, the members' outlines one after another. NaN for a member with a missing value. */
  readonly levels: readonly Float64Array[];
  /** How far rounding may have moved each member's outline. */
  readonly roundings: Float64Array;
}

export class Shelf {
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

export function shelve(entries: readonly Entry[]): Shelf[] {
  const shelves = new Map<string, Shelf>();
  entries.forEach((entry, position) => {
    const key = JSON.stringify([entry.rows, entry.names]);
    const shelf = shelves.get(key) ?? new Shelf(entries, entry);
    shelves.set(key, shelf);
    shelf.members.push(position);
  });
  return [...shelves.values()];
}

export function outlinesOf(
  members: readonly Float64Array[],
  rows: number,
  sizes: readonly number[],
  normalize: boolean,
): Outlines {
  const levels = sizes.map((size) => new Float64Array(2 * Math.ceil(rows / size) * members.length));
  const roundings = new Float64Array(members.length);
  members.forEach((blocks, member) => {
    const [mean, deviation] = joinBlocks(blocks, STORED_BLOCK, blocks.length / 2, rows);
    const scale = normalize ? (deviation > 0 ? 1 / deviation : 0) : 1;
    // Blocks that look constant may hide differences finer than their means can show.
    const lost = normalize && deviation === 0 ? 0 : (64 * Number.EPSILON * Math.abs(mean) + 1e-6 * deviation) * scale;
    roundings[member] = lost * Math.sqrt(rows);
    sizes.forEach((size, level) => {
      const joined = joinBlocks(blocks, STORED_BLOCK, size / STORED_BLOCK, rows);
      for (let i = 0, at = member * joined.length; i < joined.length; i += 2, at += 2) {
        const weight = Math.sqrt(Math.min(size, rows - (i / 2) * size)) * scale;
        levels[level][at] = (joined[i] - (normalize ? mean : 0)) * weight;
        levels[level][at + 1] = joined[i + 1] * weight;
      }
    });
  });
  return { levels, roundings };
}
