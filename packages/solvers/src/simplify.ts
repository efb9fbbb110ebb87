import type { CommonOptions, CostOptions, SizeOptions } from "@mrpyca/cost";
import type { Approximation, Series, Tolerance } from "@mrpyca/series";
import { COMMON_OPTIONS, checkChoice, checkOneOf, checkOptionNames, checkSeries } from "@mrpyca/series/internal";
import { EFFORTS, type Effort } from "./fit/effort.js";
import { fitProblem } from "./fit/fit-problem.js";
import { segmentsOf, solveByCount } from "./problem/by-count.js";
import { meetRmsError } from "./tolerance/rms.js";
import { meetMaxError } from "./tolerance/within.js";

/** Options of {@link simplify}. Give exactly one of `segments`, `ratio`, `maxError` and `rmsError`. */
export interface SimplifyOptions extends SizeOptions, CommonOptions, CostOptions {
  /**
   * A guarantee: no row is further than this from its reconstruction, in each channel's own units.
   * One amount such as 0.5 or `"1%"`, or one per channel; channels that a record leaves out are unbounded.
   */
  maxError?: Tolerance | undefined;
  /** The most that each channel's root-mean-square error may be, given like `maxError`. */
  rmsError?: Tolerance | undefined;
  /** How hard to search. Default `"medium"`. */
  effort?: Effort | undefined;
}

const TARGETS = ["segments", "ratio", "maxError", "rmsError"] as const;

/**
 * The rows that reproduce a series best: near-least error for a size, or near-fewest rows for an error.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { simplify } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(simplify(series, { segments: 4 }).indices.join(" ")); // 0 2 3 4 6
 * console.log(simplify(series, { maxError: "50%" }).indices.length); // 3
 * ```
 */
export function simplify(series: Series, options: SimplifyOptions): Approximation {
  checkSeries(series);
  checkOptionNames(options, [...TARGETS, ...COMMON_OPTIONS, "cost", "effort"]);
  checkOneOf(options, TARGETS);
  const effort = checkChoice("effort", options.effort ?? "medium", EFFORTS);
  if (options.maxError !== undefined) return meetMaxError(series, options, options.maxError, effort);
  if (options.rmsError !== undefined) return meetRmsError(series, options, options.rmsError, effort);
  return solveByCount(series, options, segmentsOf(series, options), (problem, count) =>
    fitProblem(problem, count, effort),
  );
}
