import { OptionError, type Series } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { inOrder, lowest } from "../lowest.js";
import { lastStep, type Progress, runToEnd, type Step } from "../progress.js";
import { channelsIn, type Query, type SearchOptions, toQuery } from "../query.js";
import { type Collector, type Found, Results } from "../results.js";
import { checkIndex, type Index, type SearchIndex } from "../search-index.js";
import { Candidates } from "./candidates.js";
import { StretchedQuery } from "./stretched-query.js";

/** Options of {@link findNearest}. */
export interface NearestOptions extends SearchOptions {
  /**
   * For DTW: series of another length are warped as they are, and the distance is not scaled. The band is of the longer
   * length, and is widened by the difference.
   */
  warpLengths?: boolean | undefined;
}

/** A whole series of the index. */
export interface Neighbor {
  /** Its position in the index. */
  readonly series: number;
  readonly distance: number;
  /** Each group of a series is compared on its own. */
  readonly group?: string;
}

/**
 * The whole series that are most like the query, nearest first; exactly what comparing all would give. The query is
 * stretched to each series' length, and the distance scaled by the root of the query's length over the series'.
 * A series with a missing value or a break never matches.
 * @example
 * ```js
 * import { createIndex, findNearest } from "@mrpyca/search";
 * import { createSeries } from "@mrpyca/series";
 *
 * const shape = (values) => createSeries({ channels: [values] });
 * const index = createIndex([shape([0, 1, 2, 3]), shape([0, 3, 3, 0])]);
 * console.log(findNearest(index, shape([10, 50, 45, 10]), { k: 1 })[0].series); // 1
 * ```
 */
export function findNearest(index: SearchIndex, query: Series, options: NearestOptions = {}): Neighbor[] {
  const { results, steps } = startSearch(checkIndex(index), query, options);
  runToEnd(steps);
  return results.matches().map((found) => toNeighbor(checkIndex(index), found));
}

/** {@link findNearest}, a level at a time. Each step yields the best so far; stop iterating to stop the search. */
export function refineNearest(
  index: SearchIndex,
  query: Series,
  options: NearestOptions = {},
): Generator<Progress<Neighbor>, void> {
  const { results, steps } = startSearch(checkIndex(index), query, options);
  return results.report(steps, (found) => toNeighbor(checkIndex(index), found));
}

function toNeighbor({ entries }: Index, { series, distance }: Found): Neighbor {
  const { position, group } = entries[series].origin;
  return group ? { series: position, distance, group: group.name } : { series: position, distance };
}

function startSearch(
  index: Index,
  series: Series,
  options: NearestOptions,
): { results: Results; steps: Iterable<Step> } {
  const query = toQuery(index, series, options, ["warpLengths"]);
  const results = new Results(query, 0);
  return { results, steps: descend(index, query, warpsLengthsOf(options), results) };
}

export function warpsLengthsOf({ warpLengths = false, distance }: NearestOptions): boolean {
  if (typeof warpLengths !== "boolean") {
    throw new OptionError(`warpLengths must be true or false, but is ${show(warpLengths)}.`, { option: "warpLengths" });
  }
  if (warpLengths && distance !== "dtw")
    throw new OptionError('warpLengths applies only to distance "dtw".', { option: "warpLengths" });
  return warpLengths;
}

/** Series tried in full after each level, beyond the number wanted. */
const EXTRA_TRIES = 2;

/** Each level bounds the candidates by finer outlines, and tries the most promising to lower the limit. */
export function* descend(
  { byLength, entries }: Index,
  query: Query,
  warpsLengths: boolean,
  results: Collector,
): Generator<Step, void> {
  const queries = byLength.flatMap((group) => {
    const channels = channelsIn(group.names, query);
    return channels ? [new StretchedQuery(group, channels, query, warpsLengths)] : [];
  });
  const candidates = new Candidates(queries, entries, results);
  const depth = queries.reduce((most, { group }) => Math.max(most, group.sizes.length), 0);

  for (let level = 0; level < depth && candidates.count > 0; level++) {
    const before = candidates.count;
    candidates.boundAt(level);
    if (Number.isFinite(query.k)) candidates.compare(lowest(candidates.bounds, query.k + EXTRA_TRIES));
    const least = candidates.dismiss();
    const { group } = queries[0];
    const name = `${Math.ceil(group.rows / group.sizeAt(level))} segments`;
    yield { name, candidates: before, dismissed: before - candidates.count, least };
  }
  candidates.compare(inOrder(candidates.bounds));
  yield lastStep(candidates.count);
}
