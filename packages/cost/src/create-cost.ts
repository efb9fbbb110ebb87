import { InputError, type ScaleOptions, type Series } from "@mrpyca/series";
import { checkChoice, checkNumber, checkOptionNames, checkSeries, SCALE_OPTIONS, show } from "@mrpyca/series/internal";
import { type CostName, costOf, poseProblem } from "./problem/problem.js";
import type { SegmentCost } from "./segment-cost.js";

/** Options of {@link createCost}. */
export interface CreateCostOptions extends ScaleOptions {
  /** Default `"synchronous"`. */
  cost?: CostName | undefined;
}

/**
 * A built-in cost, to query or to wrap in your own. A call takes the same time whatever the segment's length.
 * The series must have no missing cells.
 */
export function createCost(series: Series, options: CreateCostOptions = {}): SegmentCost {
  checkSeries(series);
  checkOptionNames(options, ["cost", ...SCALE_OPTIONS]);
  checkChoice("cost", options.cost ?? "synchronous", ["synchronous", "perpendicular"]);
  const { rows, stats, names, channels } = series;
  const gappy = stats.findIndex(({ missing }) => missing > 0 && missing < rows);
  if (gappy >= 0) {
    throw new InputError(
      `Channel ${show(names[gappy])}, row ${channels[gappy].findIndex(Number.isNaN)} is missing, and a segment that ` +
        "ends there has no error. Drop or fill such rows, or call simplify, which handles them.",
    );
  }
  const allBlank = stats.every(({ missing }) => missing === rows);
  const { error } = allBlank ? { error: () => 0 } : costOf(poseProblem(series, options));
  const rule = `a row number up to ${rows - 1}`;
  return {
    rows,
    error(start, end) {
      checkNumber("start", start, rule, (row) => Number.isInteger(row) && row >= 0 && row < rows);
      checkNumber(
        "end",
        end,
        `${rule}, not before start`,
        (row) => Number.isInteger(row) && row >= start && row < rows,
      );
      return error(start, end);
    },
  };
}
