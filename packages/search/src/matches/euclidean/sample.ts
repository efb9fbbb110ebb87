import { withScratch } from "@mrpyca/runtime";
import { Ranges } from "../ranges.js";
import type { Search } from "../search.js";
import { boundingCost, comparingCost, survivorsCost } from "./cost-model.js";
import { boundGroups } from "./group-bounds.js";
import { coreBlocks, groupCount, startsOfGroups } from "./groups.js";
import { planFinish } from "./plan.js";
import { sift } from "./prune.js";
import { tryBest, windowsTried } from "./try-best.js";

/** A level is judged on this many groups. More judge better, and cost more when the level is then skipped. */
const SAMPLE_GROUPS = 128;
/** With fewer groups than this, a sample would cost a good part of the level itself. */
const LEAST_SAMPLED = 16 * SAMPLE_GROUPS;
/** A level that is not sampled is tried if it costs at most this share of finishing without it. */
const UNSAMPLED_SHARE = 0.5;
/** A level that passes this share of the candidates leaves them as dense as they were, so it saves the FFT nothing. */
const MOST_PASSING = 0.6;
/** The first level is judged on this share of the groups, in runs of this many, where there are at least this many. */
const SCOUTED_SHARE = 1 / 16;
const SCOUTED_RUN = 128;
const LEAST_SCOUTED = 8192;
/** The squared limit that they give is taken to fall to this share. */
const FALLEN_LIMIT = 0.3;
/** The fractional part of the golden ratio, whose multiples never repeat. */
const GOLDEN_STEP = 0.618034;

/** Whether a level costs less than it saves. Its radius may be too wide to dismiss anything, which a sample shows. */
export function isWorthPruning(search: Search, ranges: Ranges, size: number): boolean {
  const { rows } = search.query;
  const groups = groupCount(ranges, size);
  const bounding = levelCost(search, ranges, size);
  const finishingNow = planFinish(ranges, rows).cost;
  if (bounding > finishingNow) return false;
  if (groups < LEAST_SAMPLED) return bounding <= UNSAMPLED_SHARE * finishingNow;

  const passing = shareThatPasses(search, startsOfGroups(ranges, size, spreadSample(groups, SAMPLE_GROUPS)), size);
  const finishingAfter = survivorsCost(passing * ranges.size, rows, size);
  return passing < MOST_PASSING && bounding + finishingAfter < finishingNow;
}

/**
 * The same for the first level, when there is no limit yet. It gets one from a part of the candidates, and is passed over
 * only if it would dismiss little even with a far lower one.
 */
export function isWorthStarting(search: Search, ranges: Ranges, size: number): boolean {
  const groups = groupCount(ranges, size);
  if (groups < LEAST_SCOUTED) {
    const { rows } = search.query;
    return comparingCost(windowsTried(search, ranges, size), rows) <= UNSAMPLED_SHARE * planFinish(ranges, rows).cost;
  }
  const part = new Ranges();
  const runs = [...ranges.chunks(SCOUTED_RUN * size)];
  for (const run of new Set(spreadSample(runs.length, Math.ceil(SCOUTED_SHARE * runs.length)))) {
    const { series, first, count } = runs[run];
    part.add(series, first, first + count - 1);
  }
  return withScratch(() => {
    const { bounds, estimates } = boundGroups(search, part, size);
    tryBest(search, part, size, estimates);
    return sift(part, size, bounds, FALLEN_LIMIT * search.results.limit).survivors.size < MOST_PASSING * part.size;
  });
}

function levelCost(search: Search, ranges: Ranges, size: number): number {
  const { rows } = search.query;
  return (
    boundingCost(groupCount(ranges, size), coreBlocks(rows, size)) +
    comparingCost(windowsTried(search, ranges, size), rows)
  );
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
