import type { Series } from "@mrpyca/series";
import { allRows, lowerBound } from "@mrpyca/series/internal";
import { lowest } from "../lowest.js";
import type { Progress, Step } from "../progress.js";
import { channelsIn, type Query, type SearchOptions, toQuery } from "../query.js";
import { type Found, lastStep, Results } from "../results.js";
import { checkIndex, type Index, type SearchIndex } from "../search-index.js";
import { Rack } from "./rack.js";
import type { Shelf } from "./shelf.js";

/** A whole series of the index. */
export interface Neighbor {
  /** Its position in the index. */
  readonly series: number;
  readonly distance: number;
}

/**
 * The whole series that are most like the query, nearest first; exactly what comparing all would give. The query is
 * stretched to each series' length, and the distance scaled by the root of the query's length over the series'.
 * A series with a missing value or a break never matches.
 */
export function findNearest(index: SearchIndex, query: Series, options: SearchOptions = {}): Neighbor[] {
  const { results, steps } = startSearch(checkIndex(index), query, options);
  for (const _ of steps);
  return results.matches().map(toNeighbor);
}

/** {@link findNearest}, a level at a time. Each step yields the best so far; stop iterating to stop the search. */
export function refineNearest(
  index: SearchIndex,
  query: Series,
  options: SearchOptions = {},
): Generator<Progress<Neighbor>, void> {
  const { results, steps } = startSearch(checkIndex(index), query, options);
  return results.report(steps, toNeighbor);
}

function toNeighbor({ series, distance }: Found): Neighbor {
  return { series, distance };
}

function startSearch(
  index: Index,
  series: Series,
  options: SearchOptions,
): { results: Results; steps: Iterable<Step> } {
  const query = toQuery(index, series, options, []);
  const results = new Results(query, 0);
  return { results, steps: descend(index, query, results) };
}

/** Series tried in full after the first level, beyond the number wanted. */
const EXTRA_TRIES = 2;

function* descend({ shelves, entries }: Index, query: Query, results: Results): Generator<Step, void> {
  const racks = shelves.flatMap((shelf) => {
    const channels = channelsIn(shelf.names, query);
    return channels ? [new Rack(shelf, channels, query)] : [];
  });
  // The candidates of rack r are places[ends[r - 1]] up to places[ends[r]], with their bounds beside them.
  const ends: number[] = [];
  for (const { shelf } of racks) ends.push((ends.at(-1) ?? 0) + shelf.members.length);
  let places = new Uint32Array(ends.at(-1) ?? 0);
  let bounds = new Float64Array(places.length);
  racks.forEach(({ shelf }, r) => void places.set(allRows(shelf.members.length), ends[r - 1] ?? 0));
  const compared = new Set<number>();
  function* stillOpen({ members }: Shelf, candidates: readonly number[]): Iterable<number> {
    for (const i of candidates) {
      if (bounds[i] > results.limit || compared.has(members[places[i]])) continue;
      compared.add(members[places[i]]);
      results.compared++;
      yield members[places[i]];
    }
  }
  /** The rack of the first candidate goes first, and each rack's candidates keep their order. */
  const compare = (candidates: Iterable<number>): void => {
    const byRack = new Map<Rack, number[]>();
    for (const i of candidates) {
      const rack = racks[lowerBound(ends, i + 1)];
      if (byRack.get(rack)?.push(i) === undefined) byRack.set(rack, [i]);
    }
    for (const [rack, own] of byRack) rack.compare(stillOpen(rack.shelf, own), entries, results);
    results.tighten(true);
  };

  const depth = racks.reduce((most, { shelf }) => Math.max(most, shelf.sizes.length), 0);
  for (let level = 0; level < depth && places.length > 0; level++) {
    racks.forEach(
      (rack, r) => void rack.bound(level, places.subarray(ends[r - 1], ends[r]), bounds.subarray(ends[r - 1], ends[r])),
    );
    if (Number.isFinite(query.k)) compare(lowest(bounds, query.k + EXTRA_TRIES));
    const candidates = places.length;
    const { limit } = results;
    let [left, least] = [0, Number.POSITIVE_INFINITY];
    for (let r = 0, i = 0; r < racks.length; ends[r++] = left) {
      for (const end = ends[r]; i < end; i++) {
        if (!(bounds[i] <= limit)) continue;
        least = Math.min(least, bounds[i]);
        places[left] = places[i];
        bounds[left++] = bounds[i];
      }
    }
    [places, bounds] = [places.subarray(0, left), bounds.subarray(0, left)];
    const { rows, sizes } = racks[0].shelf;
    yield {
      name: `${Math.ceil(rows / (sizes[level] ?? sizes.at(-1)))} segments`,
      candidates,
      dismissed: candidates - left,
      least,
    };
  }
  compare(allRows(places.length).sort((a, b) => bounds[a] - bounds[b] || a - b));
  yield lastStep(places.length);
}
