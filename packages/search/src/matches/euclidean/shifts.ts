// Each window of a group lays a different shift of the query over the group's core. The core is compared with the
// middle of those shifts, and the bound is lowered by their radius.
import { scratchFloats } from "@mrpyca/runtime";
import { deviationOf } from "../../blocks.js";

/** The rounding in a block's mean, relative to its size, and in the sums, relative to the query's. */
export const MEAN_ROUNDING: number = 16 * Number.EPSILON;
export const SUM_ROUNDING = 1e-6;

/** One channel's shifts as blocks. Distances are per row of a block. */
export interface Shifts {
  readonly middle: Float64Array;
  /** The squared size of `middle`. It is 0 only for a constant query. */
  readonly energy: number;
  readonly radius: number;
}

/** For a core of `length` blocks of `size` rows. If `centred`, each shift's own level is taken out. */
export function shiftsOf(values: Float64Array, size: number, length: number, centred: boolean): Shifts {
  const shifts = shiftedBlocks(values, size, length);
  if (centred) shifts.forEach(centre);
  const middle = meanOf(shifts);
  const radius = shifts.reduce((most, shift) => Math.max(most, distanceBetween(shift, middle)), 0);
  const energy = squaresAbout(middle, 0);
  const swing = Math.sqrt(squaresAbout(values, values[0]));
  return {
    middle,
    energy: swing === 0 ? 0 : Math.max(energy, Number.MIN_VALUE),
    radius: radius + SUM_ROUNDING * swing + size * MEAN_ROUNDING * Math.sqrt(energy),
  };
}

/** For each shift, the blocks of the query from that row on. */
function shiftedBlocks(values: Float64Array, size: number, length: number): Float64Array[] {
  const floats = 2 * length;
  const all = scratchFloats(floats * size);
  for (let block = 0; block < length; block++) {
    // Sliding sums restart from each block's first value, so that they stay exact for a flat query on a large offset.
    const first = block * size;
    const origin = values[first];
    let sum = 0;
    let squares = 0;
    // The sums first fill, over the shifts below 0.
    for (let shift = 1 - size; shift < size; shift++) {
      const entering = values[first + shift + size - 1] - origin;
      const leaving = shift > 0 ? values[first + shift - 1] - origin : 0;
      sum += entering - leaving;
      squares += entering * entering - leaving * leaving;
      if (shift < 0) continue;
      all[shift * floats + 2 * block] = origin + sum / size;
      all[shift * floats + 2 * block + 1] = deviationOf(sum, squares, size);
    }
  }
  return Array.from({ length: size }, (_, shift) => all.subarray(shift * floats, (shift + 1) * floats));
}

function centre(blocks: Float64Array): void {
  const count = blocks.length / 2;
  let level = 0;
  for (let i = 0; i < blocks.length; i += 2) level += blocks[i] / count;
  for (let i = 0; i < blocks.length; i += 2) blocks[i] -= level;
}

/** A running mean, which is exact where all the shifts agree. */
function meanOf(shifts: readonly Float64Array[]): Float64Array {
  const mean = new Float64Array(shifts[0].length);
  shifts.forEach((shift, before) => {
    for (let i = 0; i < mean.length; i++) mean[i] += (shift[i] - mean[i]) / (before + 1);
  });
  return mean;
}

function squaresAbout(values: Float64Array, origin: number): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - origin) * (values[i] - origin);
  return squares;
}

function distanceBetween(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(squares);
}
