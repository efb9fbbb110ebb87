import type { Approximation, Series } from "@mrpyca/series";
import { allRows, checkCount, checkNumber, checkOneOf, union } from "@mrpyca/series/internal";
import { isRing, openRing, RING_SEGMENTS } from "../curve/ring.js";
import { withScratch } from "../scratch.js";
import { approximationOf, type CommonOptions, type CostOptions, type Problem, poseProblem } from "./problem.js";

/** The size of a result. Give one of the two. */
export interface SizeOptions {
  /** How many segments to draw; one more row than this is kept. */
  segments?: number | undefined;
  /** The share of rows to keep, above 0 and at most 1. */
  ratio?: number | undefined;
}

/** Finds a path through the problem's pins. There are more rows than `segments + 1`, and fewer pins. */
export type CountSolver = (problem: Problem, segments: number) => Uint32Array;

export function segmentsOf(series: Series, options: SizeOptions): number {
  if (checkOneOf(options, ["segments", "ratio"]) === "segments") return checkCount("segments", options.segments);
  const ratio = checkNumber("ratio", options.ratio, "above 0 and at most 1", (share) => share > 0 && share <= 1);
  return Math.max(1, Math.round(ratio * series.rows) - 1);
}

/** Runs `solve` between the steps that every method shares. The result has `segments` segments, or every row. */
export function solveByCount(
  series: Series,
  options: CommonOptions & CostOptions,
  wanted: number,
  solve: CountSolver,
): Approximation {
  const ring = options.cost === "perpendicular" && isRing(series);
  const segments = Math.min(series.rows - 1, ring ? Math.max(wanted, RING_SEGMENTS) : wanted);
  const problem = poseProblem(series, options, segments + 1);
  if (segments > wanted) problem.warnings.push(`A closed ring needs ${RING_SEGMENTS} segments, so it has that many.`);

  if (segments >= problem.complete.rows - 1) {
    const whole = approximationOf(problem, allRows(problem.complete.rows));
    return { ...whole, indices: withBlankRows(whole.indices, segments + 1) };
  }
  const solveThrough = (pins: Uint32Array): Uint32Array =>
    pins.length > segments ? pins : withScratch(() => solve({ ...problem, pins }, segments));
  const path = solveThrough(problem.pins);
  if (!ring || openRing(problem, path) === path) return approximationOf(problem, path);
  const opened = openRing(problem, problem.pins);
  return approximationOf(problem, opened.length > segments + 1 ? path : solveThrough(opened));
}

/** When every row with a value is kept, the count is made up with blank ones. */
function withBlankRows(indices: Uint32Array, count: number): Uint32Array {
  const blank = new Uint32Array(count - indices.length);
  for (let row = 0, next = 0, found = 0; found < blank.length; row++) {
    if (indices[next] === row) next++;
    else blank[found++] = row;
  }
  return blank.length === 0 ? indices : union(indices, blank);
}

/** Solves each stretch between two pins on its own, with a share of the segments in proportion to its rows. */
export function solveByStretch(
  pins: Uint32Array,
  segments: number,
  solve: (first: number, last: number, segments: number) => ArrayLike<number>,
): Uint32Array {
  const stretches = pins.length - 1;
  const innerRows = pins[stretches] - pins[0] - stretches;
  const path = new Uint32Array(segments + 1);
  let written = 0;
  for (let i = 1, given = 0; i <= stretches; i++) {
    const due = Math.round(((segments - stretches) * (pins[i] - pins[0] - i)) / innerRows);
    const part = due === given ? [pins[i - 1], pins[i]] : solve(pins[i - 1], pins[i], due - given + 1);
    path.set(part, written);
    written += part.length - 1;
    given = due;
  }
  return written === segments ? path : path.slice(0, written + 1);
}
