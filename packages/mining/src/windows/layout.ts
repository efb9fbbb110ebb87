// The windows' arrays in the kernel's memory. The parts of a problem lie one after another, and a window goes by its first row.
import type { Workspace } from "@mrpyca/runtime";
import type { Kernel } from "../generated/kernel.js";
import type { Problem } from "../request.js";

/** Diagonals in a strip, and windows in a block. */
export const BLOCK = 16;

/** Entries before and after each array, which a strip may overrun into. */
const MARGIN = 4 * BLOCK;
/** The rows of a strip that the kernel measures at once. */
const PATCH_ROWS = 32;
const ARRAYS_PER_CHANNEL = 5;
/** The energies, the nearest, the neighbours and blocks, and the normals' few. */
const SHARED_ARRAYS = 4;

export interface ChannelArrays {
  /** A missing value repeats the one before it. */
  readonly values: Float64Array;
  /** A window's z-scores are `(value - first value - mean) * scale`. */
  readonly means: Float64Array;
  readonly scales: Float64Array;
}

/** assembly/layout.ts says what each holds. */
export interface Layout {
  readonly channels: readonly ChannelArrays[];
  readonly energies: Float64Array;
  readonly nearest: Float64Array;
  readonly neighbors: Int32Array;
}

export function rowsOf({ parts }: Problem): number {
  return parts.reduce((sum, { rows }) => sum + rows, 0);
}

/** A patch of pairs, and two states of a strip. */
function scratchFloats(channels: number): number {
  return BLOCK * (PATCH_ROWS + 2 * channels);
}

export function layoutBytes(problem: Problem): number {
  const channels = problem.leastSpreads.length;
  return (
    8 * ((ARRAYS_PER_CHANNEL * channels + SHARED_ARRAYS) * (rowsOf(problem) + 2 * MARGIN) + scratchFloats(channels))
  );
}

/** No window takes part yet. */
export function layOut(space: Workspace<Kernel>, problem: Problem): Layout {
  const { length, normalize, leastSpreads } = problem;
  const rows = rowsOf(problem);
  const count = rows - length + 1;
  const stride = rows + 2 * MARGIN;
  const padded = (value: number): Float64Array =>
    space
      .floats(stride)
      .fill(value)
      .subarray(MARGIN, MARGIN + count);

  const all = space
    .floats(ARRAYS_PER_CHANNEL * leastSpreads.length * stride)
    .fill(0)
    .subarray(MARGIN);
  const arrayAt = (position: number, size: number): Float64Array =>
    all.subarray(position * stride, position * stride + size);
  const channels = leastSpreads.map((_, c) => ({
    values: arrayAt(ARRAYS_PER_CHANNEL * c, rows),
    means: arrayAt(ARRAYS_PER_CHANNEL * c + 1, count),
    scales: arrayAt(ARRAYS_PER_CHANNEL * c + 2, count),
  }));
  const energies = padded(Number.POSITIVE_INFINITY);
  const nearest = padded(Number.NEGATIVE_INFINITY);
  const unsigned = space.integers(count);
  const neighbors = new Int32Array(unsigned.buffer, unsigned.byteOffset, count).fill(-1);
  const blocks = space.floats(2 * Math.ceil(stride / BLOCK)).fill(0);
  const scratch = space.floats(scratchFloats(channels.length));
  space.kernel.setLayout(
    length,
    channels.length,
    !normalize,
    all,
    8 * stride,
    energies,
    nearest,
    unsigned,
    blocks,
    scratch,
  );
  return { channels, energies, nearest, neighbors };
}
