import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import type { Approximation, Pyramid, Series } from "@mrpyca/series";
import { COMMON_OPTIONS, checkChoice, checkCount, checkOptionNames, checkSeries } from "@mrpyca/series/internal";
import { EFFORTS, type Effort } from "./fit/effort.js";
import { fitProblem } from "./fit/fit-problem.js";
import { mergeCheapest } from "./fit/merge.js";
import { everyRow, searchFlat } from "./flat-search.js";
import { rhoOf, wholeLevel } from "./levels.js";
import { solveByCount } from "./problem/by-count.js";
import { costOf } from "./problem/pose.js";
import type { Problem } from "./problem/problem.js";

/** Options of {@link buildPyramid}. */
export interface PyramidOptions extends CommonOptions, CostOptions {
  /** The segments of the coarsest level. Default 8. */
  segments?: number | undefined;
  /** Each level has this share of the next one's segments. Default 1/4. */
  rho?: number | undefined;
  /** How hard to search each level. Default `"medium"`. */
  effort?: Effort | undefined;
}

/** Few enough to see at a glance. */
export const COARSEST_SEGMENTS = 8;

/** The finest levels hold most of the vertices and least of the shape. Past these sizes they get less and less work. */
const FULL_EFFORT_SEGMENTS: Record<Effort, number> = { low: 0, medium: 4096, high: 65_536 };
const SEARCHED_SEGMENTS: Record<Effort, number> = { low: 16_384, medium: 65_536, high: Number.POSITIVE_INFINITY };

/**
 * Nested levels from `segments` down to the series itself. Each is solved with the coarser one's vertices pinned.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { buildPyramid } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * const { levels } = buildPyramid(series);
 * console.log(levels.map(({ indices }) => indices.length - 1).join(" ")); // 8 32 128 512 999
 * ```
 */
export function buildPyramid(series: Series, options: PyramidOptions = {}): Pyramid {
  checkSeries(series);
  checkOptionNames(options, ["segments", "rho", ...COMMON_OPTIONS, "cost", "effort"]);
  const rho = rhoOf(options.rho ?? 1 / 4);
  const effort = checkChoice("effort", options.effort ?? "medium", EFFORTS);
  const solve = (problem: Problem, segments: number): Uint32Array => {
    if (segments <= FULL_EFFORT_SEGMENTS[effort]) return fitProblem(problem, segments, effort);
    if (segments <= SEARCHED_SEGMENTS[effort] || !problem.exact) return fitProblem(problem, segments, "low");
    return searchFlat(costOf(problem), problem.pins, (search) =>
      mergeCheapest(everyRow(search), search.pins, segments + 1).rows.slice(),
    );
  };

  let level = solveByCount(series, options, checkCount("segments", options.segments ?? COARSEST_SEGMENTS), solve);
  const levels: Approximation[] = [level];
  while (level.indices.length < series.rows) {
    const segments = Math.max(level.indices.length, Math.round((level.indices.length - 1) / rho));
    const whole = segments >= series.rows - 1;
    level = whole ? wholeLevel(series) : solveByCount(series, { ...options, keep: level.indices }, segments, solve);
    levels.push(level);
  }
  return { levels };
}
