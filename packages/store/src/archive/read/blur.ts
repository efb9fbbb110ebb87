// A level's least and greatest values are rounded outward, to a step that suits their whole block. Beside a huge value,
// or far down a log scale, that step blurs what a view has to show.

import type { Buckets } from "./buckets.js";
import type { Times } from "./selection.js";

/** A step is a blur if it is over this share of the values in view, or on a log scale of the value itself. */
const BLURRED_SHARE = 1 / 32;
/** A step under this share of the values is only that of a channel that does not vary. */
const NEGLIGIBLE_SHARE = 2 ** -30;

export type Extremes = [low: number, high: number];

/** Of those that meet the view. NaN if none has a value. */
export function extremesWithin({ earliest, latest, lows, highs }: Buckets, view: Times): Extremes {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let s = 0; s < lows.length; s++) {
    if (latest[s] < view.earliest || earliest[s] > view.latest) continue;
    if (lows[s] < low) low = lows[s];
    if (highs[s] > high) high = highs[s];
  }
  return low <= high ? [low, high] : [Number.NaN, Number.NaN];
}

/** `span` is from the least to the greatest value of its whole line in the view. */
export function isBlurred(step: number, [low, high]: Extremes, span: number, isLog: boolean): boolean {
  const varies = high > low && step > NEGLIGIBLE_SHARE * Math.max(-low, high);
  return varies && step > BLURRED_SHARE * (isLog ? low : span);
}
