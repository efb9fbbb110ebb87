// Running sums of each signal, from which a line is fitted to any rows in constant time.
import type { Series } from "@mrpyca/series";
import type { Edges } from "../model.js";
import { type Signal, standardized } from "../signals.js";

/** The sums of one signal, over the rows where it has a value y at a time t: of 1, y, y², t, t² and t·y. */
export const SUM = { count: 0, y: 1, yy: 2, t: 3, tt: 4, ty: 5 } as const;
export const SUMS = 6;

/** Sums are stored at about this many rows. Those between are added on demand. */
const STORED = 32_768;

/** A flat line has degree 0, and a sloping one 1. */
export type Degree = 0 | 1;

export class Moments {
  readonly signals: readonly Signal[];
  readonly rows: number;
  /** Sums are at hand at the multiples of this. */
  readonly #stride: number;
  /** From -1/2 to 1/2. */
  readonly #time: Float64Array | undefined;
  readonly #stored: Float64Array;

  /** At degree 0 the sums of times stay 0. */
  constructor(series: Series, signals: readonly Signal[], degree: Degree) {
    this.signals = signals;
    this.rows = series.rows;
    this.#stride = Math.ceil(series.rows / STORED);
    this.#time = degree === 0 ? undefined : unitTimesOf(series);
    const width = SUMS * signals.length;
    const blocks = Math.floor(series.rows / this.#stride);
    this.#stored = new Float64Array((blocks + 1) * width);
    for (let block = 0; block < blocks; block++) {
      this.#stored.copyWithin((block + 1) * width, block * width, (block + 1) * width);
      this.#addRows(block * this.#stride, (block + 1) * this.#stride, this.#stored, (block + 1) * width);
    }
  }

  /** Even edges, with the inner ones moved back to where sums are at hand, if that is a small move. */
  snapped(edges: Edges): Edges {
    const stride = this.#stride;
    if (edges[1] - edges[0] < 2 * stride) return edges;
    return edges.map((row, e) => (e > 0 && e < edges.length - 1 ? row - (row % stride) : row));
  }

  /** For each edge and then each signal, the sums of the rows before that edge. */
  at(edges: Edges): Float64Array {
    const stride = this.#stride;
    const width = SUMS * this.signals.length;
    const sums = new Float64Array(edges.length * width);
    for (let e = 0; e < edges.length; e++) {
      const block = Math.floor(edges[e] / stride);
      const goesOn = e > 0 && edges[e - 1] > block * stride;
      const source = goesOn ? sums : this.#stored;
      const from = (goesOn ? e - 1 : block) * width;
      for (let i = 0; i < width; i++) sums[e * width + i] = source[from + i];
      this.#addRows(goesOn ? edges[e - 1] : block * stride, edges[e], sums, e * width);
    }
    return sums;
  }

  #addRows(first: number, end: number, sums: Float64Array, at: number): void {
    const { signals } = this;
    const time = this.#time;
    for (let s = 0; s < signals.length && first < end; s++) {
      addValues(signals[s], first, end, sums, at + s * SUMS);
      if (time) addTimes(signals[s], time, first, end, sums, at + s * SUMS);
    }
  }
}

function addValues(signal: Signal, first: number, end: number, sums: Float64Array, at: number): void {
  const { values, centre, scale, low, high } = signal;
  let count = end - first;
  let sum = 0;
  let squares = 0;
  for (let row = first; row < end; row++) {
    const value = values[row];
    if (value >= low && value <= high) {
      sum += value - centre;
      squares += (value - centre) * (value - centre);
    } else if (Number.isNaN(value)) {
      count--;
    } else {
      sum += (value < low ? low : high) - centre;
      squares += ((value < low ? low : high) - centre) ** 2;
    }
  }
  sums[at + SUM.count] += count;
  sums[at + SUM.y] += sum / scale;
  sums[at + SUM.yy] += squares / scale / scale;
}

function addTimes(
  signal: Signal,
  time: Float64Array,
  first: number,
  end: number,
  sums: Float64Array,
  at: number,
): void {
  let sum = 0;
  let squares = 0;
  let products = 0;
  for (let row = first; row < end; row++) {
    const y = standardized(signal, signal.values[row]);
    if (Number.isNaN(y)) continue;
    sum += time[row];
    squares += time[row] * time[row];
    products += time[row] * y;
  }
  sums[at + SUM.t] += sum;
  sums[at + SUM.tt] += squares;
  sums[at + SUM.ty] += products;
}

/** Under this variance of the times, rounding would decide a slope. */
const LEAST_TIME_VARIANCE = 1e-13;

/** The squared residuals of the best line, between the sums at two places of a table. */
export function squaresOf(sums: Float64Array, from: number, to: number, degree: Degree): number {
  const count = sums[to + SUM.count] - sums[from + SUM.count];
  if (count === 0) return 0;
  const y = sums[to + SUM.y] - sums[from + SUM.y];
  const squares = sums[to + SUM.yy] - sums[from + SUM.yy] - (y * y) / count;
  if (degree === 0) return Math.max(0, squares);
  const t = sums[to + SUM.t] - sums[from + SUM.t];
  const tt = sums[to + SUM.tt] - sums[from + SUM.tt] - (t * t) / count;
  const ty = sums[to + SUM.ty] - sums[from + SUM.ty] - (t * y) / count;
  return Math.max(0, tt > LEAST_TIME_VARIANCE * count ? squares - (ty * ty) / tt : squares);
}

/** The series' own times if they only run one way, since a drift goes on through a pause. Otherwise its rows. */
export function steadyTimesOf({ time, rows, direction, breaks }: Series): Float64Array | undefined {
  const turnsBack = time && breaks.some((row) => (time[row] - time[row - 1]) * direction < 0);
  return turnsBack || time?.[0] === time?.[rows - 1] ? undefined : time;
}

function unitTimesOf(series: Series): Float64Array {
  const { rows } = series;
  const time = steadyTimesOf(series);
  const [first, span] = time ? [time[0], time[rows - 1] - time[0]] : [0, rows];
  const unit = new Float64Array(rows);
  for (let row = 0; row < rows; row++) unit[row] = ((time ? time[row] : row) - first) / span - 0.5;
  return unit;
}
