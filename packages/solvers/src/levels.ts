import { type Approximation, type Series, splitGroups } from "@mrpyca/series";
import { allRows, checkNumber, clockWarnings, isGrouped } from "@mrpyca/series/internal";

export function rhoOf(rho: unknown): number {
  return checkNumber("rho", rho, "above 0 and below 1", (share) => share > 0 && share < 1);
}

/** The finest level of every pyramid: the series itself. */
export function wholeLevel(series: Series): Approximation {
  const channels = series.names.map((name) => ({ name, rmsError: 0, maxError: 0 }));
  const groups =
    isGrouped(series) && splitGroups(series).map((group) => ({ name: group.name, rows: group.series.rows, channels }));
  return {
    indices: allRows(series.rows),
    error: 0,
    channels,
    ...(groups && { groups }),
    warnings: clockWarnings(series),
  };
}
