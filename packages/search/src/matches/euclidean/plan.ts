import { Ranges } from "../ranges.js";
import { comparingCost, scanningCost } from "./cost-model.js";
import { type Chunk, transformSize } from "./fft-bounds.js";

/** How to finish a search with no more levels. */
export interface Finish {
  /** Where candidates are dense enough for the FFT. */
  readonly chunks: Chunk[];
  /** The others, which are compared in full. */
  readonly sparse: Ranges;
  readonly cost: number;
}

/** Cuts the candidates into sections that one transform covers, and gives each to the cheaper way. */
export function planFinish(ranges: Ranges, rows: number): Finish {
  const { firsts, lasts } = ranges;
  const size = transformSize(rows);
  const chunks: Chunk[] = [];
  const sparse = new Ranges();
  let range = 0;
  let first = firsts[0];
  while (range < ranges.length) {
    // The section takes in the ranges up to `stop`. The first and the last of them may stick out of it.
    const series = ranges.series[range];
    const reach = first + size - rows;
    let stop = range;
    let candidates = 0;
    while (ranges.series[stop] === series && firsts[stop] <= reach) {
      candidates += Math.min(reach, lasts[stop]) - Math.max(first, firsts[stop]) + 1;
      stop++;
    }
    const last = Math.min(reach, lasts[stop - 1]);

    if (comparingCost(candidates, rows) > scanningCost(1, size)) {
      chunks.push({ series, first, last });
    } else {
      for (let i = range; i < stop; i++) sparse.add(series, Math.max(first, firsts[i]), Math.min(last, lasts[i]));
    }

    const sticksOut = last < lasts[stop - 1];
    range = sticksOut ? stop - 1 : stop;
    first = sticksOut ? last + 1 : firsts[stop];
  }
  return { chunks, sparse, cost: scanningCost(chunks.length, size) + comparingCost(sparse.size, rows) };
}
