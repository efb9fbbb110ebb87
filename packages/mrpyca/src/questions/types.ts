import type { Certainty, Measure, Stats, TimedPeriod } from "@mrpyca/query";
import type {
  CallOptions,
  Duration,
  During,
  MayBePartial,
  Numeric,
  QueueOptions,
  RangeOptions,
  ReadOptions,
  Written,
} from "../types.js";

/** What {@link stats} and {@link when} both take. */
export interface QuestionOptions<Result = unknown>
  extends ReadOptions,
    RangeOptions,
    QueueOptions,
    CallOptions<Result> {
  /** Only the rows in these periods. */
  during?: During | undefined;
  /** Only this group. Default: each on its own. */
  group?: string | undefined;
  /** An IANA zone or an offset, for the calendar, for times that state none, and for results. Default: each recording's own clock. */
  zone?: string | undefined;
  /** Threads for many inputs. Default: the number of cores. */
  jobs?: Numeric | undefined;
  /** The path of a table of the results. */
  output?: string | undefined;
  /** The path of an SVG picture. */
  plot?: string | undefined;
}

/** Options of {@link stats}. With `during` alone, each period has a row. With `every` too, each bucket has one, of its rows in any period. */
export interface StatsOptions extends QuestionOptions {
  /** A row for each so long: a duration, `"1w"`, `"1mo"` or `"1y"`; or so many rows where there are no times. */
  every?: Duration | undefined;
  /** In a list, or in one text with commas between. Default: `count`, `min`, `max` and `mean`. */
  measures?: readonly Measure[] | string | undefined;
}

/** Options of {@link when}. Its progress has the periods that have ended so far, or of many inputs those of the ones that are done. */
export interface WhenOptions extends QuestionOptions<WhenResult> {
  /** As in `"temp > 80 and flow < 2"`. */
  where: string;
  /** A period then goes on until a row satisfies this. */
  ends?: string | undefined;
  /** Joins periods that are no further apart than this. */
  bridge?: Duration | undefined;
  /** Then drops those that are shorter than this. */
  for?: Duration | undefined;
  /** On a lossy archive: by the stored values, which is the default; or what the original certainly or possibly did. */
  certainty?: Certainty | undefined;
}

/** What {@link stats} and {@link when} both give. */
export interface QuestionResult extends MayBePartial {
  /** A file that is no archive is read whole. */
  explain: { bytesRead: number; bytesTotal: number };
  warnings: string[];
  written?: Written;
}

/** What {@link stats} gives. */
export interface StatsResult extends QuestionResult {
  stats: (Stats & { readonly series: string })[];
}

/** What {@link when} gives. */
export interface WhenResult extends QuestionResult {
  periods: (TimedPeriod & { readonly series: string })[];
}
