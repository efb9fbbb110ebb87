import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import type { Approximation, Series, Tolerance } from "@mrpyca/series";
import { readTolerance, residualLimit } from "@mrpyca/series/internal";
import { solveEachGroup } from "./by-group.js";
import { customCostError, poseProblem } from "./pose.js";
import type { Problem } from "./problem.js";
import { repair } from "./repair.js";
import { approximationOf } from "./result.js";
import { isRing, openRing } from "./ring.js";
import { splitCurve } from "./split.js";

/**
 * Finds a path through the problem's pins that keeps each channel's residuals within its tolerance, up to rounding.
 * `rowsInAll` counts the other groups too, for a solver that sets its effort by the size of the whole task.
 */
export type ToleranceSolver = (problem: Problem, tolerances: Float64Array, rowsInAll: number) => Uint32Array;

/**
 * Runs `solve`, then holds its path to the guarantee on the rows as they really are, missing cells and rounding too.
 * With `triesPinsFirst`, a series that needs no vertex but its pins is done in that one pass.
 */
export function solveByTolerance(
  series: Series,
  options: CommonOptions & CostOptions,
  maxError: Tolerance,
  solve: ToleranceSolver,
  triesPinsFirst = false,
): Approximation {
  const limitsOf = readTolerance(series, "maxError", maxError);
  return solveEachGroup(series, options, (part, own) => {
    const problem = poseProblem(part, own);
    const rowsInAll = part === series ? problem.complete.rows : series.rows;
    return solveWithin(problem, limitsOf(part), (tolerances) => solve(problem, tolerances, rowsInAll), triesPinsFirst);
  });
}

function solveWithin(
  problem: Problem,
  limits: Float64Array,
  solve: (tolerances: Float64Array) => Uint32Array,
  triesPinsFirst: boolean,
): Approximation {
  const { series, cost } = problem;
  if (typeof cost !== "string") {
    throw customCostError("maxError");
  }
  const tolerances = limits.map((limit, c) => residualLimit(series.kinds[c], limit));
  if (cost === "perpendicular") {
    const path = solve(tolerances);
    const opened = isRing(series) ? openRing(problem, path) : path;
    const kept = opened === path ? path : splitCurve(problem, opened, tolerances);
    return approximationOf(problem, kept, tolerances);
  }
  // A chord of exactly half a turn may measure well, and still has to be split.
  const hasAngles = series.kinds.some(({ period }) => period !== undefined);
  const ifWithin = (path: Uint32Array): Approximation | undefined => {
    const result = hasAngles ? undefined : approximationOf(problem, path);
    return result?.channels.every(({ maxError }, c) => maxError <= limits[c]) ? result : undefined;
  };
  const byPinsAlone = triesPinsFirst && ifWithin(problem.pins);
  if (byPinsAlone) return byPinsAlone;
  const path = solve(tolerances);
  return ifWithin(path) ?? approximationOf(problem, repair(problem, path, tolerances));
}
