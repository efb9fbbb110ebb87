// A query made ready for dynamic time warping within a Sakoe-Chiba band.
import { runner } from "./generated/kernel.js";

/** For each row of a candidate, the least and greatest of the query's values that it may meet. */
export interface Envelope {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** One channel of a query as it is compared, with its envelope. */
export interface WarpedChannel extends Envelope {
  readonly values: Float64Array;
}

/** Row i of a candidate may meet the query's rows from `i - behind` to `i + ahead`. */
export interface Band {
  readonly behind: number;
  readonly ahead: number;
}

export interface WarpedQuery extends Band {
  /** Of a candidate, and of the query. */
  readonly rows: number;
  readonly columns: number;
  readonly normalize: boolean;
  readonly channels: readonly WarpedChannel[];
}

/** The kernel takes two candidates at a time, one in each vector lane. */
export const PAIR = 2;

/** 0.07 * 100 is 7.000000000000001 in doubles, and must still give 7 rows. */
const BELOW_ROUNDING = 1 - 4 * Number.EPSILON;

/** Where the lengths differ, one side is wider by the difference, so that the band holds both corners. */
export function bandOf(window: number, rows: number, columns: number): Band {
  const longer = Math.max(rows, columns);
  const shift = Math.min(longer - 1, Math.ceil(window * longer * BELOW_ROUNDING));
  return { behind: shift + longer - columns, ahead: shift + longer - rows };
}

/** For candidates of `rows` rows. */
export function toWarpedQuery(
  given: readonly Float64Array[],
  window: number,
  normalize: boolean,
  rows: number = given[0].length,
): WarpedQuery {
  const columns = given[0].length;
  const band = bandOf(window, rows, columns);
  const channels = given.map((own) => {
    const values = asWarped(own, normalize);
    return { values, lower: extremesOf(values, rows, band, -1), upper: extremesOf(values, rows, band, 1) };
  });
  return { rows, columns, ...band, normalize, channels };
}

/** By the kernel's own arithmetic, so that a copy of the query is at distance 0 exactly. */
function asWarped(given: Float64Array, normalize: boolean): Float64Array {
  const rows = given.length;
  return runner.run(8 * 2 * PAIR * rows, (space) => {
    const slots = space.floats(PAIR * rows);
    const pairs = space.floats(PAIR * rows);
    slots.set(given);
    slots.set(given, rows);
    space.kernel.pairUp(slots, rows, !normalize, pairs);
    return given.map((_, row) => pairs[PAIR * row]);
  });
}

/** The greatest value within each row's band, or the least if `sign` is -1. */
function extremesOf(values: Float64Array, rows: number, { behind, ahead }: Band, sign: 1 | -1): Float64Array {
  const extremes = new Float64Array(rows);
  // The columns from `head` up to `tail` are those that no later one in the band outdoes, the most extreme first.
  const queue = new Uint32Array(values.length);
  let head = 0;
  let tail = 0;
  let next = 0;
  for (let row = 0; row < rows; row++) {
    for (; next < values.length && next <= row + ahead; next++) {
      while (tail > head && sign * values[queue[tail - 1]] <= sign * values[next]) tail--;
      queue[tail++] = next;
    }
    while (queue[head] < row - behind) head++;
    extremes[row] = values[queue[head]];
  }
  return extremes;
}
