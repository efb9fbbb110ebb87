// Perez and Vidal's cost: with y each row less the chord's end and d the chord's unit direction, Σ|y|² - Σ(y·d)².
// Whole blocks of rows contribute through their moments, measured back from their end like the time-synchronous
// pieces: the count, then for each channel the rise and Σy, then the lower triangle of Σyyᵀ.
import { BlockTable } from "../block-table.js";
import { findLandmarks } from "../landmarks.js";
import type { Samples } from "../samples.js";
import { type BatchCost, withBatchCalls } from "../segment-cost.js";

/** Rows in a block, per channel. A block's moments take p² to use, which is what p of its rows take. */
const BLOCK_ROWS_PER_CHANNEL = 6;

export function perpendicularCost(curve: Samples): BatchCost {
  const { channels, factors } = curve;
  const p = channels.length;
  const blockRows = BLOCK_ROWS_PER_CHANNEL * p;
  const stride = 1 + 2 * p + (p * (p + 1)) / 2;
  const table = new BlockTable(blockMoments(curve, blockRows, stride), stride, prependMoments(p));
  const piece = new Float64Array(stride);
  const direction = new Float64Array(p);

  function error(start: number, end: number): number {
    if (end - start < 2) return 0;
    let length = 0;
    for (let c = 0; c < p; c++) {
      direction[c] = (channels[c][end] - channels[c][start]) * factors[c];
      length += direction[c] * direction[c];
    }
    const inverse = length > 0 ? 1 / Math.sqrt(length) : 0;
    for (let c = 0; c < p; c++) direction[c] *= inverse;
    const firstBlock = Math.ceil(start / blockRows);
    const endBlock = Math.floor(end / blockRows);
    if (endBlock <= firstBlock) return rowErrors(curve, start, end, end, direction);

    piece.fill(0);
    for (let c = 0; c < p; c++) piece[1 + c] = (channels[c][end] - channels[c][endBlock * blockRows]) * factors[c];
    table.prependTo(piece, firstBlock, endBlock - 1);
    let sum = 0;
    for (let c = 0, at = 1 + 2 * p; c < p; c++) {
      for (let other = 0; other < c; other++) sum -= 2 * piece[at++] * direction[c] * direction[other];
      sum += piece[at++] * (1 - direction[c] * direction[c]);
    }
    const head = rowErrors(curve, start, firstBlock * blockRows, end, direction);
    return Math.max(0, sum) + head + rowErrors(curve, endBlock * blockRows, end, end, direction);
  }
  return { ...withBatchCalls({ rows: curve.rows, error }), landmarks: (count) => findLandmarks(curve, count) };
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

function blockMoments({ channels, factors, rows }: Samples, blockRows: number, stride: number): Float64Array {
  const p = channels.length;
  const blocks = new Float64Array(Math.floor((rows - 1) / blockRows) * stride);
  const y = new Float64Array(p);
  for (let at = 0, end = blockRows; at < blocks.length; at += stride, end += blockRows) {
    blocks[at] = blockRows;
    for (let row = end - 1; row >= end - blockRows; row--) {
      for (let c = 0, product = at + 1 + 2 * p; c < p; c++) {
        y[c] = (channels[c][end] - channels[c][row]) * factors[c];
        blocks[at + 1 + p + c] += y[c];
        for (let other = 0; other <= c; other++) blocks[product++] += y[c] * y[other];
      }
    }
    blocks.set(y, at + 1);
  }
  return blocks;
}

function prependMoments(p: number): (into: Float64Array, at: number, from: Float64Array, earlier: number) => void {
  return (into, at, from, earlier) => {
    const count = from[earlier];
    for (let c = 0, product = 1 + 2 * p; c < p; c++) {
      const shift = into[at + 1 + c];
      const sum = from[earlier + 1 + p + c] + count * shift;
      for (let other = 0; other <= c; other++, product++) {
        into[at + product] +=
          from[earlier + product] + into[at + 1 + other] * sum + shift * from[earlier + 1 + p + other];
      }
      into[at + 1 + p + c] += sum;
    }
    for (let c = 0; c <= p; c++) into[at + c] += from[earlier + c];
  };
}
