// The levels of a block's rows, before they are coded.
import type { ChannelKind } from "@mrpyca/series";
import { rangeOf } from "@mrpyca/series/internal";
import { nestedPolylines } from "@mrpyca/solvers/internal";
import { drawPolyline, type Polyline } from "../../codec/polyline.js";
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
  readonly stretch: number;
  readonly runs: LevelRun[];
  readonly error: number;
}

export interface ClockLevel {
  readonly stretch: number;
  readonly runs: ClockRun[];
}

export interface Runs {
  readonly counts: readonly number[];
  readonly groups: readonly number[];
}

/** `stretches` must rise. */
export function fitLevels(
  values: Float64Array,
  { counts }: Runs,
  stretches: readonly number[],
  kind: ChannelKind,
): Level[] {
  const isDrawnStraight = !kind.hold && !kind.log && kind.period === undefined;
  const standsForRows = isDrawnStraight && !values.includes(Number.NaN);
  const levels = stretches.map((stretch) => ({
    stretch,
    runs: [] as LevelRun[],
    error: standsForRows ? 0 : Number.POSITIVE_INFINITY,
  }));
  if (levels.length === 0) return levels;
  const drawn = new Float64Array(values.length);
  let start = 0;
  for (const count of counts) {
    const own = values.subarray(start, start + count);
    const filled = withoutGaps(own);
    const range = rangeOf(filled);
    const polylines = nestedPolylines(
      filled,
      stretches.map((stretch) => Math.ceil(count / stretch)),
    );
    for (const [l, level] of levels.entries()) {
      const exponent = exponentFor(filled, polylines[l], range);
      const line = {
        rows: polylines[l],
        values: Float64Array.from(polylines[l], (row) => Math.round(filled[row] / 2 ** exponent) + 0),
      };
      const { error, ...entries } = measure(own, line, exponent, level.stretch, drawn);
      level.runs.push({ count, exponent, line, ...entries });
      level.error = Math.max(level.error, error);
    }
    start += count;
  }
  return levels;
}

export function fitClockLevel(times: Float64Array, { counts, groups }: Runs, stretch: number): ClockLevel {
  let start = 0;
  const runs = counts.map((count, r) => {
    const own = times.subarray(start, start + count);
    const earliest = new Float64Array(Math.ceil(count / stretch));
    const latest = new Float64Array(earliest.length);
    for (let s = 0; s < earliest.length; s++)
      [earliest[s], latest[s]] = rangeOf(own.subarray(s * stretch, (s + 1) * stretch));
    start += count;
    return { count, group: groups[r], earliest, latest };
  });
  return { stretch, runs };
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

function measure(
  values: Float64Array,
  line: Polyline,
  exponent: number,
  stretch: number,
  drawn: Float64Array,
): Measures {
  drawPolyline(line, 1, drawn);
  // A stretch with no value at all keeps the line's own span.
  const { lows, highs } = spanOfLine(line, values.length, stretch);
  const rmsCodes = new Float64Array(lows.length);
  const missing = new Float64Array(lows.length);
  const perStep = 2 ** -exponent;
  let worst = 0;
  for (let s = 0; s < lows.length; s++) {
    const stop = Math.min(values.length, (s + 1) * stretch);
    const [low, high] = rangeOf(values.subarray(s * stretch, stop));
    let squares = 0;
    let present = 0;
    for (let row = s * stretch; row < stop; row++) {
      const residual = Math.abs(values[row] * perStep - drawn[row]);
      if (Number.isNaN(residual)) continue;
      if (residual > worst) worst = residual;
      squares += residual * residual;
      present++;
    }
    missing[s] = stop - s * stretch - present;
    if (present === 0) continue;
    lows[s] = stepsBelow(low, perStep);
    highs[s] = 0 - stepsBelow(-high, perStep);
    rmsCodes[s] = Math.ceil(Math.sqrt(RMS_SCALE * Math.sqrt(squares / present) * ROUNDING));
  }
  return { lows, highs, rmsCodes, missing, error: (worst * ROUNDING) / perStep };
}

/** A value that is tiny beside the step may round to 0 when it is scaled. */
function stepsBelow(value: number, perStep: number): number {
  const steps = Math.floor(value * perStep);
  return (steps === 0 && value < 0 ? -1 : steps) + 0;
}
