import { OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { SegmentCost } from "./segment-cost.js";

/** A user's cost, with every answer checked: one NaN would otherwise corrupt the search in silence. */
export function guardCost(cost: SegmentCost, rows: number): SegmentCost {
  if (typeof cost?.error !== "function") {
    throw new OptionError(`cost must be "synchronous", "perpendicular" or { rows, error }, but is ${show(cost)}.`, {
      option: "cost",
    });
  }
  if (cost.rows !== rows)
    throw new OptionError(`cost.rows is ${show(cost.rows)}, but the series has ${rows} rows.`, { option: "cost" });
  return {
    rows,
    error(start, end) {
      const error = cost.error(start, end);
      if (Number.isFinite(error) && error >= 0) return error;
      throw new OptionError(`cost.error(${start}, ${end}) must be a finite number, 0 or more, but is ${show(error)}.`, {
        option: "cost",
      });
    },
  };
}
