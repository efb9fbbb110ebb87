// How the numbers of a view are compared: by their difference from the median, or, where they sink toward 0, by their ratio.

import { quantileOf, trimmedMeanOf } from "../numbers.js";
import type { Gauge } from "./gauge.js";
import { comparesWindows, type View } from "./views.js";

export interface Heights {
  /** From the view's number to its height above the median. */
  of(value: number): number;
  /** The typical distance of a window from the median. */
  readonly spread: number;
  /** However alike the peaks are, the scale of their tail is no less. */
  readonly leastScale: number;
}

/** A window is not taken to be quieter than this share of the usual one, or than one with this many smallest steps. */
const QUIETEST = { share: 0.05, steps: 4 };
/** For ratios, for distances between windows and between mostly constant ones, and in steps of the channel's resolution. */
const LEAST_SCALE = { ratio: 0.03, distance: 0.005, coarseDistance: 0.3, steps: 0.2 };

export function heightsOf(view: View, length: number, { usual, isCoarse }: Gauge, resolution: number): Heights {
  const median = quantileOf(usual, 0.5);
  if (view.kind !== "flat") {
    const ofDistances = isCoarse ? LEAST_SCALE.coarseDistance : LEAST_SCALE.distance;
    const leastScale = comparesWindows(view) ? ofDistances : LEAST_SCALE.steps * resolution;
    return withSpread((value) => value - median, usual, leastScale);
  }
  // These numbers are negated. A step adds twice its size to the sum of the second differences.
  const step = view.measure === "greatest" ? resolution : (2 * resolution) / length;
  const quietest = QUIETEST.share * -median + (view.measure === "greatest" ? step / 2 : QUIETEST.steps * step);
  const leastScale = Math.max(LEAST_SCALE.ratio, LEAST_SCALE.steps * Math.log1p(step / quietest));
  return withSpread((value) => Math.log((quietest - median) / (quietest - value)), usual, leastScale);
}

function withSpread(of: Heights["of"], usual: Float64Array, leastScale: number): Heights {
  // Those nearest to the median lie on both sides of it, so the greatest that is left is at one end.
  const distances = new Float64Array(usual.length);
  let [low, high] = [0, usual.length - 1];
  let [below, above] = [-of(usual[low]), of(usual[high])];
  for (let i = distances.length - 1; i >= 0; i--) {
    distances[i] = Math.max(below, above);
    if (below > above) below = -of(usual[++low]);
    else above = of(usual[--high]);
  }
  // The mean tells where most windows are alike.
  return { of, spread: quantileOf(distances, 0.6) + trimmedMeanOf(distances) / 10, leastScale };
}
