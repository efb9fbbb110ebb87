import { lowerBound } from "@mrpyca/series/internal";
import type { Entry } from "../entry.js";
import type { Query } from "../query.js";
import type { Collector } from "../results.js";
import { variesEnough } from "../spread.js";

/** One subsequence search, as its stages see it. */
export interface Search {
  readonly entries: readonly Entry[];
  /** For each series, where the query's channels are among its own; undefined if it is not searched. */
  readonly channels: readonly (readonly number[] | undefined)[];
  readonly query: Query;
  readonly exclusion: number;
  /** Its series are not searched again, so building their blocks would take longer than the FFT. */
  readonly isOnce?: boolean;
  readonly results: Collector;
}

export function channelOf({ channels }: Search, series: number, channel: number): number {
  return (channels[series] as readonly number[])[channel];
}

export function valuesOf(search: Search, series: number, channel: number): Float64Array {
  return search.entries[series].series.channels[channelOf(search, series, channel)];
}

/** Whether the window from `start` may match at all, whatever its distance. */
export function isAdmitted(search: Search, series: number, start: number): boolean {
  const { rows, leastSpreads } = search.query;
  const windowOf = (c: number): Float64Array => valuesOf(search, series, c).subarray(start, start + rows);
  return isUnbroken(search, series, start) && variesEnough(leastSpreads, windowOf);
}

/** Whether it lies within one run of its series, and spans no outage. */
function isUnbroken({ entries, query }: Search, series: number, start: number): boolean {
  const { interruptions } = entries[series];
  if (interruptions.length === 0) return true;
  const next = lowerBound(interruptions, start + 1);
  return next === interruptions.length || interruptions[next] >= start + query.rows;
}
