// A problem's channels as coordinates of a shape.
import { type Samples, toCurve } from "@mrpyca/cost/internal";
import { OptionError } from "@mrpyca/series";
import type { Problem } from "./problem.js";

export interface BoundedCurve extends Samples {
  /** The tolerance, in scaled units. */
  readonly reach: number;
}

export function curveOf({ complete, factors, options }: Problem): Samples {
  return toCurve(complete, factors, options.scale);
}

/** Scaled so that the channels' tolerances all become the same distance. */
export function curveWithin({ complete }: Problem, tolerances: Float64Array): BoundedCurve {
  const reach = Math.max(0, ...tolerances.filter(Number.isFinite));
  if (reach > 0 && tolerances.includes(0)) {
    throw new OptionError("With the perpendicular cost, maxError must be 0 for every channel or for none.");
  }
  const factors = tolerances.map((tolerance) => (tolerance === 0 ? 1 : reach / tolerance));
  return { ...toCurve(complete, factors, "none"), reach };
}
