import { MinHeap } from "@mrpyca/runtime";
import { evenRows, uniteRows } from "./flat-rows.js";
import type { RowPass } from "./synchronous/row-pass.js";

/** The share of landmarks on the even grid. The rest go to wherever rows stray furthest from it. */
const GRID_SHARE = 0.6;
/** The rows on either side of a split come along, so that a one-row spike or a step can be cut out exactly. */
const ROWS_PER_SPLIT = 3;

/** An even grid of blocks, then repeated splits at the row furthest from its block's chord. */
export function findLandmarks(pass: RowPass, count: number): Uint32Array {
  const { memory } = pass;
  const last = pass.samples.rows - 1;
  if (last <= 2 * count) return evenRows(memory, last);
  const grid = evenRows(memory, last, Math.ceil(Math.max(count * GRID_SHARE, last / (pass.longestBlock - 1))));
  const splits = Math.ceil((count * (1 - GRID_SHARE)) / ROWS_PER_SPLIT);
  return uniteRows(memory, grid, splitAtPeaks(pass, grid, splits));
}

/** The rows around each split, in order, and the last row. Splits may share rows. */
function splitAtPeaks(pass: RowPass, grid: Uint32Array, splits: number): Uint32Array {
  const { memory } = pass;
  // Block b runs from `cuts[b]` to the next cut. Each split adds the cuts of its two sides, and so a block between them.
  const cuts = memory.integers(grid.length + 4 * splits);
  const peaks = memory.floats(cuts.length);
  const peakRows = memory.integers(cuts.length);
  const highestFirst = new MinHeap(grid.length + splits);
  let cutCount = 0;
  const addBlocks = (edges: ArrayLike<number>, step: number): void => {
    const first = cutCount;
    cuts.set(edges, first);
    cutCount += edges.length;
    pass.findPeaks(cuts, first, cutCount - 1, peaks, peakRows);
    for (let block = first; block < cutCount - 1; block += step) {
      if (peaks[block] > 0) highestFirst.push(block, -peaks[block]);
    }
  };

  const found = memory.integers(ROWS_PER_SPLIT * splits + 1).fill(grid[grid.length - 1]);
  addBlocks(grid, 1);
  for (let split = 0; split < splits && highestFirst.size > 0; split++) {
    const block = highestFirst.pop();
    const row = peakRows[block];
    for (let side = 0; side < ROWS_PER_SPLIT; side++) found[ROWS_PER_SPLIT * split + side] = row - 1 + side;
    addBlocks([cuts[block], row - 1, row + 1, cuts[block + 1]], 2);
  }
  return found.sort();
}
