import { costOf } from "../problem/pose.js";
import type { Problem } from "../problem/problem.js";
import { fitOf } from "./choose.js";
import type { Effort } from "./effort.js";
import { fitSegments } from "./fit-segments.js";
import { settleOnValues } from "./settle.js";

/** A near-optimal path for a problem, whether or not its channels skip rows. */
export function fitProblem(problem: Problem, segments: number, effort: Effort): Uint32Array {
  const cost = costOf(problem);
  let path = fitSegments(cost, problem.pins, segments, effort);
  if (effort === "high") {
    // A denser search can settle in a worse valley, so the usual one competes with it.
    const usual = fitSegments(cost, problem.pins, segments, "medium");
    if (fitOf(cost.among(usual)).error < fitOf(cost.among(path)).error) path = usual;
  }
  return problem.exact || problem.cost !== "synchronous" ? path : settleOnValues(problem, path);
}
