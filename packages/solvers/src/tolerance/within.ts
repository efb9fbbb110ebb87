import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import { farthestBeyond } from "@mrpyca/cost/internal";
import type { Approximation, Series, Tolerance } from "@mrpyca/series";
import { isPlain } from "@mrpyca/series/internal";
import type { Effort } from "../fit/effort.js";
import { solveByTolerance, type ToleranceSolver } from "../problem/by-tolerance.js";
import type { Problem } from "../problem/problem.js";
import { prune, repair } from "../problem/repair.js";
import { splitCurve, trySplitBeyond } from "../problem/split.js";
import { ConeScanner } from "./cones.js";
import { CurveScanner } from "./curve-scanner.js";
import { longestChords } from "./longest-chords.js";
import { shortestPath } from "./shortest-path.js";

/** Up to this many rows, every row may start a segment, so the count is the least possible. */
const EXHAUSTIVE_ROWS = 20_000;
/** The same for a curve, where each chord has to be checked row by row. */
const EXHAUSTIVE_CURVE_ROWS = 5000;
/** Beyond that, the search reads each row about this many times; a series under `LONG_ROWS` gets the time of one that long. */
const STARTS_PER_VERTEX: Record<Effort, number> = { low: 4, medium: 10, high: 64 };
const LONG_ROWS = 1e6;
/** Douglas-Peucker is quadratic on periodic signals. As a cross-check it gets this many reads of each row. */
const SPLIT_READS = 64;

/** Close to the fewest vertices that keep every channel within its tolerance. */
export function meetMaxError(
  series: Series,
  options: CommonOptions & CostOptions,
  maxError: Tolerance,
  effort: Effort,
): Approximation {
  const solve: ToleranceSolver = (problem, tolerances, rowsInAll) => findFewest(problem, tolerances, rowsInAll, effort);
  return solveByTolerance(series, options, maxError, solve, true);
}

function findFewest(problem: Problem, tolerances: Float64Array, rowsInAll: number, effort: Effort): Uint32Array {
  const { series, complete, observed, pins } = problem;
  if (problem.cost === "perpendicular") {
    if (rowsInAll <= EXHAUSTIVE_CURVE_ROWS)
      return shortestPath((search) => new CurveScanner(search, problem, tolerances), pins, rowsInAll);
    return shorter(longestChords(problem, tolerances), splitCurve(problem, pins, tolerances));
  }
  const exhaustive = rowsInAll <= EXHAUSTIVE_ROWS;
  const starts = exhaustive ? complete.rows : startsPerVertex(rowsInAll, effort);
  const path = shortestPath((search) => new ConeScanner(search, problem, tolerances), pins, starts);
  if (!problem.exact) {
    const mended = (from: Uint32Array): Uint32Array => prune(problem, repair(problem, from, tolerances), tolerances);
    return shorter(mended(path), mended(pins));
  }
  if (exhaustive || !series.kinds.every(isPlain)) return path;
  const findFarthest = farthestBeyond(observed, complete.time, tolerances);
  return trySplitBeyond(pins, findFarthest, 0, SPLIT_READS * complete.rows, path.length) ?? path;
}

function startsPerVertex(rows: number, effort: Effort): number {
  return Math.ceil(STARTS_PER_VERTEX[effort] * Math.max(1, LONG_ROWS / rows));
}

function shorter(first: Uint32Array, second: Uint32Array): Uint32Array {
  return second.length < first.length ? second : first;
}
