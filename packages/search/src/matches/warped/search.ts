import { type Envelope, outsideOf, Warper } from "../dtw.js";
import type { Step } from "../progress.js";
import { lastStep, Results } from "../results.js";
import { isUnbroken } from "./compare.js";
import { searchEuclidean } from "./euclidean.js";
import type { Ranges } from "./ranges.js";
import { RunningSums } from "./running-sums.js";
import { type Search, valuesOf } from "./search.js";

/** Starts screened from one set of running sums. */
const CHUNK = 4096;
/** The segments of the query at the coarse and at the fine level. */
const SEGMENTS = [8, 48];
/** Euclidean matches tried first, beyond the number wanted. */
const EXTRA_TRIES = 8;
/** A window whose energy is this many times its rounding has z-scores that are good to about its inverse. */
const RELIABLE = 1e7;

interface Window {
  series: number;
  start: number;
}

/** The envelope over segments of the query, those furthest from 0 first, as they dismiss soonest. */
interface Segments {
  /** For each: its first row, the row after its last, one over its length, and the means of the two envelopes. */
  readonly table: Float64Array;
}

/** Euclidean matches set the limit. Each window's segment means must then lie near the query's envelope, and its rows too. */
export function* searchWarped(search: Search, all: Ranges): Generator<Step, void> {
  const { query, results } = search;
  const warper = new Warper(query.given, query.window, query.normalize);
  function* unbroken(windows: Iterable<Window>): Iterable<Window> {
    for (const window of windows) {
      if (!isUnbroken(search, window.series, window.start)) continue;
      results.compared++;
      yield window;
    }
  }
  const compare = (windows: Iterable<Window>): void =>
    warper.compare(unbroken(windows), {
      rowsOf: ({ series, start }, c) => valuesOf(search, series, c).subarray(start, start + query.rows),
      limit: () => results.limit,
      offer({ series, start }, squared) {
        results.offer(series, start, squared);
        results.tighten();
      },
    });
  if (Number.isFinite(query.k)) {
    const exclusion = Math.max(2 * search.exclusion, warper.band);
    const plain = { ...query, k: 2 * query.k + EXTRA_TRIES, radius: Number.POSITIVE_INFINITY };
    const first = new Results(plain, exclusion);
    // One level is enough to find good places to start from.
    searchEuclidean({ ...search, query: plain, exclusion, results: first }, all).next();
    compare(first.matches());
    results.tighten(true);
    // A warped match often starts a little way from the straight one.
    for (let step = warper.band >> 1; step >= 2; step >>= 1) {
      const beside = results
        .matches()
        .flatMap(({ series, start }) => [start - step, start + step].map((near) => ({ series, start: near })));
      compare(beside.filter(({ series, start }) => start >= 0 && start + query.rows <= search.entries[series].rows));
      results.tighten(true);
    }
  }

  const { places, bounds } = screen(search, all, warper.envelopes);
  const order = Uint32Array.from(bounds.keys()).sort((a, b) => bounds[a] - bounds[b] || a - b);
  yield {
    name: "envelope",
    candidates: all.size,
    dismissed: all.size - order.length,
    least: bounds[order[0]] ?? Number.POSITIVE_INFINITY,
  };
  function* nearestFirst(): Iterable<Window> {
    for (let i = 0; i < order.length && bounds[order[i]] <= results.limit; i++)
      yield { series: places[2 * order[i]], start: places[2 * order[i] + 1] };
  }
  compare(nearestFirst());
  yield lastStep(order.length);
}

/** The windows that the envelope cannot dismiss, as pairs of series and start, with their squared bounds. */
export function screen(
  search: Search,
  ranges: Ranges,
  envelopes: readonly Envelope[],
): { places: number[]; bounds: number[] } {
  const { rows, normalize } = search.query;
  const levels = SEGMENTS.map((count) => envelopes.map((envelope) => segmentsOf(envelope, Math.min(rows, count))));
  const running = envelopes.map(() => new RunningSums(CHUNK + rows));
  const largest = search.query.channels.reduce(
    (most, values) => values.reduce((m, value) => Math.max(m, Math.abs(value)), most),
    0,
  );
  const totals = new Float64Array(CHUNK);
  const alive = new Uint32Array(CHUNK);
  const found = { places: [] as number[], bounds: [] as number[] };
  for (let range = 0; range < ranges.length; range++) {
    const series = ranges.series[range];
    for (let first = ranges.firsts[range]; first <= ranges.lasts[range]; first += CHUNK) {
      let count = Math.min(CHUNK, ranges.lasts[range] + 1 - first);
      let rounding = normalize ? 8 / RELIABLE : 4 * Number.EPSILON * rows * largest;
      running.forEach((sums, c) => {
        sums.load(valuesOf(search, series, c), first, count + rows - 1);
        if (!normalize) rounding += Math.sqrt(sums.rounding * Number.EPSILON) * (CHUNK + rows);
      });
      const slack = rounding * Math.sqrt(rows * running.length);
      const limit = (Math.sqrt(search.results.limit) + slack) ** 2;
      for (let i = 0; i < count; i++) alive[i] = i;
      for (const level of levels) {
        totals.fill(0);
        level.forEach((segments, c) => {
          count = addChannel(running[c], segments, rows, normalize, limit, alive, count, totals);
        });
      }
      for (const i of alive.subarray(0, count)) {
        found.places.push(series, first + i);
        found.bounds.push(Math.max(0, Math.sqrt(totals[i]) - slack) ** 2);
      }
    }
  }
  return found;
}

function segmentsOf({ lower, upper }: Envelope, count: number): Segments {
  const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;
  const segments = Array.from({ length: count }, (_, k) => {
    const [from, to] = [k, k + 1].map((edge) => Math.round((edge * lower.length) / count));
    return [from, to, 1 / (to - from), mean(lower.subarray(from, to)), mean(upper.subarray(from, to))];
  });
  return {
    table: Float64Array.from(segments.sort((a, b) => outsideOf(0, b[3], b[4]) - outsideOf(0, a[3], a[4])).flat()),
  };
}

/** Adds one channel to the bounds of the windows in `alive`, drops those past the limit, and returns how many are left. */
function addChannel(
  { sums, squares, origin, rounding }: RunningSums,
  { table }: Segments,
  rows: number,
  normalize: boolean,
  limit: number,
  alive: Uint32Array,
  count: number,
  totals: Float64Array,
): number {
  let left = 0;
  for (let k = 0; k < count; k++) {
    const i = alive[k];
    const sum = sums[i + rows] - sums[i];
    const mean = normalize ? sum / rows : -origin;
    const energy = squares[i + rows] - squares[i] - sum * mean;
    let total = totals[i];
    if (!normalize || energy > RELIABLE * rounding) {
      const scale = normalize ? Math.sqrt(rows / energy) : 1;
      for (let at = 0; at < table.length && total <= limit; at += 5) {
        const from = table[at] | 0;
        const to = table[at + 1] | 0;
        const outside = outsideOf(
          ((sums[i + to] - sums[i + from]) * table[at + 2] - mean) * scale,
          table[at + 3],
          table[at + 4],
        );
        total += (to - from) * outside * outside;
      }
    }
    totals[i] = total;
    if (total <= limit) alive[left++] = i;
  }
  return left;
}
