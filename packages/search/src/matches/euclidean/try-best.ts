import { lowest } from "../../lowest.js";
import { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { compareInFull, distancesOf } from "./compare.js";
import { startsOfGroups } from "./groups.js";

/** Groups tried: this many, and two for each match wanted. */
const EXTRA_TRIES = 4;
/** Nothing is tried if a group for each match would be more than this share of the candidates. */
const LARGEST_SHARE = 1 / 16;
/** There are at least this many neighbourhoods for each match wanted, so that there is a choice. */
const NEIGHBOURHOODS_PER_MATCH = 8;
/** Of a group of more starts than this, only one in every few is tried at first. */
const MOST_TRIED = 16;
const STRIDE = 8;

/** About how many windows {@link tryBest} compares at most. */
export function windowsTried({ query: { k } }: Search, ranges: Ranges, size: number): number {
  if (!Number.isFinite(k) || (k * size) / ranges.size > LARGEST_SHARE) return 0;
  return (2 * k + EXTRA_TRIES) * (size > MOST_TRIED ? size / STRIDE + STRIDE : size);
}

/** Compares the most promising groups in full, so that the limit is low before any are dismissed. */
export function tryBest(search: Search, ranges: Ranges, size: number, estimates: Float64Array): void {
  const { query, results, exclusion } = search;
  if (windowsTried(search, ranges, size) === 0) return;
  // Only the best of each neighbourhood competes, since neighbours would hide one another.
  const hidden = Math.ceil((2 * exclusion + 1) / size);
  const widest = Math.ceil(estimates.length / (NEIGHBOURHOODS_PER_MATCH * query.k));
  const { groups, scores } = bestOfEach(estimates, Math.min(hidden, widest));
  const chosen = lowest(scores, 2 * query.k + EXTRA_TRIES).map((neighbourhood) => groups[neighbourhood]);

  // The first few set a limit that spares the rest, and keeps stored series on disk that cannot meet it.
  for (const part of [chosen.slice(0, query.k), chosen.slice(query.k)]) {
    const hopeful = part.filter((group) => estimates[group] * size <= results.limit).sort((a, b) => a - b);
    const starts = startsOfGroups(ranges, size, hopeful);
    if (size > MOST_TRIED && exclusion >= size) compareInFull(search, nearTheBest(search, starts), true);
    else compareInFull(search, starts, exclusion >= size);
    results.tighten(true);
  }
}

/** Of each run, the starts about the best of every few. Trying all of a wide group would cost more than it gains. */
function nearTheBest(search: Search, starts: Ranges): Ranges {
  const spaced = new Ranges();
  const runs = starts.series.map((series, run) => {
    const [first, last] = [starts.firsts[run], starts.lasts[run]];
    const tried: number[] = [];
    for (let start = Math.min(last, first + STRIDE / 2); start <= last; start += STRIDE) tried.push(start);
    for (const start of tried) spaced.add(series, start, start);
    return { series, first, last, tried };
  });
  const distances = distancesOf(search, spaced);
  const near = new Ranges();
  let done = 0;
  for (const { series, first, last, tried } of runs) {
    const [best] = lowest(distances.subarray(done, done + tried.length), 1);
    done += tried.length;
    if (best === undefined) continue;
    near.add(series, Math.max(first, tried[best] - STRIDE / 2), Math.min(last, tried[best] + STRIDE / 2));
  }
  return near;
}

/** The group with the least estimate in each run of `width`, and that estimate. */
function bestOfEach(estimates: Float64Array, width: number): { groups: Uint32Array; scores: Float64Array } {
  const groups = new Uint32Array(Math.ceil(estimates.length / width));
  const scores = new Float64Array(groups.length);
  for (let run = 0; run < groups.length; run++) {
    const stop = Math.min(estimates.length, (run + 1) * width);
    let least = Number.POSITIVE_INFINITY;
    for (let group = run * width; group < stop; group++) {
      if (!(estimates[group] < least)) continue;
      least = estimates[group];
      groups[run] = group;
    }
    scores[run] = least;
  }
  return { groups, scores };
}
