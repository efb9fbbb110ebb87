import { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { boundChunks, type Chunk, SLOTS } from "./fft-bounds.js";
import { tryBest } from "./try-best.js";

/** With more survivors than this in a chunk, the limit is worth lowering at once. */
const MANY = 24;

/** The starts whose bound from the FFT is within the limit. */
export function scan(search: Search, chunks: readonly Chunk[]): Ranges {
  const { results, query } = search;
  const passed: { series: number; start: number; bound: number }[] = [];
  boundChunks(search, chunks, (chunk, bounds, startsWithin) => {
    let within = startsWithin();
    if (within.length > MANY && Number.isFinite(query.k)) {
      tryBestOfChunk(search, chunk, bounds);
      within = startsWithin();
    }
    for (const i of within) passed.push({ series: chunk.series, start: chunk.first + i, bound: bounds[SLOTS * i] });
  });

  // The limit has fallen since the early chunks, and the best of all that passed lower it further.
  const left = passed.filter(({ bound }) => bound <= results.limit);
  if (left.length > MANY)
    tryBest(
      search,
      startsOf(left),
      1,
      Float64Array.from(left, ({ bound }) => bound),
    );
  return startsOf(left.filter(({ bound }) => bound <= results.limit));
}

function startsOf(windows: readonly { series: number; start: number }[]): Ranges {
  const starts = new Ranges();
  for (const { series, start } of windows) starts.add(series, start, start);
  return starts;
}

function tryBestOfChunk(search: Search, { series, first, last }: Chunk, bounds: Float64Array): void {
  const starts = new Ranges();
  starts.add(series, first, last);
  const estimates = new Float64Array(starts.size);
  for (let i = 0; i < estimates.length; i++) estimates[i] = bounds[SLOTS * i];
  tryBest(search, starts, 1, estimates);
}
