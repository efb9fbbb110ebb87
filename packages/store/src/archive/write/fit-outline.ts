// The outline of a block's channel: a level with evenly spaced vertices and no envelope. That takes half the bytes of another
// level for the same residual. It is stored where it saves a search more bytes than it takes.
import type { ChannelKind } from "@mrpyca/series";
import { hasOwnScale, spreadAmong } from "@mrpyca/series/internal";
import { type LineRun, OUTLINE_RMS_ROWS, RMS_SCALE } from "../tiles/level-tile.js";
import { errorFor, evenVertices, exponentOf, type Level, type Runs, usualResidual } from "./fit-levels.js";
import { withRun } from "./loaded-run.js";

const BUCKET_SIZES = [32, 16, 8];
/** Chosen vertices fit as well as twice as many even ones, so an outline gains only with this many times as many. */
const LEAST_FINER = 4;
/** A step is at most this many usual residuals. Coarser ones take fewer bytes, and add to the residual. */
const STEP_RESIDUALS = 2;
/** About what a vertex then takes. */
const VERTEX_BYTES = 0.5;
/** A smaller block has too few windows to judge by, and too few tiles to save. */
const LEAST_ROWS = 2 ** 14;
/** An outline takes no more than this share of the bytes of its rows. */
const MOST_SHARE = 0.14;
/** Levels are judged for queries of this many rows, on so many windows, and on every so many rows for a window's spread. */
const WINDOW = { rows: 1024, fitted: 6, stride: 16 };
/**
 * A level leaves a search (residual / (this * spread))^4 of the tiles to read, as measured on random walks of 10M rows.
 * The residual and the spread are root mean squares over a window.
 */
const USELESS_RESIDUAL = 0.17;
/** An outline that leaves more of the tiles than this saves too little to be sure of. */
const MOST_LEFT = 0.5;
/** A byte of rows counts this many times, since each tile takes a request too. */
const ROWS_WEIGHT = 2;

export interface Outline {
  readonly bucketRows: number;
  readonly runs: LineRun[];
  readonly error: number;
}

/** An outline that would pay if the channel had no other level. */
export interface OutlinePlan {
  readonly bucketRows: number;
  /** Whether it still does beside a level that takes so many bytes. */
  paysBeside(level: Level, bytes: number): boolean;
}

/** Judged on a sample. `rowBytes` is what the values take, and `coarserRows` the bucket of the level that it is to improve on. */
export function planOutline(
  values: Float64Array,
  { counts }: Runs,
  kind: ChannelKind,
  rowBytes: number,
  coarserRows: number,
): OutlinePlan | undefined {
  const longest = counts.indexOf(counts.reduce((a, b) => Math.max(a, b)));
  const shareOf = (bucketRows: number): number => (VERTEX_BYTES * values.length) / bucketRows / rowBytes;
  const affordable = BUCKET_SIZES.filter((size) => LEAST_FINER * size <= coarserRows && shareOf(size) <= MOST_SHARE);
  if (hasOwnScale(kind) || values.length < LEAST_ROWS || counts[longest] < WINDOW.rows || affordable.length === 0)
    return undefined;

  const windows = windowsOf(runsOf(values, counts)[longest]);
  const spread = medianOf(windows.map(spreadOf));
  const readBy = (share: number, residual: number): number =>
    share + ROWS_WEIGHT * Math.min(1, (residual / (USELESS_RESIDUAL * spread)) ** 4);
  const sample = Array.from(spreadAmong(windows.length, WINDOW.fitted), (w) => windows[w]);

  let best = { bucketRows: 0, read: ROWS_WEIGHT * MOST_LEFT };
  for (const bucketRows of affordable) {
    // It counts once to be read, and half again to be stored.
    const share = 1.5 * shareOf(bucketRows);
    if (!(share < best.read)) break;
    const residual = medianOf(outlineOf(sample, bucketRows, kind).runs.map(residualOf));
    if (readBy(share, residual) < best.read) best = { bucketRows, read: readBy(share, residual) };
  }
  const { bucketRows, read } = best;
  if (bucketRows === 0) return undefined;
  return { bucketRows, paysBeside: ({ runs }, bytes) => read < readBy(bytes / rowBytes, residualOf(runs[longest])) };
}

export function fitOutline(values: Float64Array, { counts }: Runs, bucketRows: number, kind: ChannelKind): Outline {
  return outlineOf(runsOf(values, counts), bucketRows, kind);
}

function runsOf(values: Float64Array, counts: readonly number[]): Float64Array[] {
  let stop = 0;
  return counts.map((count) => {
    stop += count;
    return values.subarray(stop - count, stop);
  });
}

function outlineOf(values: readonly Float64Array[], bucketRows: number, kind: ChannelKind): Outline {
  const fitted = values.map((own) =>
    withRun(own, (run) => {
      const vertices = evenVertices(own.length, bucketRows);
      const exponent = exponentOf(run, STEP_RESIDUALS * usualResidual(run.filled, vertices));
      const { error, ...line } = run.fit(vertices, exponent, OUTLINE_RMS_ROWS);
      return { ...line, error: errorFor(kind, run, error) };
    }),
  );
  return { bucketRows, runs: fitted, error: fitted.reduce((most, { error }) => Math.max(most, error), 0) };
}

function windowsOf(values: Float64Array): Float64Array[] {
  const length = Math.floor(values.length / WINDOW.rows);
  return Array.from({ length }, (_, w) => values.subarray(w * WINDOW.rows, (w + 1) * WINDOW.rows));
}

/** NaN if a value that it looks at is missing. */
function spreadOf(window: Float64Array): number {
  const count = WINDOW.rows / WINDOW.stride;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < window.length; row += WINDOW.stride) {
    sum += window[row] - window[0];
    squares += (window[row] - window[0]) ** 2;
  }
  return Math.sqrt(squares / count - (sum / count) ** 2);
}

function residualOf({ rmsCodes, exponent }: LineRun): number {
  let squares = 0;
  for (let s = 0; s < rmsCodes.length; s++) squares += (rmsCodes[s] * rmsCodes[s]) ** 2;
  return (Math.sqrt(squares / rmsCodes.length) / RMS_SCALE) * 2 ** exponent;
}

/** Of those that are not NaN. */
function medianOf(numbers: readonly number[]): number {
  const known = Float64Array.from(numbers.filter((number) => !Number.isNaN(number))).sort();
  return known[known.length >> 1] ?? Number.NaN;
}
