// A level cuts a channel into blocks of equal length, and holds each block's mean and deviation, side by side.
// For any two sections cut alike, rows × the squared distance between these pairs is at most that between the rows.
import { createSeries, type Series } from "@mrpyca/series";
import { checkSeries } from "@mrpyca/series/internal";

/** The blocks of the finest level that an index keeps, and of the one that it stores. */
export const STORED_BLOCK = 8;

/** From the sum and the summed squares of `count` values, about any origin. */
export function deviationOf(sum: number, squares: number, count: number): number {
  return Math.sqrt(Math.max(0, squares - (sum * sum) / count) / count);
}

/** Blocks of `size` rows; the last may be shorter. A block with a missing value is NaN. */
export function blocksOf(values: Float64Array, size: number): Float64Array {
  const blocks = new Float64Array(2 * Math.ceil(values.length / size));
  for (let at = 0; at < blocks.length; at += 2) {
    const first = (at >> 1) * size;
    const count = Math.min(size, values.length - first);
    const origin = values[first];
    let sum = 0;
    let squares = 0;
    for (let row = first + 1; row < first + count; row++) {
      const x = values[row] - origin;
      sum += x;
      squares += x * x;
    }
    blocks[at] = origin + sum / count;
    blocks[at + 1] = deviationOf(sum, squares, count);
  }
  return blocks;
}

/** Joins each `factor` blocks of `size` rows, of a channel of `rows` rows. */
export function joinBlocks(blocks: Float64Array, size: number, factor: number, rows: number): Float64Array {
  const joined = new Float64Array(2 * Math.ceil(blocks.length / 2 / factor));
  for (let at = 0; at < joined.length; at += 2) {
    const first = (at >> 1) * factor;
    const origin = blocks[2 * first];
    let count = 0;
    let sum = 0;
    let squares = 0;
    for (let block = first; block < first + factor && 2 * block < blocks.length; block++) {
      const weight = Math.min(size, rows - block * size);
      const mean = blocks[2 * block] - origin;
      count += weight;
      sum += weight * mean;
      squares += weight * (mean * mean + blocks[2 * block + 1] * blocks[2 * block + 1]);
    }
    joined[at] = origin + sum / count;
    joined[at + 1] = deviationOf(sum, squares, count);
  }
  return joined;
}

/**
 * The coarse level of a series, to store beside it for a {@link StoredSeries}: one row for each 8 rows, with each
 * channel's mean and then its deviation.
 */
export function summarize(series: Series): Series {
  checkSeries(series);
  const channels = series.channels.flatMap((values) => {
    const blocks = blocksOf(values, STORED_BLOCK);
    return [0, 1].map((part) => new Float64Array(blocks.length / 2).map((_, block) => blocks[2 * block + part]));
  });
  return createSeries({ channels, names: series.names.flatMap((name) => [`mean ${name}`, `deviation ${name}`]) });
}

/** One channel's blocks, back from what {@link summarize} gave. */
export function blocksIn(summary: Series, channel: number): Float64Array {
  const means = summary.channels[2 * channel];
  const deviations = summary.channels[2 * channel + 1];
  const blocks = new Float64Array(2 * summary.rows);
  for (let block = 0; block < summary.rows; block++) {
    blocks[2 * block] = means[block];
    blocks[2 * block + 1] = deviations[block];
  }
  return blocks;
}
