import type { Alignment } from "./align.js";

/** Where a period leaves what the others of its cluster do. */
export interface Departure {
  readonly channel: string;
  /** From the period's own start: in seconds, or in the unit of times that are no dates, or in rows. */
  readonly from: number;
  readonly until: number;
  /** On the whole. */
  readonly direction: "above" | "below";
}

/** A period among the others. */
export interface OverlaidPeriod {
  /** A position in `clusters`. */
  readonly cluster: number;
  /** From its cluster's typical period: a root mean square, in deviations of each channel. NaN if they share no point. */
  readonly distance: number;
  /** The share of the typical period's values that it has too. */
  readonly coverage: number;
  /** With `"shift"`: how much later it runs than the typical period. */
  readonly shift?: number;
  /** Undefined if it keeps to what is usual. */
  readonly departure: Departure | undefined;
  /** Each channel at the points of the typical period, in its own units unless it was normalised. NaN is missing. */
  readonly curves: readonly Float64Array[];
}

/** Periods that are alike. */
export interface PeriodCluster {
  readonly size: number;
  /** The position of its most central period. */
  readonly typical: number;
  /** The time of each point from that period's start. */
  readonly times: Float64Array;
  /** For each channel: the median of the curves, and their tenth and ninetieth percentile. */
  readonly bands: readonly { readonly median: Float64Array; readonly low: Float64Array; readonly high: Float64Array }[];
}

/** What {@link overlayPeriods} gives. */
export interface Overlay {
  /** In the order given. */
  readonly periods: OverlaidPeriod[];
  /** Largest first. */
  readonly clusters: PeriodCluster[];
  readonly channels: readonly string[];
  readonly align: Alignment;
  /** How well several clusters are apart: plainly above 0.5, and hardly under 0.25. */
  readonly silhouette: number | undefined;
}

/** How far {@link overlayPeriods} has got. */
export interface OverlayProgress {
  readonly stage: "clustering" | "aligning";
  /** Of this stage, from 0 to 1. */
  readonly share: number;
}

/** Options of {@link overlayPeriods}. */
export interface OverlayOptions {
  /** The channels to compare, by name or by position in the first period. Default: all of that one's. */
  channels?: readonly (string | number)[] | undefined;
  /** Default `"start"`, or `"dtw"` with `normalize`. */
  align?: Alignment | undefined;
  /** Whether each channel of each period is z-normalised, so that only its shape counts. Default false. */
  normalize?: boolean | undefined;
  /** How many kinds to sort the periods into, or `"auto"` for as many as are well apart. Default 1. */
  clusters?: number | "auto" | undefined;
  /** Called as each stage begins, and then up to ten times a second. */
  onProgress?: ((progress: OverlayProgress) => void) | undefined;
  /** Stops the work, which then throws the signal's reason. A synchronous call can be aborted only from `onProgress`. */
  signal?: AbortSignal | undefined;
}
