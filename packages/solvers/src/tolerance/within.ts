import {
  farthestBeyond,
  farthestFromSegment,
  type Problem,
  prune,
  repair,
  splitBeyond,
  splitCurve,
  toCurve,
} from "@mrpyca/cost/internal";
import type { Effort } from "../fit/effort.js";
import { shortestPath } from "./shortest-path.js";

/** Up to this many rows, every row may start a segment, so the count is the least possible. */
const EXHAUSTIVE_ROWS = 20_000;
/** Beyond that, the search reads each row about this many times; a series under `LONG_ROWS` gets the time of one that long. */
const STARTS_PER_VERTEX: Record<Effort, number> = { low: 4, medium: 12, high: 64 };
const LONG_ROWS = 1e6;
/** Douglas-Peucker is quadratic on periodic signals. As a cross-check it gets this many reads of each row. */
const SPLIT_READS = 64;

/** Close to the fewest vertices that keep every channel within its tolerance. */
export function fewestWithin(problem: Problem, tolerances: Float64Array, effort: Effort): Uint32Array {
  if (problem.cost === "perpendicular") return fewestOnCurve(problem, tolerances);
  const { complete, observed, pins } = problem;
  const exhaustive = complete.rows <= EXHAUSTIVE_ROWS;
  const starts = exhaustive
    ? complete.rows
    : Math.ceil(STARTS_PER_VERTEX[effort] * Math.max(1, LONG_ROWS / complete.rows));
  const path = shortestPath(problem, tolerances, starts);
  if (!problem.exact) {
    return shorter(...[path, pins].map((from) => prune(problem, repair(problem, from, tolerances), tolerances)));
  }
  if (exhaustive || path.length === pins.length) return path;
  const split = splitBeyond(pins, farthestBeyond(observed, complete.time, tolerances), 0, SPLIT_READS * complete.rows);
  return shorter(path, split ?? path);
}

function shorter(...paths: Uint32Array[]): Uint32Array {
  return paths.reduce((best, path) => (path.length < best.length ? path : best));
}

/** A chord this many times as long as the longest that fits may fit again, as a curve turns back into line. */
const OVERSHOOT = 2;
/** Each try lengthens the chord by this factor. */
const GROWTH = 1.1;

/** There is no cone for a distance in p dimensions, so each segment reaches as far as a search of chords finds. */
function fewestOnCurve(problem: Problem, tolerances: Float64Array): Uint32Array {
  const curve = toCurve(problem, tolerances);
  const findFarthest = farthestFromSegment(curve);
  const found = { row: 0, distance: 0 };
  const fits = (start: number, end: number): boolean => {
    findFarthest(start, end, found);
    return found.distance <= curve.reach ** 2;
  };
  const path = [0];
  for (const pin of problem.pins) {
    for (let start = path[path.length - 1]; start < pin; path.push(start)) {
      let good = 1;
      const longer = (length: number): number => Math.min(pin - start, Math.ceil(length * GROWTH));
      for (let length = 1; length < pin - start && length <= OVERSHOOT * good + 2; ) {
        length = longer(length);
        if (fits(start, start + length)) good = length;
      }
      for (let bad = longer(good); bad - good > 1; ) {
        const middle = (good + bad) >>> 1;
        if (fits(start, start + middle)) good = middle;
        else bad = middle;
      }
      start += good;
    }
  }
  return shorter(Uint32Array.from(path), splitCurve(problem, problem.pins, tolerances));
}
