import { lowest } from "../../lowest.js";
import type { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { compareInFull } from "./compare.js";
import { startsOfGroups } from "./groups.js";

/** Groups tried: this many, and two for each match wanted. */
const EXTRA_TRIES = 4;
/** Nothing is tried if a group for each match would be more than this share of the candidates. */
const LARGEST_SHARE = 1 / 16;
/** There are at least this many neighbourhoods for each match wanted, so that there is a choice. */
const NEIGHBOURHOODS_PER_MATCH = 8;

/** Compares the most promising groups in full, so that the limit is low before any are dismissed. */
export function tryBest(search: Search, ranges: Ranges, size: number, estimates: Float64Array): void {
  const { query, results, exclusion } = search;
  if (!Number.isFinite(query.k) || (query.k * size) / ranges.size > LARGEST_SHARE) return;
  // Only the best of each neighbourhood competes, since neighbours would hide one another.
  const hidden = Math.ceil((2 * exclusion + 1) / size);
  const widest = Math.ceil(estimates.length / (NEIGHBOURHOODS_PER_MATCH * query.k));
  const { groups, scores } = bestOfEach(estimates, Math.min(hidden, widest));
  const chosen = lowest(scores, 2 * query.k + EXTRA_TRIES).map((neighbourhood) => groups[neighbourhood]);

  // The first few set a limit that spares the rest, and keeps stored series on disk that cannot meet it.
  for (const part of [chosen.slice(0, query.k), chosen.slice(query.k)]) {
    const hopeful = part.filter((group) => estimates[group] * size <= results.limit).sort((a, b) => a - b);
    compareInFull(search, startsOfGroups(ranges, size, hopeful), exclusion >= size);
    results.tighten(true);
  }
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
