import { type Approximation, type Pyramid, pickLevel, type Series } from "@mrpyca/series";
import { hasRow, partsOf, readTolerance, rowsOfParts, stateChanges } from "@mrpyca/series/internal";
import type { SolverRequest } from "./request.js";

/**
 * `pickLevel` for a target whose errors may be percentages, which each group must meet by its own range. As with
 * `simplify`, a level meets a tolerance only if it has every change of state and the edges of every outage.
 */
export function levelFor(series: Series, pyramid: Pyramid, target: SolverRequest["target"]): Approximation {
  const measure = target.maxError === undefined ? "rmsError" : "maxError";
  const tolerance = target[measure];
  if (tolerance === undefined) return pickLevel(pyramid, { segments: target.segments });
  const limits = partsOf(series).map(readTolerance(series, measure, tolerance));
  const meets = (level: Approximation): boolean =>
    (level.groups ?? [level]).every(({ channels }, g) =>
      channels.every((channel, c) => channel[measure] <= limits[g][c]),
    );
  const edges = partsOf(series).map(edgesOf);
  const hasEdges = ({ indices }: Approximation): boolean =>
    rowsOfParts(series, indices).every((kept, g) => edges[g].every((row) => hasRow(kept, row)));
  return pyramid.levels.find((level) => meets(level) && hasEdges(level)) ?? pyramid.levels[pyramid.levels.length - 1];
}

function edgesOf({ states, direction, outages }: Series): number[] {
  const changes = states.flatMap((labels) => Array.from(stateChanges(labels, direction)));
  return [...changes, ...outages, ...outages.map((row) => row - 1)];
}
