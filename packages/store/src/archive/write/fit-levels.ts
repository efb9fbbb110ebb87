// The levels of a block's rows, before they are coded.

import type { ChannelKind } from "@mrpyca/series";
import { rangeOf } from "@mrpyca/series/internal";
import { nestedPolylines } from "@mrpyca/solvers/internal";
import { FINEST_BUCKET_ROWS } from "../directory.js";
import { type ClockRun, LEAST_EXPONENT, type LevelRun } from "../tiles/level-tile.js";
import { type LoadedRun, withRun } from "./loaded-run.js";

/** A step is about half the usual residual, but within these shares of the run's range. */
const COARSEST_STEP = 2 ** -8;
const FINEST_STEP = 2 ** -16;
/** And it is at least this share of the values themselves, so that they are small whole numbers of steps. */
const LEAST_STEP = 2 ** -44;
/** The usual residual is judged on about this many rows. */
const SAMPLED_ROWS = 500;

/** Some runs of one channel at one resolution. */
export interface Level {
  readonly bucketRows: number;
  readonly runs: LevelRun[];
  readonly error: number;
}

export interface ClockLevel {
  readonly bucketRows: number;
  readonly runs: ClockRun[];
}

export interface Runs {
  readonly counts: readonly number[];
  readonly groups: readonly number[];
}

/** `bucketSizes` must rise. Where the values `wander`, even vertices follow them well, and the very finest level has those. */
export function fitLevels(
  values: Float64Array,
  { counts }: Runs,
  bucketSizes: readonly number[],
  kind: ChannelKind,
  wander = false,
): Level[] {
  const levels = bucketSizes.map((bucketRows) => ({ bucketRows, runs: [] as LevelRun[], error: 0 }));
  if (levels.length === 0) return levels;
  let start = 0;
  for (const count of counts) {
    const own = values.subarray(start, start + count);
    const even = wander && bucketSizes[0] === FINEST_BUCKET_ROWS ? [evenVertices(count, FINEST_BUCKET_ROWS)] : [];
    const segments = bucketSizes.slice(even.length).map((bucketRows) => Math.ceil(count / bucketRows));
    withRun(own, (run) => {
      const chosen = segments.length > 0 ? nestedPolylines(run.filled, segments, wander) : [];
      for (const [l, vertices] of [...even, ...chosen].entries()) {
        const exponent = exponentOf(run, Math.min(usualResidual(run.filled, vertices), COARSEST_STEP * run.span));
        const { error, ...fitted } = run.fit(vertices, exponent, bucketSizes[l]);
        levels[l].runs.push(fitted);
        levels[l].error = Math.max(levels[l].error, errorFor(kind, run, error));
      }
    });
    start += count;
  }
  return levels;
}

export function evenVertices(count: number, bucketRows: number): Uint32Array {
  const vertices = new Uint32Array(Math.ceil((count - 1) / bucketRows) + 1);
  for (let v = 0; v < vertices.length; v++) vertices[v] = Math.min(count - 1, v * bucketRows);
  return vertices;
}

/** Infinite where a polyline cannot stand for the rows. */
export function errorFor({ hold, log, period }: ChannelKind, { hasGaps }: LoadedRun, error: number): number {
  return hold || log || period !== undefined || hasGaps ? Number.POSITIVE_INFINITY : error;
}

/** Of the greatest power of two that is at most `step`, or else the least that the run allows. */
export function exponentOf({ span, size }: LoadedRun, step: number): number {
  const allowed = Math.max(step, FINEST_STEP * span, LEAST_STEP * size);
  return allowed === 0 ? 0 : Math.max(LEAST_EXPONENT, Math.floor(Math.log2(allowed)));
}

/** One for each of the `bucketSizes`. */
export function fitClockLevels(times: Float64Array, runs: Runs, bucketSizes: readonly number[]): ClockLevel[] {
  let row = 1;
  while (row < times.length && times[row] >= times[row - 1]) row++;
  return bucketSizes.map((bucketRows) => fitClockLevel(times, runs, bucketRows, row >= times.length));
}

/** `rises`: no time is earlier than the one before it. */
function fitClockLevel(times: Float64Array, { counts, groups }: Runs, bucketRows: number, rises: boolean): ClockLevel {
  let start = 0;
  const runs = counts.map((count, r) => {
    const own = times.subarray(start, start + count);
    const earliest = new Float64Array(Math.ceil(count / bucketRows));
    const latest = new Float64Array(earliest.length);
    for (let s = 0; s < earliest.length; s++) {
      const [first, stop] = [s * bucketRows, Math.min(count, (s + 1) * bucketRows)];
      [earliest[s], latest[s]] = rises ? [own[first], own[stop - 1]] : rangeOf(own.subarray(first, stop));
    }
    start += count;
    return { count, group: groups[r], earliest, latest };
  });
  return { bucketRows, runs };
}

/** The mean distance of the values from the polyline through those at the vertices. */
export function usualResidual(values: Float64Array, vertices: Uint32Array): number {
  const stride = Math.ceil(values.length / SAMPLED_ROWS) | 1;
  let sum = 0;
  let count = 0;
  for (let row = 1, next = 1; row < values.length; row += stride) {
    while (vertices[next] < row) next++;
    const start = vertices[next - 1];
    const end = vertices[next];
    sum += Math.abs(values[start] + ((values[end] - values[start]) * (row - start)) / (end - start) - values[row]);
    count++;
  }
  return sum / (count || 1);
}
