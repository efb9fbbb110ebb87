import { searchFlat } from "../flat-search.js";
import { costOf } from "../problem/pose.js";
import type { Problem } from "../problem/problem.js";
import { fitOf } from "./choose.js";
import type { Effort } from "./effort.js";
import { fitSegments } from "./fit-segments.js";
import { settleOnValues } from "./settle.js";
import { fitThroughTurns } from "./turns.js";

/** A near-optimal path for a problem, whether or not its channels skip rows. */
export function fitProblem(problem: Problem, segments: number, effort: Effort): Uint32Array {
  const cost = costOf(problem);
  const fitThrough = (pins: Uint32Array): Uint32Array =>
    searchFlat(cost, pins, (search) => {
      const fitted = fitSegments(search, segments, effort);
      if (effort !== "high") return fitted.slice();
      // A denser search can settle in a worse valley, so the usual one competes with it.
      const usual = fitSegments(search, segments, "medium");
      return (fitOf(search.among(usual)).error < fitOf(search.among(fitted)).error ? usual : fitted).slice();
    });
  if (problem.cost === "perpendicular") return fitThroughTurns(problem, segments, fitThrough);
  const path = fitThrough(problem.pins);
  return problem.exact || problem.cost !== "synchronous" ? path : settleOnValues(problem, path);
}
