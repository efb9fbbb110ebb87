// The levels of a block's rows, before they are coded.
import type { ChannelKind } from "@mrpyca/series";
import { rangeOf } from "@mrpyca/series/internal";
import { nestedPolylines } from "@mrpyca/solvers/internal";
import type { Polyline } from "../../codec/polyline.js";
import { runner } from "../../generated/kernel.js";
import { type ClockRun, LEAST_EXPONENT, type LevelRun, RMS_SCALE, spanOfLine } from "../tiles/level-tile.js";

/** A step is about half the usual residual, but within these shares of the run's range. */
const COARSEST_STEP = 2 ** -8;
const FINEST_STEP = 2 ** -16;
/** And it is at least this share of the values themselves, so that they are small whole numbers of steps. */
const LEAST_STEP = 2 ** -44;
/** The usual residual is judged on about this many rows. */
const SAMPLED_ROWS = 500;
/** Covers the rounding of doubles in what is claimed of residuals. */
const ROUNDING = 1 + 1e-9;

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

/** `bucketSizes` must rise. */
export function fitLevels(
  values: Float64Array,
  { counts }: Runs,
  bucketSizes: readonly number[],
  kind: ChannelKind,
): Level[] {
  const isDrawnStraight = !kind.hold && !kind.log && kind.period === undefined;
  const standsForRows = isDrawnStraight && !values.includes(Number.NaN);
  const levels = bucketSizes.map((bucketRows) => ({
    bucketRows,
    runs: [] as LevelRun[],
    error: standsForRows ? 0 : Number.POSITIVE_INFINITY,
  }));
  if (levels.length === 0) return levels;
  let start = 0;
  for (const count of counts) {
    const own = values.subarray(start, start + count);
    const filled = withoutGaps(own);
    const range = rangeOf(filled);
    const polylines = nestedPolylines(
      filled,
      bucketSizes.map((bucketRows) => Math.ceil(count / bucketRows)),
    );
    for (const [l, level] of levels.entries()) {
      const exponent = exponentFor(filled, polylines[l], range);
      const line = { rows: polylines[l], values: heightsInSteps(filled, polylines[l], range, 2 ** -exponent) };
      const { error, ...entries } = measure(own, line, exponent, level.bucketRows);
      level.runs.push({ count, exponent, line, ...entries });
      level.error = Math.max(level.error, error);
    }
    start += count;
  }
  return levels;
}

export function fitClockLevel(times: Float64Array, { counts, groups }: Runs, bucketRows: number): ClockLevel {
  let start = 0;
  const runs = counts.map((count, r) => {
    const own = times.subarray(start, start + count);
    const earliest = new Float64Array(Math.ceil(count / bucketRows));
    const latest = new Float64Array(earliest.length);
    for (let s = 0; s < earliest.length; s++)
      [earliest[s], latest[s]] = rangeOf(own.subarray(s * bucketRows, (s + 1) * bucketRows));
    start += count;
    return { count, group: groups[r], earliest, latest };
  });
  return { bucketRows, runs };
}

/** The best heights for these vertices, in steps. They need not be samples, but stay within the samples' range. */
function heightsInSteps(
  values: Float64Array,
  vertices: Uint32Array,
  [least, greatest]: readonly [number, number],
  perStep: number,
): Float64Array {
  const count = vertices.length;
  return runner.run(8 * values.length + 20 * count, (space) => {
    const [own, rows, heights] = [space.floats(values.length), space.integers(count), space.floats(count)];
    own.set(values);
    rows.set(vertices);
    space.kernel.fitHeights(own, rows, count, space.floats(count), heights);
    const steps = new Float64Array(count);
    for (let i = 0; i < count; i++)
      steps[i] = Math.round(Math.max(least, Math.min(greatest, heights[i])) * perStep) + 0;
    return steps;
  });
}

/** A missing value takes the one before it. */
function withoutGaps(values: Float64Array): Float64Array {
  if (!values.includes(Number.NaN)) return values;
  let last = values.find((value) => !Number.isNaN(value)) ?? 0;
  return values.map((value) => {
    if (!Number.isNaN(value)) last = value;
    return last;
  });
}

function exponentFor(
  values: Float64Array,
  vertices: Uint32Array,
  [least, greatest]: readonly [number, number],
): number {
  const stride = Math.ceil(values.length / SAMPLED_ROWS) | 1;
  let [sum, count, next] = [0, 0, 1];
  for (let row = 1; row < values.length; row += stride) {
    while (vertices[next] < row) next++;
    const [start, end] = [vertices[next - 1], vertices[next]];
    sum += Math.abs(values[start] + ((values[end] - values[start]) * (row - start)) / (end - start) - values[row]);
    count++;
  }
  const range = greatest - least;
  const step = Math.max(
    Math.min(sum / (count || 1), COARSEST_STEP * range),
    FINEST_STEP * range,
    LEAST_STEP * Math.max(-least, greatest),
  );
  return step === 0 ? 0 : Math.max(LEAST_EXPONENT, Math.floor(Math.log2(step)));
}

type Measures = Pick<LevelRun, "lows" | "highs" | "rmsCodes" | "missing"> & { error: number };

function measure(values: Float64Array, line: Polyline, exponent: number, bucketRows: number): Measures {
  // A bucket with no value at all keeps the line's own span.
  const { lows, highs } = spanOfLine(line, values.length, bucketRows);
  const rmsCodes = new Float64Array(lows.length);
  const missing = new Float64Array(lows.length);
  const perStep = 2 ** -exponent;
  const sums = sumUp(values, line, bucketRows, perStep);
  let error = 0;
  for (let s = 0, at = 0; s < lows.length; s++, at += SUMS.length) {
    const present = sums[at + SUMS.present];
    missing[s] = Math.min(bucketRows, values.length - s * bucketRows) - present;
    if (present === 0) continue;
    lows[s] = stepsBelow(sums[at + SUMS.low], perStep);
    highs[s] = 0 - stepsBelow(-sums[at + SUMS.high], perStep);
    rmsCodes[s] = Math.ceil(Math.sqrt(RMS_SCALE * Math.sqrt(sums[at + SUMS.squares] / present) * ROUNDING));
    error = Math.max(error, sums[at + SUMS.worst]);
  }
  return { lows, highs, rmsCodes, missing, error: (error * ROUNDING) / perStep };
}

/** What the kernel gives for each bucket. */
const SUMS = { low: 0, high: 1, squares: 2, worst: 3, present: 4, length: 5 };

function sumUp(values: Float64Array, line: Polyline, bucketRows: number, perStep: number): Float64Array {
  const count = values.length;
  const vertices = line.values.length;
  const length = SUMS.length * Math.ceil(count / bucketRows);
  return runner.run(16 * (count + 1) + 12 * vertices + 8 * length, (space) => {
    const padded = space.floats(count + 1).fill(Number.NaN, count);
    const [rows, heights, sums] = [space.integers(vertices), space.floats(vertices), space.floats(length)];
    padded.set(values);
    rows.set(line.rows);
    heights.set(line.values);
    space.kernel.sumUpBuckets(
      padded,
      count,
      rows,
      heights,
      vertices,
      bucketRows,
      perStep,
      space.floats(count + 1),
      sums,
    );
    return sums.slice();
  });
}

/** A value that is tiny beside the step may round to 0 when it is scaled. */
function stepsBelow(value: number, perStep: number): number {
  const steps = Math.floor(value * perStep);
  return (steps === 0 && value < 0 ? -1 : steps) + 0;
}
