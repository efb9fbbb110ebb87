// A bound on each window's warped distance: how far the means of its segments lie outside those of the query's envelope.
import { outsideOf } from "../../arithmetic.js";
import { type Segment, segmentsOf } from "../../envelope.js";
import type { Query } from "../../query.js";
import type { Envelope } from "../../warped-query.js";
import type { Ranges } from "../ranges.js";
import { RunningSums } from "../running-sums.js";
import { type Search, valuesOf } from "../search.js";

/** Starts screened from one set of running sums. More would share the work better, and round worse. */
const CHUNK = 4096;
/** The segments of the query at the coarse and at the fine level. */
const SEGMENTS = [8, 48];
/** A window whose energy is this many times its rounding has z-scores that are good to `Z_ROUNDING`. */
const RELIABLE = 1e7;
const Z_ROUNDING = 8 / RELIABLE;

// The fields of a segment: its first row, the row after its last, one over its length, and the envelope's means.
const FROM = 0;
const TO = 1;
const PER_ROW = 2;
const LOWER = 3;
const UPPER = 4;
const FIELDS = 5;

/** The windows that the envelope cannot dismiss, with their squared bounds. */
export interface Screened {
  readonly series: number[];
  readonly starts: number[];
  readonly bounds: number[];
}

/** The first `count` of `starts` are still open. `totals` has the bound so far for each start of the chunk. */
interface Open {
  readonly starts: Uint32Array;
  readonly totals: Float64Array;
  count: number;
}

export function screen(search: Search, ranges: Ranges, envelopes: readonly Envelope[]): Screened {
  const { query, results } = search;
  const levels = SEGMENTS.map((count) => envelopes.map((envelope) => fieldsOf(envelope, count)));
  const running = envelopes.map(() => new RunningSums(CHUNK + query.rows));
  const largest = largestMagnitude(query.channels);
  const open: Open = { starts: new Uint32Array(CHUNK), totals: new Float64Array(CHUNK), count: 0 };
  const found: Screened = { series: [], starts: [], bounds: [] };

  function screenChunk(series: number, first: number, count: number): void {
    running.forEach((sums, c) => {
      sums.load(valuesOf(search, series, c), first, count + query.rows - 1);
    });
    const slack = roundingPerRow(query, largest, running) * Math.sqrt(query.rows * running.length);
    const limit = (Math.sqrt(results.limit) + slack) ** 2;
    open.count = count;
    for (let i = 0; i < count; i++) open.starts[i] = i;
    for (const level of levels) {
      open.totals.fill(0);
      level.forEach((segments, c) => {
        addChannel(open, running[c], segments, query, limit);
      });
    }
    for (const i of open.starts.subarray(0, open.count)) {
      found.series.push(series);
      found.starts.push(first + i);
      found.bounds.push(Math.max(0, Math.sqrt(open.totals[i]) - slack) ** 2);
    }
  }

  for (const { series, first, count } of ranges.chunks(CHUNK)) screenChunk(series, first, count);
  return found;
}

function largestMagnitude(channels: readonly Float64Array[]): number {
  let largest = 0;
  for (const values of channels) {
    for (const value of values) largest = Math.max(largest, Math.abs(value));
  }
  return largest;
}

/** How far rounding may move a segment's mean: that of the z-scores, or that of the query and of the running sums. */
function roundingPerRow({ normalize, rows }: Query, largest: number, running: readonly RunningSums[]): number {
  if (normalize) return Z_ROUNDING;
  let rounding = 4 * Number.EPSILON * rows * largest;
  for (const sums of running) rounding += Math.sqrt(sums.rounding * Number.EPSILON) * (CHUNK + rows);
  return rounding;
}

/** The envelope over `count` segments of the query, those furthest from 0 first, as they dismiss soonest. */
function fieldsOf(envelope: Envelope, count: number): Float64Array {
  const fromZero = ({ lower, upper }: Segment): number => outsideOf(0, lower, upper);
  const segments = segmentsOf(envelope, count).sort((a, b) => fromZero(b) - fromZero(a));
  return Float64Array.from(segments.flatMap(({ from, to, lower, upper }) => [from, to, 1 / (to - from), lower, upper]));
}

/** Adds one channel to the bounds of the open windows, and drops those that pass the limit. */
function addChannel(
  open: Open,
  running: RunningSums,
  segments: Float64Array,
  { rows, normalize }: Query,
  limit: number,
): void {
  const { sums, squares, origin, rounding } = running;
  const { starts, totals, count } = open;
  let left = 0;
  for (let k = 0; k < count; k++) {
    const start = starts[k];
    const sum = sums[start + rows] - sums[start];
    const mean = normalize ? sum / rows : -origin;
    const energy = squares[start + rows] - squares[start] - sum * mean;
    let total = totals[start];
    if (!normalize || energy > RELIABLE * rounding) {
      const scale = normalize ? Math.sqrt(rows / energy) : 1;
      for (let at = 0; at < segments.length && total <= limit; at += FIELDS) {
        // As integers, these index faster.
        const from = segments[at + FROM] | 0;
        const to = segments[at + TO] | 0;
        const segmentMean = (sums[start + to] - sums[start + from]) * segments[at + PER_ROW];
        const outside = outsideOf((segmentMean - mean) * scale, segments[at + LOWER], segments[at + UPPER]);
        total += (to - from) * outside * outside;
      }
    }
    totals[start] = total;
    if (total <= limit) starts[left++] = start;
  }
  open.count = left;
}
