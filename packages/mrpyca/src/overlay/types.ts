import type { ComparedPeriod } from "@mrpyca/workflow";
import type {
  CallOptions,
  Duration,
  During,
  MayBePartial,
  Numeric,
  RangeOptions,
  ReadOptions,
  Written,
} from "../types.js";

/** Options of {@link overlay}. With neither `every` nor `during`, each input is one period, or each of its groups. */
export interface OverlayOptions extends ReadOptions, RangeOptions, CallOptions<OverlayResult> {
  /** A period for each so long: a duration, `"1w"`, `"1mo"` or `"1y"`; or so many rows where there are no times. */
  every?: Duration | undefined;
  /** The periods. With `every`, only their rows count. */
  during?: During | undefined;
  /** Default `"start"`, or `"dtw"` with `normalize` and without `every`. */
  align?: "start" | "shift" | "stretch" | "dtw" | undefined;
  /** Z-normalises each channel of each period, so that only its shape counts. */
  normalize?: boolean | undefined;
  /** How many kinds to sort the periods into, or `"auto"` for as many as are well apart. Default 1. */
  clusters?: Numeric | undefined;
  /** Only this group. */
  group?: string | undefined;
  /** An IANA zone or an offset, for the calendar, for times that state none, and for results. Default: each recording's own clock. */
  zone?: string | undefined;
  /** False makes it an error that there is no period, as the command does. Default true. */
  allowEmpty?: boolean | undefined;
  /** Gives each period its `values` as they were aligned, and each cluster their `times`. */
  values?: boolean | undefined;
  /** Writes the periods as a table, the furthest first. */
  output?: string | undefined;
  /** Draws them to this .svg file. */
  plot?: string | undefined;
}

/** What {@link overlay} gives. */
export interface OverlayResult extends MayBePartial {
  /** By input, and then by group and time, or in the order of `during`. */
  periods: ComparedPeriod[];
  /** Largest first. `typical` is the position in `periods` of the most central member. `times` count from a period's start. */
  clusters: { size: number; typical: number; times?: number[] }[];
  /** How well several clusters are apart: plainly above 0.5, and hardly under 0.25. */
  silhouette?: number | undefined;
  align: "start" | "shift" | "stretch" | "dtw";
  /** Those that were compared. */
  channels: string[];
  /** What the times from a period's start count. `"times"` is the unit of times that are no dates. */
  unit: "seconds" | "times" | "rows";
  seconds: number;
  written?: Written;
  warnings: string[];
}
