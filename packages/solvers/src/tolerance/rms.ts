import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import type { Approximation, Series, Tolerance } from "@mrpyca/series";
import { readTolerance } from "@mrpyca/series/internal";
import type { Effort } from "../fit/effort.js";
import { fitProblem } from "../fit/fit-problem.js";
import { solveByCount } from "../problem/by-count.js";
import { solveEachGroup } from "../problem/by-group.js";
import { customCostError, poseProblem } from "../problem/pose.js";
import { SizeSearch } from "./size-search.js";
import { meetMaxError } from "./within.js";

/** Quick fits that find the size roughly, and the weights at which the channels reach their targets together. */
const BALANCING_FITS = 8;
/** A channel that is ahead of the worst loses weight by this power of its lead, but by at most this factor in one fit. */
const BALANCING_POWER = 3;
const LARGEST_STEP = 16;

interface Goal {
  readonly series: Series;
  readonly options: CommonOptions & CostOptions;
  readonly targets: Float64Array;
}

/** Close to the fewest segments at which every channel's root-mean-square error meets its target, in each group. */
export function meetRmsError(
  series: Series,
  options: CommonOptions & CostOptions,
  rmsError: Tolerance,
  effort: Effort,
): Approximation {
  const targetsOf = readTolerance(series, "rmsError", rmsError);
  if (typeof options.cost === "object") {
    throw customCostError("rmsError");
  }
  return solveEachGroup(series, options, (part, own) =>
    meet({ series: part, options: own, targets: targetsOf(part) }, effort),
  );
}

function meet({ series, options, targets }: Goal, effort: Effort): Approximation {
  const least = smallestThrough({ series, options, targets }, effort);
  if (Math.max(...excesses(least, targets)) <= 1) return least;

  const goal: Goal = { series, options: { ...options, keep: least.indices }, targets };
  const search = new SizeSearch(least.indices.length - 1, series.rows - 1);
  const weights = balanceWeights(goal, search);
  const { indices } = narrowSize(goal, search, weights, effort);
  // This measures the rows under the caller's own scale and weights.
  return smallestThrough({ series, options: { ...options, keep: indices }, targets }, effort);
}

/** Only the rows that must be kept. A target of zero is a guarantee, so the rows that it needs are among them. */
function smallestThrough({ series, options, targets }: Goal, effort: Effort): Approximation {
  if (targets.includes(0)) {
    const zeros = targets.map((target) => (target === 0 ? 0 : Number.POSITIVE_INFINITY));
    return meetMaxError(series, options, zeros, effort);
  }
  const segments = Math.max(1, poseProblem(series, options).pins.length - 1);
  return solveByCount(series, options, segments, (problem, count) => fitProblem(problem, count, effort));
}

/** Also brings `search` near to the right size. */
function balanceWeights(goal: Goal, search: SizeSearch): Float64Array {
  const { targets } = goal;
  const tightest = Math.min(...targets.filter((target) => target > 0));
  let weights = targets.map((target) => (target > 0 ? (tightest / target) ** 2 : 0));
  for (let round = 0; round < BALANCING_FITS; round++) {
    const ratios = excesses(fitWeighted(goal, weights, search.next, "low"), targets);
    const worst = Math.max(...ratios);
    if (worst > 0) {
      weights = weights.map((weight, c) => weight * Math.max(1 / LARGEST_STEP, (ratios[c] / worst) ** BALANCING_POWER));
    }
    search.approach(worst);
  }
  return weights;
}

/** The smallest fit that `search` finds to meet every target. */
function narrowSize(goal: Goal, search: SizeSearch, weights: Float64Array, effort: Effort): Approximation {
  let best: Approximation | undefined;
  while (!search.done) {
    const result = fitWeighted(goal, weights, search.next, effort);
    const worst = Math.max(...excesses(result, goal.targets));
    if (worst <= 1) best = result;
    search.record(worst);
  }
  return best ?? fitWeighted(goal, weights, goal.series.rows - 1, effort);
}

function fitWeighted(
  { series, options }: Goal,
  weights: Float64Array,
  segments: number,
  effort: Effort,
): Approximation {
  // On a curve the scale decides which point is nearest, and so is part of what is measured.
  const weighted = options.cost === "perpendicular" ? options : { ...options, scale: "none" as const, weights };
  return solveByCount(series, weighted, segments, (problem, count) => fitProblem(problem, count, effort));
}

/** Each channel's error over its target. */
function excesses({ channels }: Approximation, targets: Float64Array): Float64Array {
  return targets.map((target, c) => (target > 0 ? channels[c].rmsError / target : 0));
}
