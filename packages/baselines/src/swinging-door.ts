import { type CountSolver, type Problem, segmentsOf, solveByCount, solveByTolerance } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { checkOneOf } from "@mrpyca/series/internal";
import { checkCall, type ToleranceOptions } from "./options.js";

/** Halvings of the range of tolerances, in logarithms, when a size is asked for. */
const MOST_TRIES = 24;
const SMALLEST_SHARE = 1e-12;

/**
 * Bristol's swinging door, with a pair of doors for each channel. A row is kept as soon as the line to the next one
 * leaves the doors, so `maxError` holds. Given a size, it searches for a tolerance that gives at most that size.
 */
export function swingingDoor(series: Series, options: ToleranceOptions): Approximation {
  checkCall(series, options, ["maxError"]);
  checkOneOf(options, ["segments", "ratio", "maxError"]);
  if (options.maxError !== undefined) return solveByTolerance(series, options, options.maxError, swing);
  return solveByCount(series, options, segmentsOf(series, options), swingToSize);
}

function swing({ complete, pins }: Problem, tolerances: Float64Array): Uint32Array {
  const { channels, time, rows } = complete;
  const kept = [0];
  const lower = tolerances.map(() => Number.NEGATIVE_INFINITY);
  const upper = tolerances.map(() => Number.POSITIVE_INFINITY);
  for (let row = 1, anchor = 0, pin = 1; row < rows; row++) {
    // A repeated time hangs the doors on a span next to nothing, which they pass only if the row is level.
    const inverse = 1 / ((time ? Math.abs(time[row] - time[anchor]) : row - anchor) || 1e-200);
    let inside = true;
    for (let c = 0; c < channels.length; c++) {
      const rise = channels[c][row] - channels[c][anchor];
      if (rise * inverse < lower[c] || rise * inverse > upper[c]) inside = false;
      lower[c] = Math.max(lower[c], (rise - tolerances[c]) * inverse);
      upper[c] = Math.min(upper[c], (rise + tolerances[c]) * inverse);
    }
    if (inside && row < pins[pin]) continue;
    if (inside) pin++;
    else row--;
    anchor = row;
    kept.push(row);
    lower.fill(Number.NEGATIVE_INFINITY);
    upper.fill(Number.POSITIVE_INFINITY);
  }
  return Uint32Array.from(kept);
}

/** Each channel's tolerance is the same once scaled. */
const swingToSize: CountSolver = (problem, segments) => {
  const { factors, complete, pins } = problem;
  let loose =
    2 * Math.sqrt(2 * complete.rows) * Math.max(...factors.map((factor, c) => factor * complete.stats[c].deviation));
  let tight = loose * SMALLEST_SHARE;
  let best = pins;
  for (let tries = 0; tries < MOST_TRIES && loose > 0 && best.length <= segments; tries++) {
    const tolerance = Math.sqrt(loose) * Math.sqrt(tight);
    const path = swing(
      problem,
      factors.map((factor) => tolerance / factor),
    );
    if (path.length > segments + 1) tight = tolerance;
    else [loose, best] = [tolerance, path];
  }
  return best;
};
