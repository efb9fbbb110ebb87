import { allRows, union } from "@mrpyca/series/internal";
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
  const distances = new Float64Array(Math.ceil(last / blocks) + 1);
  for (let split = 0; split < splits && queue.size > 0; split++) {
    const span = queue.pop();
    const start = starts[span];
    const end = ends[span];
    const row = farthestRow(samples, start, end, distances);
    for (let side = 0; side < 3; side++) found[3 * split + side] = row - 1 + side;
    if (row - start > 2) offer(start, row - 1, distances[farthestRow(samples, start, row - 1, distances) - start]);
    if (end - row > 2) offer(row + 1, end, distances[farthestRow(samples, row + 1, end, distances) - row - 1]);
  }
  return union(grid, found.sort());
}

/** Leaves each inner row's squared distance from the chord in `distances`, counted from `start`. */
function farthestRow(
  { channels, factors, time }: Samples,
  start: number,
  end: number,
  distances: Float64Array,
): number {
  const clock = time && time[start] !== time[end] ? time : undefined;
  const origin = clock ? clock[start] : start;
  const inverse = 1 / ((clock ? clock[end] : end) - origin);
  for (let c = 0; c < channels.length; c++) {
    const values = channels[c];
    const base = values[start];
    const factor = factors[c];
    const slope = (values[end] - base) * inverse;
    for (let row = start + 1; row < end; row++) {
      const distance = (values[row] - base - slope * ((clock ? clock[row] : row) - origin)) * factor;
      distances[row - start] = distance * distance + (c > 0 ? distances[row - start] : 0);
    }
  }
  let farthest = 1;
  for (let i = 2; i < end - start; i++) if (distances[i] > distances[farthest]) farthest = i;
  return start + farthest;
}
