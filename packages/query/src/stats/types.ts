import type { Answer, Duration, QuestionOptions } from "../types.js";

/** `p95` is the 95th percentile, and `p99.9` works too. */
export type Measure =
  | "count"
  | "min"
  | "max"
  | "mean"
  | "sum"
  | "std"
  | "first"
  | "last"
  | "median"
  | `p${number}`
  | "integral"
  | "timeMean";

/** Options of {@link stats}. */
export interface StatsOptions extends QuestionOptions {
  /** A row of the result for each so long: a duration, `"1w"`, `"1mo"` or `"1y"`; or so many rows where there are no times. */
  every?: Duration | undefined;
  /** Channels and states. Default: all. */
  columns?: readonly string[] | undefined;
  /** Default: `count`, `min`, `max` and `mean`. */
  measures?: readonly Measure[] | undefined;
}

/** A measure is null where there is no value to take it of. */
export type ChannelStats = { readonly [Name in Measure]?: number | null } & {
  /** On a lossy archive: the least and the most that each measure of the original can be. */
  readonly bounds?: { readonly [Name in Measure]?: readonly [low: number, high: number] | null };
};

/** What a state did. */
export interface StateStats {
  readonly changes: number;
  /** How long it had each of its values. */
  readonly seconds: Readonly<Record<string, number>>;
}

/** The figures of one bucket, one period, or a whole recording, for one group. */
export interface Stats {
  /** With `during` alone: its period's number, from 1. */
  readonly period?: number;
  readonly group?: string;
  /** Only where there are no times: its first and last row. */
  readonly start?: number;
  readonly end?: number;
  /** A period's own times. A bucket has its own start, and the time of its last row. */
  readonly startTime: string | null;
  readonly endTime: string | null;
  readonly rows: number;
  readonly channels: Readonly<Record<string, ChannelStats>>;
  readonly states?: Readonly<Record<string, StateStats>>;
}

/** What {@link stats} gives. */
export interface StatsAnswer extends Answer {
  /** By group and then by time, or in the order of the periods. */
  stats: Stats[];
}
