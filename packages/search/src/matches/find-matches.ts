import type { Series } from "@mrpyca/series";
import { checkCount, lowerBound } from "@mrpyca/series/internal";
import { lastStep, type Progress, runToEnd, type Step } from "../progress.js";
import { channelsIn, type Query, type SearchOptions, stretchedTo, toQuery } from "../query.js";
import { type Collector, type Found, Results } from "../results.js";
import { checkIndex, type Index, type SearchIndex } from "../search-index.js";
import { type SearchRange, type Within, withinOf } from "../within.js";
import { lengthsOf } from "./lengths.js";
import { Ranges } from "./ranges.js";
import type { Search } from "./search.js";
import { stepsOf } from "./steps.js";

/** Options of {@link findMatches}. */
export interface MatchOptions extends SearchOptions {
  /** A start this near to a better match in the same series, or nearer, is passed over. Default: a quarter of the query, rounded up. */
  exclusion?: number | undefined;
  /**
   * Finds the shape faster or slower too: in windows from the first to the second factor times its length, in steps of
   * 2% or less. Distances are scaled to the query's own length, as in `findNearest`.
   */
  stretch?: readonly [least: number, greatest: number] | undefined;
  /** Only windows that lie whole in one of these. */
  within?: readonly SearchRange[] | undefined;
}

/** A window of a series that is as long as the query, unless that was stretched. */
export interface Match {
  /** The series' position in the index. */
  readonly series: number;
  /** The window's first row. */
  readonly start: number;
  readonly distance: number;
  /** In a series with groups, the one whose rows the window holds. Rows of others may lie between those. */
  readonly group?: string;
  /** With `stretch`: the window's rows over the query's. */
  readonly stretch?: number;
}

/**
 * The windows of the indexed series that are most like the query, nearest first; exactly what comparing all would give.
 * A window with a missing value, or across a break or an outage, never matches.
 * @example
 * ```js
 * import { createIndex, findMatches } from "@mrpyca/search";
 * import { createSeries } from "@mrpyca/series";
 *
 * const recording = createSeries({ channels: { flow: [5, 5, 6, 8, 5, 5, 7, 4, 4] } });
 * const query = createSeries({ channels: { flow: [0, 1, 3, 0] } });
 * const matches = findMatches(createIndex([recording]), query, { radius: 0.01 });
 * console.log(matches.length, matches[0].start); // 1 1
 * ```
 */
export function findMatches(index: SearchIndex, query: Series, options: MatchOptions = {}): Match[] {
  const { results, steps, toMatch } = startSearch(checkIndex(index), query, options);
  runToEnd(steps);
  return results.matches().map(toMatch);
}

/**
 * {@link findMatches}, a level at a time. Each step yields the best so far; stop iterating to stop the search.
 * @example
 * ```js
 * import { createIndex, refineMatches } from "@mrpyca/search";
 * import { createSeries } from "@mrpyca/series";
 *
 * const recording = createSeries({ channels: { flow: [5, 5, 6, 8, 5, 5, 7, 4, 4] } });
 * const query = createSeries({ channels: { flow: [0, 1, 3, 0] } });
 * const steps = [...refineMatches(createIndex([recording]), query, { k: 1 })];
 * console.log(steps.at(-1).matches[0].start); // 1
 * ```
 */
export function refineMatches(
  index: SearchIndex,
  query: Series,
  options: MatchOptions = {},
): Generator<Progress<Match>, void> {
  const { results, steps, toMatch } = startSearch(checkIndex(index), query, options);
  return results.report(steps, toMatch);
}

export function exclusionOf(rows: number, { exclusion }: Pick<MatchOptions, "exclusion">): number {
  return checkCount("exclusion", exclusion ?? Math.ceil(rows / 4), 0);
}

function startSearch(
  index: Index,
  series: Series,
  options: MatchOptions,
): { results: Results; steps: Iterable<Step>; toMatch(found: Found): Match } {
  const query = toQuery(index, series, options, ["exclusion", "stretch", "within"]);
  const within = withinOf(options.within);
  const exclusion = exclusionOf(query.rows, options);
  const lengths = lengthsOf(query.rows, options.stretch);
  const results = new Results(query, exclusion);
  const stepsAt = (rows: number): Iterable<Step> => {
    const collector = rows === query.rows ? results : results.collectorOf({ rows, weight: query.rows / rows });
    const { search, all } = searchIn(index, stretchedTo(query, rows), exclusion, collector, within);
    return stepsOf(search, all);
  };
  return {
    results,
    steps: options.stretch ? lengthByLength(lengths, stepsAt) : stepsAt(query.rows),
    toMatch({ series: entry, start, rows, distance }) {
      const { position, group } = index.entries[entry].origin;
      return {
        series: position,
        start: group?.sourceRows[start] ?? start,
        distance,
        ...(group && { group: group.name }),
        ...(options.stretch && { stretch: rows / query.rows }),
      };
    },
  };
}

/** A search for windows as long as the query, and all their starts. */
export function searchIn(
  { entries }: Index,
  query: Query,
  exclusion: number,
  results: Collector,
  within?: Within,
): { search: Search; all: Ranges } {
  const channels = entries.map(({ names, rows }) => (rows >= query.rows ? channelsIn(names, query) : undefined));
  const all = new Ranges();
  for (const [position, { rows, origin }] of entries.entries()) {
    const ownRow = (row: number): number =>
      origin.group ? lowerBound(origin.group.sourceRows, row) : Math.min(rows, row);
    const ranges = within?.(origin.position, origin.group?.name).map(({ start, end }) => [
      ownRow(start),
      ownRow(end + 1),
    ]);
    for (const [first, stop] of channels[position] ? (ranges ?? [[0, rows]]) : []) {
      if (stop - first >= query.rows) all.add(position, first, stop - query.rows);
    }
  }
  return { search: { entries, channels, query, exclusion, results }, all };
}

/** The levels of each length make one step. */
function* lengthByLength(lengths: readonly number[], stepsAt: (rows: number) => Iterable<Step>): Generator<Step, void> {
  let left = 0;
  for (const rows of lengths) {
    const steps = [...stepsAt(rows)].filter(({ isInterim }) => !isInterim);
    const { candidates } = steps[0];
    const passed = steps[steps.length - 1].candidates;
    left += passed;
    yield { name: `windows of ${rows}`, candidates, dismissed: candidates - passed, least: 0 };
  }
  yield lastStep(left);
}
