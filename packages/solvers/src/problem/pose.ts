import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import {
  type BatchCost,
  COST_NAMES,
  guardCost,
  kindedCost,
  perpendicularCost,
  refuseKinds,
  surchargeOf,
  withBatchCalls,
} from "@mrpyca/cost/internal";
import { OptionError, type Series } from "@mrpyca/series";
import {
  channelFactors,
  checkChoice,
  clockWarnings,
  isGrouped,
  onLineScale,
  partsOf,
  rowsOfParts,
} from "@mrpyca/series/internal";
import { completeSeries } from "./complete.js";
import { curveOf } from "./curve.js";
import { joinProblems } from "./join.js";
import { choosePins, showsGaps } from "./pins.js";
import type { Problem } from "./problem.js";

type Options = CommonOptions & CostOptions;

/** `budget` is the most vertices that the result may have. */
export function poseProblem(series: Series, options: Options, budget: number = Number.POSITIVE_INFINITY): Problem {
  const cost = checkCost(series, options);
  const { rows, looseChanges, warnings } = choosePins(series, options.keep ?? [], showsGaps(options), budget);
  const pins = rowsOfParts(series, rows);
  const parts = partsOf(series).map((part, g) => poseOne(part, options, cost, pins[g]));
  const problem = isGrouped(series) ? joinProblems(series, parts) : parts[0];
  return {
    ...problem,
    looseChanges,
    warnings: [...clockWarnings(series), ...warnings, ...costWarnings(series, options)],
  };
}

function checkCost(series: Series, { cost = "synchronous" }: Options): Problem["cost"] {
  if (cost === "perpendicular") refuseKinds(series);
  if (typeof cost === "string") return checkChoice("cost", cost, COST_NAMES);
  if (!isGrouped(series)) return guardCost(cost, series.rows);
  throw new OptionError(
    "A cost of your own is for the rows of one sensor. Simplify each series of splitGroups(series).",
  );
}

export function costWarnings({ channels }: Series, { cost }: Options): string[] {
  if (cost !== "perpendicular" || channels.length > 1) return [];
  return ["With one channel, the perpendicular cost takes time as the other coordinate."];
}

function poseOne(series: Series, options: Options, cost: Problem["cost"], pins: Uint32Array): Problem {
  const factors = channelFactors(series, options);
  const completed = completeSeries(onLineScale(series), pins);
  return {
    ...completed,
    series,
    options,
    factors,
    cost,
    surcharge: () => surchargeOf(completed.complete, completed.observed, series.kinds, factors),
    looseChanges: [],
    warnings: [],
  };
}

/** The problem's cost, on the rows of `complete`. */
export function costOf(problem: Problem): BatchCost {
  const { cost, complete, factors, sourceRows } = problem;
  if (cost === "synchronous") return kindedCost(complete, factors, problem.surcharge());
  if (cost === "perpendicular") return perpendicularCost(curveOf(problem));
  if (!sourceRows) return withBatchCalls(cost);
  return withBatchCalls({ rows: complete.rows, error: (start, end) => cost.error(sourceRows[start], sourceRows[end]) });
}

export function customCostError(option: "maxError" | "rmsError"): OptionError {
  return new OptionError(`${option} is a distance, so it cannot use a custom cost. Give segments or ratio instead.`, {
    option,
  });
}
