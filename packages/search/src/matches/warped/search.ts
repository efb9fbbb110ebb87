import { compareWarped } from "../../dtw.js";
import { inOrder } from "../../lowest.js";
import { interimStep, lastStep, type Step } from "../../progress.js";
import { type Collector, Results } from "../../results.js";
import { toWarpedQuery, type WarpedQuery } from "../../warped-query.js";
import { searchEuclidean } from "../euclidean/search.js";
import type { Ranges } from "../ranges.js";
import { isAdmitted, type Search, valuesOf } from "../search.js";
import { type Screened, screen } from "./screen.js";

/** Euclidean matches tried first: this many, and two for each match wanted. */
const EXTRA_TRIES = 8;
/** A search among more windows than this takes long enough to be stopped. It tells the best so far before it screens them, and after each so many that it compares. */
const LONG = { windows: 2 ** 17, compared: 2 ** 12 };

interface Window {
  readonly series: number;
  readonly start: number;
}

/** Euclidean matches set the limit. Each window's segment means must then lie near the query's envelope, and its rows too. */
export function* searchWarped(search: Search, all: Ranges): Generator<Step, void> {
  const { query, results } = search;
  const warped = toWarpedQuery(query.given, query.window, query.normalize);
  if (Number.isFinite(query.k)) tryNearStraightMatches(search, warped, all);
  const isLong = all.size > LONG.windows && !search.isOnce;
  if (isLong) yield interimStep(0);

  const screened = screen(search, all, warped.channels);
  const order = inOrder(screened.bounds);
  const least = screened.bounds[order[0]] ?? Number.POSITIVE_INFINITY;
  yield { name: "envelope", candidates: all.size, dismissed: all.size - order.length, least };

  const atOnce = isLong ? LONG.compared : order.length;
  for (let first = 0; first < order.length && screened.bounds[order[first]] <= results.limit; first += atOnce) {
    if (first > 0) yield interimStep(screened.bounds[order[first]]);
    compare(search, warped, whileWithinLimit(screened, order.subarray(first, first + atOnce), results));
  }
  yield lastStep(order.length);
}

/** A warped match often starts at a straight one, or a little way from it. */
function tryNearStraightMatches(search: Search, warped: WarpedQuery, all: Ranges): void {
  const tried = new Results(search.query, search.exclusion);
  const tryEach = (windows: readonly Window[]): void => {
    compare(search, warped, windows, tried);
    search.results.tighten(true);
  };
  const fits = ({ series, start }: Window): boolean => all.has(series, start);
  tryEach(straightMatches(search, warped, all));
  for (let step = warped.ahead >> 1; step >= 2; step >>= 1) {
    const beside = tried.matches().flatMap(({ series, start }) => [
      { series, start: start - step },
      { series, start: start + step },
    ]);
    tryEach(beside.filter(fits));
  }
}

function straightMatches(search: Search, warped: WarpedQuery, all: Ranges): Window[] {
  const exclusion = Math.max(2 * search.exclusion, warped.ahead);
  const query = { ...search.query, k: 2 * search.query.k + EXTRA_TRIES, radius: Number.POSITIVE_INFINITY };
  const straight = new Results(query, exclusion);
  // One level is enough to find good places to start from.
  searchEuclidean({ ...search, query, exclusion, results: straight }, all).next();
  return straight.matches();
}

/** Each bound is checked only as its turn comes, since the limit falls on the way. */
function* whileWithinLimit(
  { series, starts, bounds }: Screened,
  order: Uint32Array,
  results: Collector,
): Iterable<Window> {
  for (const i of order) {
    if (!(bounds[i] <= results.limit)) return;
    yield { series: series[i], start: starts[i] };
  }
}

/** What is offered to the search is offered to `also` too. */
function compare(search: Search, warped: WarpedQuery, windows: Iterable<Window>, also?: Collector): void {
  const { results } = search;
  compareWarped(warped, admitted(search, windows), {
    rowsOf: ({ series, start }, c) => valuesOf(search, series, c).subarray(start, start + warped.rows),
    limit: () => results.limit,
    offer({ series, start }, squared) {
      results.offer(series, start, squared);
      also?.offer(series, start, squared);
      results.tighten();
    },
  });
}

/** Those that pass are counted as compared. */
function* admitted(search: Search, windows: Iterable<Window>): Iterable<Window> {
  for (const window of windows) {
    if (!isAdmitted(search, window.series, window.start)) continue;
    search.results.count(1);
    yield window;
  }
}
