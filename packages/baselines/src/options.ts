import type { CommonOptions, CostName, SizeOptions } from "@mrpyca/cost";
import { COST_NAMES } from "@mrpyca/cost/internal";
import type { Approximation, Series, Tolerance } from "@mrpyca/series";
import { COMMON_OPTIONS, checkChoice, checkOptionNames, checkSeries } from "@mrpyca/series/internal";
import { type CountSolver, segmentsOf, solveByCount } from "@mrpyca/solvers/internal";

/** Options of a method that works to a size. Give `segments` or `ratio`. */
export interface CountOptions extends SizeOptions, CommonOptions {}

/** Options of a method that can also work to a tolerance. Give one of `segments`, `ratio` and `maxError`. */
export interface ToleranceOptions extends CountOptions {
  /** No row is further than this from its reconstruction: one amount such as 0.5 or `"1%"`, or one per channel. */
  maxError?: Tolerance | undefined;
}

/** Options of a method that has a form for curves. */
export interface ShapeOptions extends CountOptions {
  /** `"synchronous"` (default) draws each channel against time. `"perpendicular"` takes the channels as coordinates. */
  cost?: CostName | undefined;
}

/** `extra` names the options that the method takes beyond a size and the common ones. */
export function checkCall(series: Series, options: ShapeOptions, extra: readonly string[]): void {
  checkSeries(series);
  checkOptionNames(options, ["segments", "ratio", ...extra, ...COMMON_OPTIONS]);
  checkChoice("cost", options.cost ?? "synchronous", COST_NAMES);
}

export function toSize(
  series: Series,
  options: ShapeOptions,
  extra: readonly string[],
  solve: CountSolver,
): Approximation {
  checkCall(series, options, extra);
  return solveByCount(series, options, segmentsOf(series, options), solve);
}
