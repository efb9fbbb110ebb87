// The top-down splitting of Douglas and Peucker.
import { type Farthest, type FindFarthest, farthestFromSegment } from "@mrpyca/cost/internal";
import { curveWithin } from "./curve.js";
import type { Problem } from "./problem.js";

/**
 * Splits each segment of `path` at its furthest row while that is beyond `limit`. Gives up after reading `mostRows`, or
 * on reaching `tooMany` vertices.
 */
export function trySplitBeyond(
  path: Uint32Array,
  findFarthest: FindFarthest,
  limit: number,
  mostRows: number = Number.POSITIVE_INFINITY,
  tooMany: number = Number.POSITIVE_INFINITY,
): Uint32Array | undefined {
  const kept: number[] = [];
  const found: Farthest = { row: 0, distance: 0 };
  // The ends of the segments still to check, nearest last.
  const ends = Array.from(path).reverse();
  let start = path[0];
  let read = 0;
  while (ends.length > 0) {
    const end = ends[ends.length - 1];
    found.distance = 0;
    if (end - start > 1) findFarthest(start, end, found);
    read += end - start;
    if (read > mostRows || kept.length + ends.length >= tooMany) return undefined;
    if (found.distance > limit) {
      ends.push(found.row);
    } else {
      ends.pop();
      kept.push(end);
      start = end;
    }
  }
  return Uint32Array.from(kept);
}

export function splitBeyond(path: Uint32Array, findFarthest: FindFarthest, limit: number): Uint32Array {
  return trySplitBeyond(path, findFarthest, limit) as Uint32Array;
}

/** Splits by the distance to the segment, until the curve is within its tolerances. */
export function splitCurve(problem: Problem, path: Uint32Array, tolerances: Float64Array): Uint32Array {
  const curve = curveWithin(problem, tolerances);
  return splitBeyond(path, farthestFromSegment(curve), curve.reach ** 2);
}
