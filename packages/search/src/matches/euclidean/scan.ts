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
  boundChunks(search, chunks, (chunk, bounds) => {
    let within = startsWithin(chunk, bounds, results.limit);
    if (within.length > MANY && Number.isFinite(query.k)) {
      tryBestOfChunk(search, chunk, bounds);
      within = startsWithin(chunk, bounds, results.limit);
    }
    for (const i of within) passed.push({ series: chunk.series, start: chunk.first + i, bound: bounds[SLOTS * i] });
  });

  // The limit has fallen since the early chunks.
  const near = new Ranges();
  for (const { series, start, bound } of passed) {
    if (bound <= results.limit) near.add(series, start, start);
  }
  return near;
}

/** Counted from the chunk's first. */
function startsWithin({ first, last }: Chunk, bounds: Float64Array, limit: number): number[] {
  const within: number[] = [];
  for (let i = 0; i <= last - first; i++) {
    if (bounds[SLOTS * i] <= limit) within.push(i);
  }
  return within;
}

function tryBestOfChunk(search: Search, { series, first, last }: Chunk, bounds: Float64Array): void {
  const starts = new Ranges();
  starts.add(series, first, last);
  const estimates = new Float64Array(starts.size);
  for (let i = 0; i < estimates.length; i++) estimates[i] = bounds[SLOTS * i];
  tryBest(search, starts, 1, estimates);
}
