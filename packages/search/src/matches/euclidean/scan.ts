import { lowest } from "../../lowest.js";
import { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { compareInFull } from "./compare.js";
import { boundChunks, type Chunk, SLOTS } from "./fft-bounds.js";
import { tryBest } from "./try-best.js";

/** With more survivors than this in a chunk, the limit is worth lowering at once. */
const MANY = 24;
/** A chunk's windows tried beyond the number wanted, since some may have a gap. */
const EXTRA_TRIES = 2;

/** The starts of a chunk that were within the limit when it was scanned, counted from its first, with their bounds. */
interface Passed {
  readonly chunk: Chunk;
  readonly starts: Uint32Array;
  readonly bounds: Float64Array;
}

/** The starts whose bound from the FFT is within the limit. */
export function scan(search: Search, chunks: readonly Chunk[]): Ranges {
  const { results, query } = search;
  const passed: Passed[] = [];
  boundChunks(search, chunks, (chunk, all, startsWithin) => {
    let within = startsWithin();
    if (within.length > MANY && Number.isFinite(query.k)) {
      tryBestOfChunk(search, chunk, all, within);
      within = startsWithin();
    }
    if (within.length === 0) return;
    const bounds = new Float64Array(within.length);
    for (let i = 0; i < bounds.length; i++) bounds[i] = all[SLOTS * within[i]];
    passed.push({ chunk, starts: within.slice(), bounds });
  });

  // The limit has fallen since the early chunks, and the best of all that passed lower it further.
  const left = stillWithin(passed, results.limit);
  if (left.starts.size <= MANY) return left.starts;
  tryBest(search, left.starts, 1, left.bounds);
  return stillWithin(passed, results.limit).starts;
}

function stillWithin(passed: readonly Passed[], limit: number): { starts: Ranges; bounds: Float64Array } {
  const kept = new Ranges();
  const all = new Float64Array(passed.reduce((count, { starts }) => count + starts.length, 0));
  for (const { chunk, starts, bounds } of passed) {
    for (let i = 0; i < starts.length; i++) {
      if (!(bounds[i] <= limit)) continue;
      all[kept.size] = bounds[i];
      kept.add(chunk.series, chunk.first + starts[i], chunk.first + starts[i]);
    }
  }
  return { starts: kept, bounds: all.subarray(0, kept.size) };
}

/** These bounds are all but the distances, so it is enough to compare the best of each neighbourhood. */
function tryBestOfChunk(search: Search, { series, first }: Chunk, bounds: Float64Array, within: Uint32Array): void {
  const { query, exclusion, results } = search;
  const best = [within[0]];
  for (let at = 1; at < within.length; at++) {
    const i = within[at];
    const latest = best.length - 1;
    if (i - best[latest] > 2 * exclusion) best.push(i);
    else if (bounds[SLOTS * i] < bounds[SLOTS * best[latest]]) best[latest] = i;
  }
  const scores = Float64Array.from(best, (i) => bounds[SLOTS * i]);
  const chosen = new Ranges();
  for (const rank of lowest(scores, query.k + EXTRA_TRIES).sort((a, b) => a - b)) {
    chosen.add(series, first + best[rank], first + best[rank]);
  }
  compareInFull(search, chosen);
  results.tighten(true);
}
