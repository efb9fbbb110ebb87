import type { Series } from "@mrpyca/series";

/** What the kernels read: the channels that count towards the error, with no missing values. */
export interface Samples {
  readonly rows: number;
  readonly channels: readonly Float64Array[];
  /** What each channel's differences are multiplied by; never 0. */
  readonly factors: Float64Array;
  readonly time: Float64Array | undefined;
  /** Which rows may share a time: none, only neighbours, or any two (after the clock steps back). */
  readonly ties: "none" | "adjacent" | "anywhere";
}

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
