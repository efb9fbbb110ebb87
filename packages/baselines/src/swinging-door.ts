import type { Approximation, Series } from "@mrpyca/series";
import { checkOneOf } from "@mrpyca/series/internal";
import { type Problem, segmentsOf, solveByCount, solveByTolerance } from "@mrpyca/solvers/internal";
import { checkCall, type ToleranceOptions } from "./options.js";

/** Halvings of the range of tolerances, in logarithms, when a size is asked for. */
const MOST_TRIES = 24;
/** The tightest tolerance tried, as a share of the loosest. */
const SMALLEST_SHARE = 1e-12;
/** A repeated time hangs the doors on a span next to nothing, which they pass only if the row is level. */
const NO_SPAN = 1e-200;

/**
 * Bristol's swinging door, with a pair of doors for each channel. A row is kept as soon as the line to the next one
 * leaves the doors, so `maxError` holds. Given a size, it searches for a tolerance that gives at most that size.
 * @example
 * ```js
 * import { swingingDoor } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(swingingDoor(series, { maxError: 0.5 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function swingingDoor(series: Series, options: ToleranceOptions): Approximation {
  checkCall(series, options, ["maxError"]);
  checkOneOf(options, ["segments", "ratio", "maxError"]);
  if (options.maxError !== undefined) return solveByTolerance(series, options, options.maxError, swing);
  return solveByCount(series, options, segmentsOf(series, options), swingToSize);
}

function swing({ complete, pins }: Problem, tolerances: Float64Array): Uint32Array {
  const doors = { lower: new Float64Array(tolerances.length), upper: new Float64Array(tolerances.length) };
  const kept = [0];
  let anchor = 0;
  for (const pin of pins) {
    while (anchor < pin) {
      anchor = lastInsideDoors(complete, tolerances, doors, anchor, pin);
      kept.push(anchor);
    }
  }
  return Uint32Array.from(kept);
}

/** The row before the first whose line from `anchor` leaves the doors, or `last` if none does. */
function lastInsideDoors(
  { channels, time }: Series,
  tolerances: Float64Array,
  { lower, upper }: { lower: Float64Array; upper: Float64Array },
  anchor: number,
  last: number,
): number {
  lower.fill(Number.NEGATIVE_INFINITY);
  upper.fill(Number.POSITIVE_INFINITY);
  for (let row = anchor + 1; row <= last; row++) {
    const span = time ? Math.abs(time[row] - time[anchor]) : row - anchor;
    const inverse = 1 / (span === 0 ? NO_SPAN : span);
    for (let c = 0; c < channels.length; c++) {
      const rise = channels[c][row] - channels[c][anchor];
      if (rise * inverse < lower[c] || rise * inverse > upper[c]) return row - 1;
      lower[c] = Math.max(lower[c], (rise - tolerances[c]) * inverse);
      upper[c] = Math.min(upper[c], (rise + tolerances[c]) * inverse);
    }
  }
  return last;
}

/** Each channel's tolerance is the same once scaled. */
function swingToSize(problem: Problem, segments: number): Uint32Array {
  const { factors, complete, pins } = problem;
  // No two values of a channel lie further apart than √(2N) deviations, so twice that keeps only the pins.
  const deviation = Math.max(...factors.map((factor, c) => factor * complete.stats[c].deviation));
  let loose = 2 * Math.sqrt(2 * complete.rows) * deviation;
  let tight = loose * SMALLEST_SHARE;
  let best = pins;
  for (let tries = 0; tries < MOST_TRIES && loose > 0 && best.length <= segments; tries++) {
    const tolerance = Math.sqrt(loose) * Math.sqrt(tight);
    const tolerances = factors.map((factor) => tolerance / factor);
    const path = swing(problem, tolerances);
    if (path.length > segments + 1) {
      tight = tolerance;
    } else {
      loose = tolerance;
      best = path;
    }
  }
  return best;
}
