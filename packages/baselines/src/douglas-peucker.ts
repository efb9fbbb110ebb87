import { type Farthest, farthestBeyond, farthestFromSegment, farthestInTime, toSamples } from "@mrpyca/cost/internal";
import { MinHeap } from "@mrpyca/runtime";
import type { Approximation, Series } from "@mrpyca/series";
import { checkOneOf } from "@mrpyca/series/internal";
import {
  curveOf,
  type Problem,
  segmentsOf,
  solveByCount,
  solveByTolerance,
  splitBeyond,
  splitCurve,
} from "@mrpyca/solvers/internal";
import { checkCall, type ShapeOptions, type ToleranceOptions } from "./options.js";

/** Options of {@link douglasPeucker}. */
export interface DouglasPeuckerOptions extends ToleranceOptions, ShapeOptions {}

/**
 * Douglas and Peucker's method: splits at the furthest row, down to a tolerance, or furthest first up to a size.
 * Across channels the distance is Euclidean, but a time-synchronous tolerance holds for each channel on its own.
 * @example
 * ```js
 * import { douglasPeucker } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(douglasPeucker(series, { maxError: 0.5 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function douglasPeucker(series: Series, options: DouglasPeuckerOptions): Approximation {
  checkCall(series, options, ["maxError", "cost"]);
  checkOneOf(options, ["segments", "ratio", "maxError"]);
  if (options.maxError !== undefined) return solveByTolerance(series, options, options.maxError, splitToTolerance);
  return solveByCount(series, options, segmentsOf(series, options), splitToSize);
}

function splitToTolerance(problem: Problem, tolerances: Float64Array): Uint32Array {
  const { pins, complete, cost } = problem;
  if (cost === "perpendicular") return splitCurve(problem, pins, tolerances);
  return splitBeyond(pins, farthestBeyond(complete.channels, complete.time, tolerances), 0);
}

function splitToSize(problem: Problem, segments: number): Uint32Array {
  const { pins, complete, factors, cost } = problem;
  const findFarthest =
    cost === "perpendicular" ? farthestFromSegment(curveOf(problem)) : farthestInTime(toSamples(complete, factors));
  const found: Farthest = { row: 0, distance: 0 };
  // Segment k starts at vertices[k].
  const vertices = new Uint32Array(segments + 1);
  const ends = new Uint32Array(segments + 1);
  const splits = new Uint32Array(segments + 1);
  const queue = new MinHeap(segments);
  const offer = (k: number, start: number, end: number): void => {
    vertices[k] = start;
    ends[k] = end;
    if (end - start < 2) return;
    findFarthest(start, end, found);
    splits[k] = found.row;
    queue.push(k, -found.distance);
  };
  pins.forEach((pin, k) => {
    offer(k, pin, pins[k + 1] ?? pin);
  });
  for (let count = pins.length; count <= segments; count++) {
    const k = queue.pop();
    const split = splits[k];
    offer(count, split, ends[k]);
    offer(k, vertices[k], split);
  }
  return vertices.sort();
}
