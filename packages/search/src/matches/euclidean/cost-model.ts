// What each way of dealing with candidates takes, in nanoseconds per channel, roughly. Only their ratios matter.

const PER_GROUP = 8;
const PER_BLOCK = 0.8;
const PER_WINDOW_ROW = 0.7;
const PER_TRANSFORM_ROW = 9;

/** Below this, a block is no cheaper than its rows. */
export const SMALLEST_BLOCK = 4;

/** Bounding groups whose cores have `blocks` blocks each. */
export function boundingCost(groups: number, blocks: number): number {
  return groups * (PER_GROUP + PER_BLOCK * blocks);
}

/** Comparing windows of `rows` rows in full. */
export function comparingCost(windows: number, rows: number): number {
  return windows * rows * PER_WINDOW_ROW;
}

/** Scanning chunks by transforms of `size` rows. */
export function scanningCost(chunks: number, size: number): number {
  return chunks * size * PER_TRANSFORM_ROW;
}

/** The windows that survive blocks of `size` rows. Where a finer level follows, they meet its blocks, not their rows. */
export function survivorsCost(windows: number, rows: number, size: number): number {
  const blocksPerRow = size > SMALLEST_BLOCK ? 1 / (size / 2) : 1;
  return comparingCost(windows, rows) * blocksPerRow;
}
