// An outline is a point whose distance from another is at most that between their series: each segment's mean and
// deviation, times the root of its length.
import { outsideOf } from "../arithmetic.js";
import { joinBlocks, STORED_BLOCK } from "../blocks.js";
import type { Envelope } from "../warped-query.js";

/** The rounding in an outline, relative to its series' mean and to its deviation. */
const MEAN_ROUNDING = 64 * Number.EPSILON;
const DEVIATION_ROUNDING = 1e-6;

/** One channel of several series of one length. */
export interface Outlines {
  /** For each resolution, the members' outlines one after another. NaN for a member with a missing value. */
  readonly levels: readonly Float64Array[];
  /** How far rounding may have moved each member's outline. */
  readonly roundings: Float64Array;
}

/** From each member's stored blocks. `sizes` are the rows of a segment at each resolution. */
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
    const centre = normalize ? mean : 0;
    const scale = normalize ? inverseOrZero(deviation) : 1;
    // Blocks that look constant may hide differences finer than their means can show.
    roundings[member] = (MEAN_ROUNDING * Math.abs(mean) + DEVIATION_ROUNDING * deviation) * scale * Math.sqrt(rows);
    sizes.forEach((size, level) => {
      const segments = joinBlocks(blocks, STORED_BLOCK, size / STORED_BLOCK, rows);
      const outline = levels[level];
      const first = member * segments.length;
      for (let i = 0; i < segments.length; i += 2) {
        const segmentRows = Math.min(size, rows - (i / 2) * size);
        const weight = Math.sqrt(segmentRows) * scale;
        outline[first + i] = (segments[i] - centre) * weight;
        outline[first + i + 1] = segments[i + 1] * weight;
      }
    });
  });
  return { levels, roundings };
}

function inverseOrZero(deviation: number): number {
  return deviation > 0 ? 1 / deviation : 0;
}

/** The squared distance between the outline at `outlines[first]` and `own`. */
export function squaredApart(outlines: Float64Array, first: number, own: Float64Array): number {
  let ofMeans = 0;
  let ofDeviations = 0;
  for (let i = 0; i < own.length; i += 2) {
    const mean = outlines[first + i] - own[i];
    const deviation = outlines[first + i + 1] - own[i + 1];
    ofMeans += mean * mean;
    ofDeviations += deviation * deviation;
  }
  return ofMeans + ofDeviations;
}

/** The squared distance of its means from the space between the outlines of an envelope. */
export function squaredOutside(outlines: Float64Array, first: number, { lower, upper }: Envelope): number {
  let squares = 0;
  for (let i = 0; i < lower.length; i += 2) {
    const outside = outsideOf(outlines[first + i], lower[i], upper[i]);
    squares += outside * outside;
  }
  return squares;
}
