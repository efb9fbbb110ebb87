// What every solver and baseline shares: options become a problem on complete rows, and its path an Approximation.
import type { Approximation, ScaleOptions, Series } from "@mrpyca/series";
import { channelFactors, checkChoice, measureChecked, SCALE_OPTIONS } from "@mrpyca/series/internal";
import { measureCurve, toCurve } from "../curve/curve.js";
import { perpendicularCost } from "../curve/perpendicular.js";
import { toSamples } from "../samples.js";
import { type BatchCost, guardCost, type SegmentCost, withBatchCalls } from "../segment-cost.js";
import { synchronousCost } from "../synchronous.js";
import { type Completed, completeSeries, toSourceRows } from "./complete.js";
import { choosePins } from "./pins.js";

/** The built-in costs: the distance from the chord at the row's time, or the shortest distance to the chord. */
export type CostName = "synchronous" | "perpendicular";

/** Options that every way of simplifying takes. */
export interface CommonOptions extends ScaleOptions {
  /** Rows to keep whatever the error. They count towards the segments. */
  keep?: ArrayLike<number> | undefined;
  /** `"keep"` (default) keeps the edges of each gap and one missing row between them; `"bridge"` draws across. */
  gaps?: "keep" | "bridge" | undefined;
}

/** Chooses what a solver minimises. */
export interface CostOptions {
  /** Default `"synchronous"`. Use `"perpendicular"` for shapes whose timing does not matter, or give your own. */
  cost?: CostName | SegmentCost | undefined;
}

export const COMMON_OPTIONS: readonly string[] = [...SCALE_OPTIONS, "keep", "gaps"];

export interface Problem extends Completed {
  readonly series: Series;
  readonly options: CommonOptions;
  readonly factors: Float64Array;
  readonly cost: CostName | SegmentCost;
  readonly warnings: string[];
}

/** `budget` is the most vertices that the result may have. */
export function poseProblem(
  series: Series,
  options: CommonOptions & CostOptions,
  budget: number = Number.POSITIVE_INFINITY,
): Problem {
  const factors = channelFactors(series, options);
  const { cost = "synchronous" } = options;
  const checked =
    typeof cost === "string"
      ? checkChoice("cost", cost, ["synchronous", "perpendicular"])
      : guardCost(cost, series.rows);
  const showGaps = checkChoice("gaps", options.gaps ?? "keep", ["keep", "bridge"]) === "keep";
  const { rows, warnings } = choosePins(series, options.keep ?? [], showGaps, budget);
  if (cost === "perpendicular" && series.channels.length === 1) {
    warnings.push("With one channel, the perpendicular cost takes time as the other coordinate.");
  }
  return { ...completeSeries(series, rows), series, options, factors, cost: checked, warnings };
}

/** The problem's cost, on the rows of `complete`. */
export function costOf(problem: Problem): BatchCost {
  const { cost, complete, factors, sourceRows } = problem;
  if (cost === "synchronous") return synchronousCost(toSamples(complete, factors));
  if (cost === "perpendicular") return perpendicularCost(toCurve(problem));
  if (!sourceRows) return withBatchCalls(cost);
  return withBatchCalls({ rows: complete.rows, error: (start, end) => cost.error(sourceRows[start], sourceRows[end]) });
}

/** The result of keeping `path`, rows of `complete`, with errors measured on the series itself. */
export function approximationOf(problem: Problem, path: Uint32Array, tolerances?: Float64Array): Approximation {
  const { series, cost, factors, warnings } = problem;
  const indices = toSourceRows(problem, path);
  if (cost === "perpendicular") return { indices, ...measureCurve(problem, path, tolerances), warnings };
  const measured = { ...measureChecked(series, indices, factors), warnings };
  if (cost === "synchronous") return measured;
  let squares = 0;
  for (let k = 1; k < indices.length; k++) squares += cost.error(indices[k - 1], indices[k]);
  return { ...measured, error: Math.sqrt(squares) };
}
