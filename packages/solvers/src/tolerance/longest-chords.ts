// There is no cone for a distance in p dimensions, so on a curve each segment reaches as far as a search of chords finds.
import { type Farthest, farthestFromSegment } from "@mrpyca/cost/internal";
import { curveWithin } from "../problem/curve.js";
import type { Problem } from "../problem/problem.js";

/** A chord this many times as long as the longest that fits, and a few rows more, may fit again as a curve turns back. */
const OVERSHOOT = 2;
const OVERSHOOT_ROWS = 2;
/** Each try lengthens the chord by this factor. */
const GROWTH = 1.1;

export function longestChords(problem: Problem, tolerances: Float64Array): Uint32Array {
  const curve = curveWithin(problem, tolerances);
  const findFarthest = farthestFromSegment(curve);
  const found: Farthest = { row: 0, distance: 0 };
  const path = [0];
  let start = 0;
  const fits = (length: number): boolean => {
    findFarthest(start, start + length, found);
    return found.distance <= curve.reach ** 2;
  };
  for (const pin of problem.pins) {
    while (start < pin) {
      start += longestFitting(fits, pin - start);
      path.push(start);
    }
  }
  return Uint32Array.from(path);
}

/** Grows a length while there is hope, and then bisects the step after the last one that fitted. */
function longestFitting(fits: (length: number) => boolean, most: number): number {
  const longer = (length: number): number => Math.min(most, Math.ceil(length * GROWTH));
  let good = 1;
  let tried = 1;
  while (tried < most && tried <= OVERSHOOT * good + OVERSHOOT_ROWS) {
    tried = longer(tried);
    if (fits(tried)) good = tried;
  }
  let bad = longer(good);
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
