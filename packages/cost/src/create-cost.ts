import { InputError, OptionError, type ScaleOptions, type Series } from "@mrpyca/series";
import {
  channelFactors,
  checkChoice,
  checkNumber,
  checkOptionNames,
  checkSeries,
  isGrouped,
  onLineScale,
  SCALE_OPTIONS,
  show,
} from "@mrpyca/series/internal";
import { kindedError, surchargeOf } from "./kinded.js";
import { perpendicularCost } from "./perpendicular/perpendicular.js";
import { refuseKinds } from "./perpendicular/refuse-kinds.js";
import { toCurve } from "./samples.js";
import { COST_NAMES, type CostName, type SegmentCost } from "./segment-cost.js";

/** Options of {@link createCost}. */
export interface CreateCostOptions extends ScaleOptions {
  /** Default `"synchronous"`. */
  cost?: CostName | undefined;
}

/**
 * A built-in cost, to query or to wrap in your own. A call takes the same time whatever the segment's length.
 * The series must have no missing cells.
 * @example
 * ```js
 * import { createCost } from "@mrpyca/cost";
 * import { createSeries } from "@mrpyca/series";
 *
 * const cost = createCost(createSeries({ channels: [[0, 3, 0, 4, 0]] }), { scale: "none" });
 * console.log(cost.error(0, 4)); // 25
 * ```
 */
export function createCost(series: Series, options: CreateCostOptions = {}): SegmentCost {
  checkSeries(series);
  checkOptionNames(options, ["cost", ...SCALE_OPTIONS]);
  const name = checkChoice("cost", options.cost ?? "synchronous", COST_NAMES);
  if (isGrouped(series)) {
    throw new OptionError("A cost is for the rows of one sensor. Make one for each series of splitGroups(series).");
  }
  refuseMissingCells(series);
  return withCheckedRows(builtInCost(series, name, options));
}

/** A channel that is missing altogether is allowed, and adds no error. */
function refuseMissingCells({ rows, stats, names, channels }: Series): void {
  const gappy = stats.findIndex(({ missing }) => missing > 0 && missing < rows);
  if (gappy < 0) return;
  throw new InputError(
    `Channel ${show(names[gappy])}, row ${channels[gappy].findIndex(Number.isNaN)} is missing, and a segment that ` +
      "ends there has no error. Drop or fill such rows, or call simplify, which handles them.",
  );
}

function builtInCost(series: Series, name: CostName, options: ScaleOptions): SegmentCost {
  const { rows, stats } = series;
  if (stats.every(({ missing }) => missing === rows)) return { rows, error: () => 0 };
  const factors = channelFactors(series, options);
  const lines = onLineScale(series);
  const channels = lines.channels.map((values, c) => (stats[c].missing === rows ? new Float64Array(rows) : values));
  const complete = { ...lines, channels };
  if (name === "synchronous")
    return { rows, error: kindedError(complete, factors, surchargeOf(complete, channels, series.kinds, factors)) };
  refuseKinds(series);
  return perpendicularCost(toCurve(complete, factors, options.scale));
}

function withCheckedRows({ rows, error }: SegmentCost): SegmentCost {
  const startRule = `a row number up to ${rows - 1}`;
  const endRule = `${startRule}, not before start`;
  const isRow = (row: number): boolean => Number.isInteger(row) && row >= 0 && row < rows;
  return {
    rows,
    error(start, end) {
      checkNumber("start", start, startRule, isRow);
      checkNumber("end", end, endRule, (row) => isRow(row) && row >= start);
      return error(start, end);
    },
  };
}
