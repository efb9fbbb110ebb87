import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import type { Approximation, Series } from "@mrpyca/series";
import { checkRows, clockWarnings, isGrouped, partsOf, poolGroups, rowsOfParts } from "@mrpyca/series/internal";
import { costWarnings } from "./pose.js";

type Options = CommonOptions & CostOptions;

/** For a target that each group must meet on its own, so that they have nothing to share. */
export function solveEachGroup(
  series: Series,
  options: Options,
  solve: (part: Series, options: Options) => Approximation,
): Approximation {
  if (!isGrouped(series)) return solve(series, options);
  const keep = rowsOfParts(series, checkRows("keep", options.keep ?? [], series.rows));
  const results = partsOf(series).map((part, g) => solve(part, { ...options, keep: keep[g] }));
  return poolGroups(series, results, [...clockWarnings(series), ...costWarnings(series, options)]);
}
