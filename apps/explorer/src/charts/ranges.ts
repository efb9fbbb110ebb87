// The least and the greatest of any stretch of a long list, without reading all of it for each picture.
import { rangeOf } from "@mrpyca/series/internal";

/** Larger blocks take less memory, and leave more to read at the ends of a stretch. */
const BLOCK = 64;

/** NaN if there is no value from `from` up to `to`. */
export type RangeFinder = (from: number, to: number) => [least: number, greatest: number];

export function rangeFinderOf(values: Float64Array): RangeFinder {
  // The least and the greatest of each whole block, in turn.
  const blocks = new Float64Array(2 * Math.floor(values.length / BLOCK));
  for (let b = 0; 2 * b < blocks.length; b++) blocks.set(rangeOf(values.subarray(b * BLOCK, (b + 1) * BLOCK)), 2 * b);
  const ends = new Float64Array(6);
  return (from, to) => {
    const [first, stop] = [Math.ceil(from / BLOCK), Math.floor(to / BLOCK)];
    if (first >= stop) return rangeOf(values.subarray(from, to));
    ends.set(rangeOf(values.subarray(from, first * BLOCK)), 0);
    ends.set(rangeOf(blocks.subarray(2 * first, 2 * stop)), 2);
    ends.set(rangeOf(values.subarray(stop * BLOCK, to)), 4);
    return rangeOf(ends);
  };
}
