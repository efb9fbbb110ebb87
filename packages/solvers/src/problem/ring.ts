import { alongChord, type Samples } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import { union } from "@mrpyca/series/internal";
import { curveOf } from "./curve.js";
import type { Problem } from "./problem.js";

/** The fewest segments that enclose anything. */
export const RING_SEGMENTS = 3;

export function isRing({ channels, rows }: Series): boolean {
  return rows > RING_SEGMENTS && channels.length > 1 && channels.every((values) => values[0] === values[rows - 1]);
}

/** `path` itself if it encloses an area; otherwise with the one or two rows that give it the widest triangle. */
export function openRing(problem: Problem, path: Uint32Array): Uint32Array {
  const curve = curveOf(problem);
  const second = path.find((row) => offLine(curve, 0, row) > 0) ?? furthestOffLine(curve, 0);
  const rounding = offLine(curve, 0, second) * Number.EPSILON;
  if (path.some((row) => offLine(curve, second, row) > rounding)) return path;
  return union(path, Uint32Array.of(second, furthestOffLine(curve, second)).sort());
}

/** A row's squared distance from the line through row 0 and row `through`; from that point, if the two coincide. */
function offLine(curve: Samples, through: number, row: number): number {
  const along = alongChord(curve, 0, through, row);
  let distance = 0;
  curve.channels.forEach((values, c) => {
    distance += ((values[row] - values[0] - along * (values[through] - values[0])) * curve.factors[c]) ** 2;
  });
  return distance;
}

/** An inner row other than `through`. */
function furthestOffLine(curve: Samples, through: number): number {
  let furthest = through === 1 ? 2 : 1;
  let largest = 0;
  for (let row = 1; row < curve.rows - 1; row++) {
    const distance = offLine(curve, through, row);
    if (distance > largest && row !== through) {
      furthest = row;
      largest = distance;
    }
  }
  return furthest;
}
