import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import { poseProblem, solveByCount, solveByTolerance } from "@mrpyca/cost/internal";
import { type Approximation, OptionError, type PerChannel, type Series } from "@mrpyca/series";
import { channelLimits } from "@mrpyca/series/internal";
import type { Effort } from "../fit/effort.js";
import { fitProblem } from "../fit/fit-problem.js";
import { SizeSearch } from "./size-search.js";
import { fewestWithin } from "./within.js";

/** Quick fits that find the size roughly, and the weights at which the channels reach their targets together. */
const BALANCING_FITS = 8;
/** One fit lowers a channel's weight by at most this factor. */
const LARGEST_STEP = 16;

/** Close to the fewest segments at which every channel's root-mean-square error meets its target. */
export function meetRmsError(
  series: Series,
  options: CommonOptions & CostOptions,
  rmsError: number | PerChannel,
  effort: Effort,
): Approximation {
  const targets = channelLimits(series, "rmsError", rmsError);
  if (typeof options.cost === "object") {
    throw new OptionError("rmsError is a distance, so it cannot use a custom cost. Give segments or ratio instead.");
  }
  // A target of zero is a guarantee, so the rows that it needs are pinned.
  const zeros = targets.map((target) => (target === 0 ? 0 : Number.POSITIVE_INFINITY));
  const through = (keep: CommonOptions["keep"]): Approximation => {
    const pinned = { ...options, keep };
    if (targets.includes(0))
      return solveByTolerance(series, pinned, zeros, (p, limits) => fewestWithin(p, limits, effort));
    const segments = Math.max(1, poseProblem(series, pinned).pins.length - 1);
    return solveByCount(series, pinned, segments, (problem, count) => fitProblem(problem, count, effort));
  };
  const excesses = ({ channels }: Approximation): Float64Array =>
    targets.map((target, c) => (target > 0 ? channels[c].rmsError / target : 0));
  const least = through(options.keep);
  if (Math.max(...excesses(least)) <= 1) return least;

  // On a curve the scale decides which point is nearest, and so is part of what is measured.
  const balancing = options.cost !== "perpendicular";
  const tightest = Math.min(...targets.filter((target) => target > 0));
  let weights = targets.map((target) => (target > 0 ? (tightest / target) ** 2 : 0));
  const fit = (segments: number, how: Effort): Approximation => {
    const own = { ...options, keep: least.indices, ...(balancing && { scale: "none" as const, weights }) };
    return solveByCount(series, own, segments, (problem, count) => fitProblem(problem, count, how));
  };

  const search = new SizeSearch(least.indices.length - 1, series.rows - 1);
  for (let round = 0; round < BALANCING_FITS; round++) {
    const ratios = excesses(fit(search.next, "low"));
    const worst = Math.max(...ratios);
    if (worst > 0) weights = weights.map((weight, c) => weight * Math.max(1 / LARGEST_STEP, (ratios[c] / worst) ** 3));
    search.approach(worst);
  }
  let best: Approximation | undefined;
  while (!search.done) {
    const result = fit(search.next, effort);
    const worst = Math.max(...excesses(result));
    if (worst <= 1) best = result;
    search.record(worst);
  }
  return through((best ?? fit(series.rows - 1, effort)).indices);
}
