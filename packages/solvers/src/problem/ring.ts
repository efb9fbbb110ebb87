import type { Series } from "@mrpyca/series";
import { union } from "@mrpyca/series/internal";
import type { Problem } from "../problem/problem.js";
import { toCurve } from "./curve.js";
import { alongChord } from "./segment-distance.js";

/** The fewest segments that enclose anything. */
export const RING_SEGMENTS = 3;

export function isRing({ channels, rows }: Series): boolean {
  return rows > RING_SEGMENTS && channels.length > 1 && channels.every((values) => values[0] === values[rows - 1]);
}

/** `path` itself if it encloses an area; otherwise with the one or two rows that give it the widest triangle. */
export function openRing(problem: Problem, path: Uint32Array): Uint32Array {
  const curve = toCurve(problem);
  const offLine = (through: number, row: number): number => {
    const along = alongChord(curve, 0, through, row);
    let distance = 0;
    curve.channels.forEach((values, c) => {
      distance += ((values[row] - values[0] - along * (values[through] - values[0])) * curve.factors[c]) ** 2;
    });
    return distance;
  };
  const furthest = (through: number, avoid: number): number => {
    let best = avoid === 1 ? 2 : 1;
    let largest = 0;
    for (let row = 1; row < curve.rows - 1; row++) {
      const distance = offLine(through, row);
      if (distance > largest && row !== avoid) [best, largest] = [row, distance];
    }
    return best;
  };
  const second = path.find((row) => offLine(0, row) > 0) ?? furthest(0, 0);
  const rounding = offLine(0, second) * Number.EPSILON;
  if (path.some((row) => offLine(second, row) > rounding)) return path;
  return union(path, Uint32Array.of(second, furthest(second, second)).sort());
}
