import type { ScaleOptions, Series } from "@mrpyca/series";
import { allRows, describeChannel, scaleFactor } from "@mrpyca/series/internal";

/** What the kernels read: the channels that count towards the error, with no missing values. */
export interface Samples {
  readonly rows: number;
  readonly channels: readonly Float64Array[];
  /** What each channel's differences are multiplied by. */
  readonly factors: Float64Array;
  readonly time: Float64Array | undefined;
  /** Which rows may share a time: none, only neighbours, or any two (after the clock steps back). */
  readonly ties: "none" | "adjacent" | "anywhere";
}

/** The channels against time, less those whose factor is 0. */
export function toSamples(complete: Series, factors: Float64Array): Samples {
  const adjacent = complete.repeatsTime ? "adjacent" : "none";
  return {
    rows: complete.rows,
    channels: complete.channels.filter((_, c) => factors[c] > 0),
    factors: factors.filter((factor) => factor > 0),
    time: complete.time,
    ties: complete.time && complete.breaks.length > 0 ? "anywhere" : adjacent,
  };
}

/** The channels as coordinates of a shape. A lone channel takes time as the other, under `scale`. */
export function toCurve(complete: Series, factors: Float64Array, scale: ScaleOptions["scale"]): Samples {
  const { rows, channels } = complete;
  if (channels.length > 1) return { rows, channels, factors, time: undefined, ties: "none" };
  const clock = complete.time ?? Float64Array.from(allRows(rows));
  const bothFactors = Float64Array.of(factors[0], scaleFactor(describeChannel(clock, "time"), scale, 1));
  return { rows, channels: [channels[0], clock], factors: bothFactors, time: undefined, ties: "none" };
}
