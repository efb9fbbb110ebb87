import type { Series, Tolerance } from "@mrpyca/series";

/** How far a search has got. */
export interface MiningProgress<Best> {
  /** `"bounds"` while most pairs are dismissed unseen, `"all pairs"` while each is compared, and last a motif's `"occurrences"`. */
  readonly stage: "bounds" | "all pairs" | "occurrences";
  /** Of this stage, from 0 to 1. That of the bounds is a rough guess. */
  readonly share: number;
  /** Not final: each distance is true of its two windows, but a nearer one may yet be found. */
  readonly best: Best;
}

/** Options of {@link matrixProfile}, and what motifs and anomalies have in common with it. */
export interface ProfileOptions<Best = undefined> {
  /** The rows of a window, 2 or more. {@link suggestLength} finds one from the signal's period. */
  length: number;
  /** The channels to compare, by name or position. Default: all. */
  channels?: readonly (string | number)[] | undefined;
  /** Whether each channel of each window is z-normalised first. Default true. */
  normalize?: boolean | undefined;
  /** A neighbour starts more than this many rows away. Default: a quarter of the length, rounded up. */
  exclusion?: number | undefined;
  /**
   * A window whose standard deviation is less than this in any channel takes no part. In the channel's units, or as a
   * percentage of the channel's own deviation; one amount for all channels, or some by name.
   */
  minSpread?: Tolerance | undefined;
  /** Neighbours are looked for in this series instead. Its channels are found by name. */
  against?: Series | undefined;
  /** Called as each stage begins, and then up to ten times a second. */
  onProgress?: ((progress: MiningProgress<Best>) => void) | undefined;
  /** Stops the work, which then throws the signal's reason. A synchronous call can be aborted only from `onProgress`. */
  signal?: AbortSignal | undefined;
}

/** Options of {@link findAnomalies}, and what motifs have in common with it. */
export interface RankingOptions<Best> extends ProfileOptions<Best> {
  /** Returns at most this many. Default 1. */
  k?: number | undefined;
  /** A start this near to one of an earlier result, or nearer, is passed over. Default `length - 1`, so none overlap. */
  spacing?: number | undefined;
}
