import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import {
  type BatchCost,
  COST_NAMES,
  guardCost,
  perpendicularCost,
  synchronousCost,
  toSamples,
  withBatchCalls,
} from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import { channelFactors, checkChoice } from "@mrpyca/series/internal";
import { completeSeries } from "./complete.js";
import { curveOf } from "./curve.js";
import { choosePins, showsGaps } from "./pins.js";
import type { Problem } from "./problem.js";

/** `budget` is the most vertices that the result may have. */
export function poseProblem(
  series: Series,
  options: CommonOptions & CostOptions,
  budget: number = Number.POSITIVE_INFINITY,
): Problem {
  const factors = channelFactors(series, options);
  const { cost: given = "synchronous" } = options;
  const cost = typeof given === "string" ? checkChoice("cost", given, COST_NAMES) : guardCost(given, series.rows);
  const { rows: pins, warnings } = choosePins(series, options.keep ?? [], showsGaps(options), budget);
  if (cost === "perpendicular" && series.channels.length === 1) {
    warnings.push("With one channel, the perpendicular cost takes time as the other coordinate.");
  }
  return { ...completeSeries(series, pins), series, options, factors, cost, warnings };
}

/** The problem's cost, on the rows of `complete`. */
export function costOf(problem: Problem): BatchCost {
  const { cost, complete, factors, sourceRows } = problem;
  if (cost === "synchronous") return synchronousCost(toSamples(complete, factors));
  if (cost === "perpendicular") return perpendicularCost(curveOf(problem));
  if (!sourceRows) return withBatchCalls(cost);
  return withBatchCalls({ rows: complete.rows, error: (start, end) => cost.error(sourceRows[start], sourceRows[end]) });
}
