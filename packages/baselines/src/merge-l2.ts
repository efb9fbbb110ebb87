import {
  copyPiece,
  kindedError,
  PIECE,
  perpendicularCost,
  pieceError,
  pieceStride,
  prepend,
  summarise,
  toSamples,
} from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { allRows } from "@mrpyca/series/internal";
import { curveOf, type Problem } from "@mrpyca/solvers/internal";
import { type Elimination, eliminate } from "./elimination.js";
import { type ShapeOptions, toSize } from "./options.js";

const { SPAN } = PIECE;

/**
 * Merge-L2 (Pikaz and Dinstein): drops, one at a time, the vertex whose loss adds least to the squared error.
 * @example
 * ```js
 * import { mergeL2 } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(mergeL2(series, { segments: 4 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function mergeL2(series: Series, options: ShapeOptions): Approximation {
  return toSize(series, options, ["cost"], (problem, segments) =>
    eliminate(problem.pins, segments + 1, addedError(problem)),
  );
}

/** Each segment keeps its moments at its first row, so that trying a merge takes O(p). */
function addedError(problem: Problem): Elimination {
  const errors = new Float64Array(problem.complete.rows);
  const record = (before: number, row: number, cost: number): void => {
    errors[before] += errors[row] + cost;
  };
  if (problem.cost === "perpendicular") {
    const { error } = perpendicularCost(curveOf(problem));
    return { cost: (before, row, after) => error(before, after) - errors[before] - errors[row], dropped: record };
  }
  const error = kindedError(problem.complete, problem.factors, problem.surcharge());
  const samples = toSamples(problem.complete, problem.factors);
  const stride = pieceStride(samples.channels.length);
  const pieces = summarise(samples, allRows(samples.rows));
  const merged = new Float64Array(stride);
  const merge = (before: number, row: number): void => {
    copyPiece(merged, 0, pieces, row * stride, stride);
    prepend(merged, 0, pieces, before * stride, stride);
  };
  return {
    cost(before, row, after) {
      merge(before, row);
      // Moments cannot tell the error of a chord whose ends tie in time.
      const joined = merged[SPAN] === 0 ? error(before, after) : pieceError(merged, 0, stride);
      return joined - errors[before] - errors[row];
    },
    dropped(before, row, cost) {
      merge(before, row);
      copyPiece(pieces, before * stride, merged, 0, stride);
      record(before, row, cost);
    },
  };
}
