import type { Series } from "@mrpyca/series";
import { hasOwnScale, lineValues } from "@mrpyca/series/internal";
import type { NearestOptions } from "./nearest/find-nearest.js";
import { type Approximate, boundsOnOriginal, withinBound } from "./original.js";
import { toQuery } from "./query.js";
import { scalesOf } from "./scales.js";
import { shapeOf } from "./shape.js";

/** What is known of a reconstruction of `rows` rows. */
export interface KnownErrors {
  readonly rows: number;
  readonly channels: readonly { readonly name: string; readonly maxError: number; readonly rmsError?: number }[];
}

/** For a match in a reconstruction in memory. Undefined if the channels that were compared are exact. */
export function boundsOfWindow(
  given: Series,
  { normalize, distance, window: band, warpLengths = false }: NearestOptions,
  match: { readonly window: Series; readonly distance: number },
  errors: KnownErrors,
): [low: number, high: number] | undefined {
  const { window } = match;
  const query = toQuery({ lists: [], scales: scalesOf([window]) }, given, { normalize, distance, window: band }, []);
  const approximations = query.names.map((name): Approximate => {
    const c = window.names.indexOf(name);
    const kind = window.kinds[c];
    const { maxError = 0, rmsError = Number.POSITIVE_INFINITY } =
      errors.channels.find((own) => own.name === name) ?? {};
    const own = withinBound(lineValues(window.channels[c], kind), maxError, kind);
    return hasOwnScale(kind) ? own : { ...own, norm: Math.min(own.norm, rmsError * Math.sqrt(errors.rows)) };
  });
  if (approximations.every(({ most }) => most === 0)) return undefined;
  return boundsOnOriginal(shapeOf(query, window.rows, warpLengths), approximations, match.distance);
}
