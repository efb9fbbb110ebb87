import { searchFlat } from "../flat-search.js";
import { costOf } from "../problem/pose.js";
import type { Problem } from "../problem/problem.js";
import { fitOf } from "./choose.js";
import type { Effort } from "./effort.js";
import { fitSegments } from "./fit-segments.js";
import { settleOnValues } from "./settle.js";

/** A near-optimal path for a problem, whether or not its channels skip rows. */
export function fitProblem(problem: Problem, segments: number, effort: Effort): Uint32Array {
  const path = searchFlat(costOf(problem), problem.pins, (search) => {
    const fitted = fitSegments(search, segments, effort);
    if (effort !== "high") return fitted.slice();
    // A denser search can settle in a worse valley, so the usual one competes with it.
    const usual = fitSegments(search, segments, "medium");
    return (fitOf(search.among(usual)).error < fitOf(search.among(fitted)).error ? usual : fitted).slice();
  });
  return problem.exact || problem.cost !== "synchronous" ? path : settleOnValues(problem, path);
}
