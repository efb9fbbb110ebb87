// Perez and Vidal's cost: with y each row less the chord's end and d the chord's unit direction, Σ|y|² - Σ(y·d)².
// Whole blocks of rows contribute through their moments, and the rows at either end one by one.
import { BlockTable } from "../block-table.js";
import { findLandmarks } from "../landmarks.js";
import { withBatchCalls } from "../pairwise.js";
import type { Samples } from "../samples.js";
import type { BatchCost, SegmentCost } from "../segment-cost.js";
import { RowPass } from "../synchronous/row-pass.js";
import { blockMoments, errorAcross, layoutFor, prependMoments } from "./moments.js";

/** Rows in a block, per channel. A block's moments take p² to use, which is what p of its rows take. */
const BLOCK_ROWS_PER_CHANNEL = 6;

export function perpendicularCost(curve: Samples): BatchCost & SegmentCost {
  const { channels, factors } = curve;
  const layout = layoutFor(channels.length);
  const blockRows = BLOCK_ROWS_PER_CHANNEL * channels.length;
  const table = new BlockTable(blockMoments(curve, blockRows, layout), layout.stride, (into, at, from, earlier) =>
    prependMoments(layout, into, at, from, earlier),
  );
  const moments = new Float64Array(layout.stride);
  const direction = new Float64Array(channels.length);

  /** The error of the blocks from `firstBlock` up to `endBlock`, with y counted from row `end`. */
  function blockErrors(firstBlock: number, endBlock: number, end: number): number {
    moments.fill(0);
    for (let c = 0; c < channels.length; c++) {
      moments[layout.rises + c] = (channels[c][end] - channels[c][endBlock * blockRows]) * factors[c];
    }
    table.prependTo(moments, firstBlock, endBlock - 1);
    return errorAcross(layout, moments, direction);
  }

  function error(start: number, end: number): number {
    if (end - start < 2) return 0;
    findDirection(curve, start, end, direction);
    const firstBlock = Math.ceil(start / blockRows);
    const endBlock = Math.floor(end / blockRows);
    if (endBlock <= firstBlock) return rowErrors(curve, start, end, end, direction);
    const head = rowErrors(curve, start, firstBlock * blockRows, end, direction);
    const tail = rowErrors(curve, endBlock * blockRows, end, end, direction);
    return blockErrors(firstBlock, endBlock, end) + head + tail;
  }

  const cost = { rows: curve.rows, error };
  return { ...cost, ...withBatchCalls(cost, (memory, count) => findLandmarks(new RowPass(memory, curve), count)) };
}

/** Writes the chord's unit direction, or zeros if its ends coincide. */
function findDirection({ channels, factors }: Samples, start: number, end: number, direction: Float64Array): void {
  let squares = 0;
  for (let c = 0; c < channels.length; c++) {
    direction[c] = (channels[c][end] - channels[c][start]) * factors[c];
    squares += direction[c] * direction[c];
  }
  const inverse = squares > 0 ? 1 / Math.sqrt(squares) : 0;
  for (let c = 0; c < channels.length; c++) direction[c] *= inverse;
}

function rowErrors(
  { channels, factors }: Samples,
  from: number,
  to: number,
  end: number,
  direction: Float64Array,
): number {
  let sum = 0;
  for (let row = from; row < to; row++) {
    let along = 0;
    let squares = 0;
    for (let c = 0; c < channels.length; c++) {
      const y = (channels[c][end] - channels[c][row]) * factors[c];
      along += y * direction[c];
      squares += y * y;
    }
    sum += squares - along * along;
  }
  return Math.max(0, sum);
}
