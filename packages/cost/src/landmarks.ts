import { allRows, union } from "@mrpyca/series/internal";
import { type Farthest, farthestInTime } from "./farthest.js";
import { MinHeap } from "./heap.js";
import { blockPeaks, WINDOW_ROWS } from "./row-pass.js";
import type { Samples } from "./samples.js";

/** The share of landmarks on the even grid. The rest go three at a time to wherever rows stray furthest from it. */
const GRID_SHARE = 0.6;

/**
 * An even grid of blocks, then repeated splits at the row furthest from its block's chord. The rows on either side of
 * a split come along, so that a one-row spike or a step can be cut out exactly.
 */
export function findLandmarks(samples: Samples, count: number): Uint32Array {
  const last = samples.rows - 1;
  if (last <= 2 * count) return allRows(samples.rows);
  const blocks = Math.max(Math.ceil(count * GRID_SHARE), Math.ceil(last / (WINDOW_ROWS - 1)));
  const grid = new Uint32Array(blocks + 1);
  for (let block = 0; block <= blocks; block++) grid[block] = Math.round((block * last) / blocks);

  const splits = Math.ceil((count * (1 - GRID_SHARE)) / 3);
  const starts = new Uint32Array(blocks + 2 * splits);
  const ends = new Uint32Array(starts.length);
  const peakRows = new Uint32Array(starts.length);
  const queue = new MinHeap(starts.length);
  let spans = 0;
  const offer = (start: number, end: number, peak: number): void => {
    starts[spans] = start;
    ends[spans] = end;
    if (peak > 0) queue.push(spans++, -peak);
  };
  blockPeaks(samples, grid).forEach((peak, block) => {
    offer(grid[block], grid[block + 1], peak);
  });

  const found = new Uint32Array(3 * splits);
  const findFarthest = farthestInTime(samples);
  const farthest: Farthest = { row: 0, distance: 0 };
  const offerPart = (start: number, end: number): void => {
    if (end - start < 2) return;
    findFarthest(start, end, farthest);
    peakRows[spans] = farthest.row;
    offer(start, end, farthest.distance);
  };
  for (let split = 0; split < splits && queue.size > 0; split++) {
    const span = queue.pop();
    if (peakRows[span] === 0) findFarthest(starts[span], ends[span], farthest);
    const row = peakRows[span] || farthest.row;
    for (let side = 0; side < 3; side++) found[3 * split + side] = row - 1 + side;
    offerPart(starts[span], row - 1);
    offerPart(row + 1, ends[span]);
  }
  return union(grid, found.sort());
}
