import type { SegmentCost } from "@mrpyca/cost";
import { alongChord, type Samples } from "@mrpyca/cost/internal";
import type { Approximation } from "@mrpyca/series";
import {
  counted,
  hasRow,
  measureChecked,
  poolGroups,
  rootMeanSquare,
  withListedIndices,
} from "@mrpyca/series/internal";
import { toSourceRows } from "./complete.js";
import { curveOf, curveWithin } from "./curve.js";
import { splitPath } from "./join.js";
import type { Problem } from "./problem.js";

/** The result of keeping `path`, rows of `complete`, with errors measured on the series itself. */
export function approximationOf(problem: Problem, path: Uint32Array, tolerances?: Float64Array): Approximation {
  const { series, parts } = problem;
  const own = parts && splitPath(parts, path).map((each, g) => measureOne(parts[g], each));
  const result = own ? poolGroups(series, own, []) : measureOne(problem, path, tolerances);
  return withListedIndices({ ...result, warnings: [...problem.warnings, ...lostChanges(problem, result.indices)] });
}

function lostChanges({ looseChanges }: Problem, indices: Uint32Array): string[] {
  const lost = looseChanges.filter((row) => !hasRow(indices, row)).length;
  if (lost === 0) return [];
  return [
    `There are too few segments to keep every state: ${counted(lost, "change")} of state ${lost === 1 ? "is" : "are"} lost.`,
  ];
}

function measureOne(problem: Problem, path: Uint32Array, tolerances?: Float64Array): Approximation {
  const { series, cost, factors } = problem;
  const indices = toSourceRows(problem, path);
  if (cost === "perpendicular") return { indices, ...measureCurve(problem, path, tolerances), warnings: [] };
  const measured = measureChecked(series, indices, factors);
  return cost === "synchronous" ? measured : { ...measured, error: errorUnder(cost, indices) };
}

function errorUnder(cost: SegmentCost, indices: Uint32Array): number {
  let squares = 0;
  for (let k = 1; k < indices.length; k++) squares += cost.error(indices[k - 1], indices[k]);
  return Math.sqrt(squares);
}

/**
 * `error` is of the step from each row to the nearest point of its segment, and a channel's errors are its part of that step.
 * Rows with a missing coordinate add nothing.
 */
function measureCurve(
  problem: Problem,
  path: Uint32Array,
  tolerances?: Float64Array,
): Pick<Approximation, "error" | "channels"> {
  const { series, observed } = problem;
  const curve = curveOf(problem);
  // Under tolerances, the nearest point is that of the scale which they set.
  const forNearest = tolerances && curveWithin(problem, tolerances);
  const gappy = observed.filter((_, c) => series.stats[c].missing > 0 && series.stats[c].missing < series.rows);
  const squares = new Float64Array(curve.channels.length);
  const largest = new Float64Array(curve.channels.length);
  let total = 0;
  for (let k = 1; k < path.length; k++) {
    const start = path[k - 1];
    const end = path[k];
    for (let row = start + 1; row < end; row++) {
      if (gappy.length > 0 && gappy.some((values) => Number.isNaN(values[row]))) continue;
      const scaled = nearestOn(curve, start, end, row);
      const onSegment = forNearest ? nearestOn(forNearest, start, end, row) : scaled;
      for (let c = 0; c < squares.length; c++) {
        const values = curve.channels[c];
        const offset = values[row] - values[start];
        const rise = values[end] - values[start];
        total += ((offset - scaled * rise) * curve.factors[c]) ** 2;
        squares[c] += (offset - onSegment * rise) ** 2;
        largest[c] = Math.max(largest[c], Math.abs(offset - onSegment * rise));
      }
    }
  }
  const channels = series.names.map((name, c) => ({
    name,
    rmsError: rootMeanSquare(series, c, squares[c]),
    maxError: largest[c],
  }));
  return { error: Math.sqrt(total), channels };
}

/** From 0 at `start` to 1 at `end`. */
function nearestOn(curve: Samples, start: number, end: number, row: number): number {
  return Math.min(1, Math.max(0, alongChord(curve, start, end, row)));
}
