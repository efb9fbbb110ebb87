import { checkRows } from "./checks.js";
import { OptionError } from "./errors.js";
import type { Series } from "./series.js";

/** How far one channel lies from its reconstruction, over its present cells: in its own units, or on a log scale as a share. */
export interface ChannelError {
  readonly name: string;
  readonly rmsError: number;
  readonly maxError: number;
}

/** The errors of one group of a series. */
export interface GroupError {
  readonly name: string;
  /** How many rows the group has. */
  readonly rows: number;
  readonly channels: readonly ChannelError[];
}

/** The rows kept from a series, and what dropping the others costs. */
export interface Approximation {
  /** K + 1 increasing row numbers for K segments, the first and last row among them. */
  readonly indices: Uint32Array;
  /** The root of the summed squared differences over all rows and channels, after scaling and weights. */
  readonly error: number;
  readonly channels: readonly ChannelError[];
  /** For a series with groups, the errors of each. `channels` is then over all of them. */
  readonly groups?: readonly GroupError[];
  /** What the caller should know about this result, such as a clock that steps back. */
  readonly warnings: readonly string[];
}

/** Approximations of one series, coarsest first; each one's indices are a subset of the next one's. */
export interface Pyramid {
  readonly levels: readonly Approximation[];
}

export function checkIndices(series: Series, list: ArrayLike<number>): Uint32Array {
  const indices = checkRows("indices", list, series.rows);
  if (indices[0] !== 0 || indices[indices.length - 1] !== series.rows - 1) {
    throw new OptionError(`indices must start at row 0 and end at the last row, ${series.rows - 1}.`);
  }
  for (let i = 1; i < indices.length; i++) {
    if (indices[i] <= indices[i - 1]) {
      throw new OptionError(`indices must increase, but indices[${i}] is ${indices[i]} after ${indices[i - 1]}.`);
    }
  }
  return indices;
}

/** The same object, whose `indices` JSON writes as a list. */
export function withListedIndices(result: Approximation): Approximation {
  return Object.defineProperty(result, "toJSON", { value: () => ({ ...result, indices: [...result.indices] }) });
}
