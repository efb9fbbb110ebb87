import { withScratch } from "@mrpyca/runtime";
import type { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { boundingCost, survivorsCost } from "./cost-model.js";
import { boundGroups } from "./group-bounds.js";
import { coreBlocks, groupCount, startsOfGroups } from "./groups.js";
import { planFinish } from "./plan.js";
import { sift } from "./prune.js";

/** A level is judged on this many groups. More judge better, and cost more when the level is then skipped. */
const SAMPLE_GROUPS = 128;
/** With fewer groups than this, a sample would cost a good part of the level itself. */
const LEAST_SAMPLED = 16 * SAMPLE_GROUPS;
/** A level that is not sampled is tried if it costs at most this share of finishing without it. */
const UNSAMPLED_SHARE = 0.5;
/** A level that passes this share of the candidates leaves them as dense as they were, so it saves the FFT nothing. */
const MOST_PASSING = 0.6;
/** The fractional part of the golden ratio, whose multiples never repeat. */
const GOLDEN_STEP = 0.618034;

/** Whether a level costs less than it saves. Its radius may be too wide to dismiss anything, which a sample shows. */
export function isWorthPruning(search: Search, ranges: Ranges, size: number): boolean {
  const { rows } = search.query;
  const groups = groupCount(ranges, size);
  const bounding = boundingCost(groups, coreBlocks(rows, size));
  const finishingNow = planFinish(ranges, rows).cost;
  if (bounding > finishingNow) return false;
  if (groups < LEAST_SAMPLED) return bounding <= UNSAMPLED_SHARE * finishingNow;

  const passing = shareThatPasses(search, startsOfGroups(ranges, size, spreadSample(groups, SAMPLE_GROUPS)), size);
  const finishingAfter = survivorsCost(passing * ranges.size, rows, size);
  return passing < MOST_PASSING && bounding + finishingAfter < finishingNow;
}

/** One group from each of `count` equal parts. Its place in the part varies, so a periodic signal shows every phase. */
function spreadSample(groups: number, count: number): number[] {
  return Array.from({ length: count }, (_, part) => {
    const withinPart = (part * GOLDEN_STEP) % 1;
    return Math.floor(((part + withinPart) * groups) / count);
  });
}

function shareThatPasses(search: Search, sample: Ranges, size: number): number {
  return withScratch(() => {
    const { bounds } = boundGroups(search, sample, size);
    return sift(sample, size, bounds, search.results.limit).survivors.size / sample.size;
  });
}
