import { costOf, type Problem } from "@mrpyca/cost/internal";
import type { Effort } from "./effort.js";
import { fitSegments } from "./fit-segments.js";
import { settleOnValues } from "./settle.js";

/** A near-optimal path for a problem, whether or not its channels skip rows. */
export function fitProblem(problem: Problem, segments: number, effort: Effort): Uint32Array {
  const path = fitSegments(costOf(problem), problem.pins, segments, effort);
  return problem.exact || problem.cost !== "synchronous" ? path : settleOnValues(problem, path);
}
