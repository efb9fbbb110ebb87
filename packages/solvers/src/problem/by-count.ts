import type { CommonOptions, CostOptions, SizeOptions } from "@mrpyca/cost";
import type { Approximation, Series } from "@mrpyca/series";
import {
  allRows,
  checkCount,
  checkNumber,
  checkOneOf,
  counted,
  endsOf,
  isGrouped,
  segmentsForRatio,
  union,
} from "@mrpyca/series/internal";
import { poseProblem } from "./pose.js";
import type { Problem } from "./problem.js";
import { approximationOf } from "./result.js";
import { isRing, openRing, RING_SEGMENTS } from "./ring.js";

/** Finds a path through the problem's pins. There are more rows than `segments + 1`, and fewer pins. */
export type CountSolver = (problem: Problem, segments: number) => Uint32Array;

type LevelSolver = (problem: Problem, segments: number) => Uint32Array[];

export function segmentsOf(series: Series, options: SizeOptions): number {
  if (checkOneOf(options, ["segments", "ratio"]) === "segments") return checkCount("segments", options.segments);
  const ratio = checkNumber("ratio", options.ratio, "above 0 and at most 1", (share) => share > 0 && share <= 1);
  return segmentsForRatio(ratio, series.rows);
}

/** Runs `solve` between the steps that every method shares. The result has `segments` segments, or every row. */
export function solveByCount(
  series: Series,
  options: CommonOptions & CostOptions,
  wanted: number,
  solve: CountSolver,
): Approximation {
  return solveLevels(series, options, wanted, (problem, segments) => [solve(problem, segments)]).coarsest;
}

/** The same for a solver that returns the finer paths that it went through, after its answer. */
export function solveLevels(
  series: Series,
  options: CommonOptions & CostOptions,
  wanted: number,
  solve: LevelSolver,
): { coarsest: Approximation; finer: Approximation[] } {
  const ring = options.cost === "perpendicular" && !isGrouped(series) && isRing(series);
  const least = ring ? RING_SEGMENTS : endsOf(series).length - 1;
  const segments = Math.min(series.rows - 1, Math.max(wanted, least));
  const problem = poseProblem(series, options, segments + 1);
  if (segments > wanted) {
    const need = ring ? "A closed ring needs" : "Keeping the ends of every group takes";
    problem.warnings.push(`${need} ${counted(least, "segment")}, so it has that many.`);
  }

  if (segments >= problem.complete.rows - 1) {
    const whole = approximationOf(problem, allRows(problem.complete.rows));
    return { coarsest: { ...whole, indices: withBlankRows(whole.indices, segments + 1) }, finer: [] };
  }
  const paths = ring ? solveRing(problem, segments, solve) : solveThroughPins(problem, segments, solve);
  const [coarsest, ...finer] = paths.map((path) => approximationOf(problem, path));
  return { coarsest, finer };
}

function solveThroughPins(problem: Problem, segments: number, solve: LevelSolver): Uint32Array[] {
  return problem.pins.length > segments ? [problem.pins] : solve(problem, segments);
}

/** A ring that comes out as a line is solved again, through the corners of a triangle if there is room for them. */
function solveRing(problem: Problem, segments: number, solve: LevelSolver): Uint32Array[] {
  const paths = solveThroughPins(problem, segments, solve);
  const enclosesArea = openRing(problem, paths[0]) === paths[0];
  if (enclosesArea) return paths;
  const pins = openRing(problem, problem.pins);
  if (pins.length > segments + 1) return paths;
  return solveThroughPins({ ...problem, pins }, segments, solve);
}

/** When every row with a value is kept, the count is made up with blank ones. */
function withBlankRows(indices: Uint32Array, count: number): Uint32Array {
  const blank = new Uint32Array(count - indices.length);
  let next = 0;
  let found = 0;
  for (let row = 0; found < blank.length; row++) {
    if (indices[next] === row) next++;
    else blank[found++] = row;
  }
  return blank.length === 0 ? indices : union(indices, blank);
}

/** Solves each section between two pins on its own, with a share of the segments in proportion to its rows. */
export function solveBySection(
  pins: Uint32Array,
  segments: number,
  solve: (first: number, last: number, segments: number) => ArrayLike<number>,
): Uint32Array {
  const sections = pins.length - 1;
  const innerRows = pins[sections] - pins[0] - sections;
  const innerVertices = segments - sections;
  const path = new Uint32Array(segments + 1);
  let written = 0;
  let given = 0;
  for (let i = 1; i <= sections; i++) {
    const innerRowsSoFar = pins[i] - pins[0] - i;
    const due = Math.round((innerVertices * innerRowsSoFar) / innerRows);
    const part = due === given ? [pins[i - 1], pins[i]] : solve(pins[i - 1], pins[i], due - given + 1);
    path.set(part, written);
    written += part.length - 1;
    given = due;
  }
  return written === segments ? path : path.slice(0, written + 1);
}
