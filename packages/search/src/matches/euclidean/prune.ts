import { withScratch } from "@mrpyca/runtime";
import { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { boundGroups } from "./group-bounds.js";
import { addGroups, groupsIn } from "./groups.js";
import { tryBest } from "./try-best.js";

export interface Pruned {
  readonly survivors: Ranges;
  /** The least of their squared bounds. */
  readonly least: number;
}

/** One level of blocks: bounds every group, lowers the limit by the most promising, and dismisses those past it. */
export function prune(search: Search, ranges: Ranges, size: number): Pruned {
  return withScratch(() => {
    const { bounds, estimates } = boundGroups(search, ranges, size);
    tryBest(search, ranges, size, estimates);
    return sift(ranges, size, bounds, search.results.limit);
  });
}

export function sift(ranges: Ranges, size: number, bounds: Float64Array, limit: number): Pruned {
  const survivors = new Ranges();
  let least = Number.POSITIVE_INFINITY;
  let group = 0;
  for (let range = 0; range < ranges.length; range++) {
    const firstGroup = group;
    const stop = firstGroup + groupsIn(ranges, range, size);
    while (group < stop) {
      // A run of groups that are dismissed, and then a run that pass.
      while (group < stop && !(bounds[group] <= limit)) group++;
      const firstPassing = group;
      while (group < stop && bounds[group] <= limit) {
        least = Math.min(least, bounds[group]);
        group++;
      }
      if (group > firstPassing) {
        addGroups(survivors, ranges, range, size, firstPassing - firstGroup, group - firstPassing);
      }
    }
  }
  return { survivors, least };
}
