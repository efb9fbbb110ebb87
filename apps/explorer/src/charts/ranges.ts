// The least and the greatest of any stretch of a long list, without reading all of it for each picture.
// A picture asks this for each column of pixels in each line, so nothing here makes a view of an array.

/** Larger blocks take less memory, and leave more to read at the ends of a stretch. */
const BLOCK = 32;

export type Range = [least: number, greatest: number];

/** NaN if there is no value from `from` up to `to`. */
export type RangeFinder = (from: number, to: number) => Range;

export function rangeFinderOf(values: Float64Array): RangeFinder {
  // The least and the greatest of each whole block, in turn.
  const blocks = new Float64Array(2 * Math.floor(values.length / BLOCK));
  for (let b = 0; 2 * b < blocks.length; b++) {
    [blocks[2 * b], blocks[2 * b + 1]] = rangeByReading(values, b * BLOCK, (b + 1) * BLOCK);
  }
  return (from, to) => {
    const first = Math.ceil(from / BLOCK);
    const stop = Math.floor(to / BLOCK);
    if (first >= stop) return rangeByReading(values, from, to);
    const range = rangeByReading(blocks, 2 * first, 2 * stop);
    widen(range, values, from, first * BLOCK);
    widen(range, values, stop * BLOCK, to);
    return range;
  };
}

export function rangeByReading(values: Float64Array, from = 0, to: number = values.length): Range {
  const range: Range = [Number.NaN, Number.NaN];
  widen(range, values, from, to);
  return range;
}

function widen(range: Range, values: Float64Array, from: number, to: number): void {
  const isEmpty = Number.isNaN(range[0]);
  let least = isEmpty ? Number.POSITIVE_INFINITY : range[0];
  let greatest = isEmpty ? Number.NEGATIVE_INFINITY : range[1];
  for (let i = from; i < to; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  if (least > greatest) return;
  range[0] = least;
  range[1] = greatest;
}
