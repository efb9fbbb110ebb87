// One call in a process or a page that has made none. The suite of this name bundles it, and runs it in both.
import { createSeries } from "@mrpyca/series";
import { simplify } from "@mrpyca/solvers";
import { pointsOf, simplifyPoints } from "./rivals/simplify-js.js";
import { timed } from "./timing.js";

/** Segments are for mrpyca, and a tolerance is for simplify-js. */
export type Call = { segments: number } | { tolerance: number };

/** Each library's input is made from the two channels in `doubles` before the clock starts. */
export function timeFirstCall(doubles: ArrayBuffer, call: Call): number {
  const values = new Float64Array(doubles);
  const channels = [values.subarray(0, values.length / 2), values.subarray(values.length / 2)];
  if ("segments" in call) return timed(() => simplify(createSeries({ channels }), call))[1];
  const points = pointsOf(channels);
  return timed(() => simplifyPoints(points, call.tolerance))[1];
}
