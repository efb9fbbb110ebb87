import { type Approximation, type Pyramid, pickLevel, type Series } from "@mrpyca/series";
import { partsOf, readTolerance } from "@mrpyca/series/internal";
import type { Request } from "./request.js";

/** `pickLevel` for a target whose errors may be percentages, which each group must meet by its own range. */
export function levelFor(series: Series, pyramid: Pyramid, target: Request["target"]): Approximation {
  const measure = target.maxError === undefined ? "rmsError" : "maxError";
  const tolerance = target[measure];
  if (tolerance === undefined) return pickLevel(pyramid, { segments: target.segments });
  const limits = partsOf(series).map(readTolerance(series, measure, tolerance));
  const meets = (level: Approximation): boolean =>
    (level.groups ?? [level]).every(({ channels }, g) =>
      channels.every((channel, c) => channel[measure] <= limits[g][c]),
    );
  return pyramid.levels.find(meets) ?? pyramid.levels[pyramid.levels.length - 1];
}
