import { compareWarped, toWarpedQuery, type WarpedQuery } from "../../dtw.js";
import { inOrder } from "../../lowest.js";
import { lastStep, type Step } from "../../progress.js";
import { Results } from "../../results.js";
import { searchEuclidean } from "../euclidean/search.js";
import type { Ranges } from "../ranges.js";
import { isUnbroken, type Search, valuesOf } from "../search.js";
import { type Screened, screen } from "./screen.js";

/** Euclidean matches tried first: this many, and two for each match wanted. */
const EXTRA_TRIES = 8;

interface Window {
  readonly series: number;
  readonly start: number;
}

/** Euclidean matches set the limit. Each window's segment means must then lie near the query's envelope, and its rows too. */
export function* searchWarped(search: Search, all: Ranges): Generator<Step, void> {
  const { query, results } = search;
  const warped = toWarpedQuery(query.given, query.window, query.normalize);
  if (Number.isFinite(query.k)) {
    tryStraightMatches(search, warped, all);
    tryBesideMatches(search, warped);
  }

  const screened = screen(search, all, warped.channels);
  const order = inOrder(screened.bounds);
  const least = screened.bounds[order[0]] ?? Number.POSITIVE_INFINITY;
  yield { name: "envelope", candidates: all.size, dismissed: all.size - order.length, least };

  compare(search, warped, whileWithinLimit(screened, order, results));
  yield lastStep(order.length);
}

function tryStraightMatches(search: Search, warped: WarpedQuery, all: Ranges): void {
  const exclusion = Math.max(2 * search.exclusion, warped.band);
  const query = { ...search.query, k: 2 * search.query.k + EXTRA_TRIES, radius: Number.POSITIVE_INFINITY };
  const straight = new Results(query, exclusion);
  // One level is enough to find good places to start from.
  searchEuclidean({ ...search, query, exclusion, results: straight }, all).next();
  compare(search, warped, straight.matches());
  search.results.tighten(true);
}

/** A warped match often starts a little way from the straight one. */
function tryBesideMatches(search: Search, warped: WarpedQuery): void {
  const { results, entries } = search;
  const fits = ({ series, start }: Window): boolean => start >= 0 && start + warped.rows <= entries[series].rows;
  for (let step = warped.band >> 1; step >= 2; step >>= 1) {
    const beside = results.matches().flatMap(({ series, start }) => [
      { series, start: start - step },
      { series, start: start + step },
    ]);
    compare(search, warped, beside.filter(fits));
    results.tighten(true);
  }
}

/** Each bound is checked only as its turn comes, since the limit falls on the way. */
function* whileWithinLimit(
  { series, starts, bounds }: Screened,
  order: Uint32Array,
  results: Results,
): Iterable<Window> {
  for (const i of order) {
    if (!(bounds[i] <= results.limit)) return;
    yield { series: series[i], start: starts[i] };
  }
}

function compare(search: Search, warped: WarpedQuery, windows: Iterable<Window>): void {
  const { results } = search;
  compareWarped(warped, unbroken(search, windows), {
    rowsOf: ({ series, start }, c) => valuesOf(search, series, c).subarray(start, start + warped.rows),
    limit: () => results.limit,
    offer({ series, start }, squared) {
      results.offer(series, start, squared);
      results.tighten();
    },
  });
}

/** Those that pass are counted as compared. */
function* unbroken(search: Search, windows: Iterable<Window>): Iterable<Window> {
  for (const window of windows) {
    if (!isUnbroken(search, window.series, window.start)) continue;
    search.results.compared++;
    yield window;
  }
}
