import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import { type Approximation, OptionError, type PerChannel, type Series } from "@mrpyca/series";
import { channelLimits } from "@mrpyca/series/internal";
import { poseProblem } from "./pose.js";
import type { Problem } from "./problem.js";
import { repair } from "./repair.js";
import { approximationOf } from "./result.js";
import { isRing, openRing } from "./ring.js";
import { splitCurve } from "./split.js";

/** Finds a path through the problem's pins that keeps each channel within its tolerance, up to rounding. */
export type ToleranceSolver = (problem: Problem, tolerances: Float64Array) => Uint32Array;

/** Runs `solve`, then holds its path to the guarantee on the rows as they really are, missing cells and rounding too. */
export function solveByTolerance(
  series: Series,
  options: CommonOptions & CostOptions,
  maxError: number | PerChannel,
  solve: ToleranceSolver,
): Approximation {
  const tolerances = channelLimits(series, "maxError", maxError);
  const problem = poseProblem(series, options);
  if (typeof problem.cost !== "string") {
    throw new OptionError("maxError is a distance, so it cannot use a custom cost. Give segments or ratio instead.");
  }
  const path = solve(problem, tolerances);
  if (problem.cost === "perpendicular") {
    const opened = isRing(series) ? openRing(problem, path) : path;
    const kept = opened === path ? path : splitCurve(problem, opened, tolerances);
    return approximationOf(problem, kept, tolerances);
  }
  const result = approximationOf(problem, path);
  if (result.channels.every(({ maxError }, c) => maxError <= tolerances[c])) return result;
  return approximationOf(problem, repair(problem, path, tolerances));
}
