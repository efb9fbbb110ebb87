import type { Series } from "@mrpyca/series";
import { checkCount } from "@mrpyca/series/internal";
import { type Progress, runToEnd, type Step } from "../progress.js";
import { channelsIn, type SearchOptions, toQuery } from "../query.js";
import { type Found, Results } from "../results.js";
import { checkIndex, type SearchIndex } from "../search-index.js";
import { searchEuclidean } from "./euclidean/search.js";
import { Ranges } from "./ranges.js";
import type { Search } from "./search.js";
import { searchWarped } from "./warped/search.js";

/** Options of {@link findMatches}. */
export interface MatchOptions extends SearchOptions {
  /** A start this near to a better match in the same series, or nearer, is passed over. Default: a quarter of the query, rounded up. */
  exclusion?: number | undefined;
}

/** A window of a series that is as long as the query. */
export interface Match {
  /** The series' position in the index. */
  readonly series: number;
  /** The window's first row. */
  readonly start: number;
  readonly distance: number;
  /** In a series with groups, the one whose rows the window holds. Rows of others may lie between those. */
  readonly group?: string;
}

/**
 * The windows of the indexed series that are most like the query, nearest first; exactly what comparing all would give.
 * A window with a missing value, or across a break or an outage, never matches.
 */
export function findMatches(index: SearchIndex, query: Series, options: MatchOptions = {}): Match[] {
  const { search, steps } = startSearch(index, query, options);
  runToEnd(steps);
  return search.results.matches().map((found) => toMatch(search, found));
}

/** {@link findMatches}, a level at a time. Each step yields the best so far; stop iterating to stop the search. */
export function refineMatches(
  index: SearchIndex,
  query: Series,
  options: MatchOptions = {},
): Generator<Progress<Match>, void> {
  const { search, steps } = startSearch(index, query, options);
  return search.results.report(steps, (found) => toMatch(search, found));
}

function toMatch({ entries }: Search, { series, start, distance }: Found): Match {
  const { position, group } = entries[series].origin;
  if (!group) return { series: position, start, distance };
  return { series: position, start: group.sourceRows[start], distance, group: group.name };
}

export function startSearch(
  given: SearchIndex,
  series: Series,
  options: MatchOptions,
): { search: Search; all: Ranges; steps: Iterable<Step> } {
  const index = checkIndex(given);
  const query = toQuery(index, series, options, ["exclusion"]);
  const exclusion = checkCount("exclusion", options.exclusion ?? Math.ceil(query.rows / 4), 0);
  const { entries } = index;
  const channels = entries.map(({ names, rows }) => (rows >= query.rows ? channelsIn(names, query) : undefined));
  const all = new Ranges();
  entries.forEach(({ rows }, position) => {
    if (channels[position]) all.add(position, 0, rows - query.rows);
  });
  const search = { entries, channels, query, exclusion, results: new Results(query, exclusion) };
  const steps = query.window > 0 ? searchWarped(search, all) : searchEuclidean(search, all);
  return { search, all, steps };
}
