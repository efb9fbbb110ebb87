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
  /** For each signal, the first so many sums at each multiple of the stride. */
  readonly #stored: readonly Float64Array[];
  readonly #terms: number;

  /** At degree 0 the sums of times stay 0. */
  constructor(series: Series, signals: readonly Signal[], degree: Degree) {
    this.signals = signals;
    this.rows = series.rows;
    this.#stride = Math.ceil(series.rows / STORED);
    this.#time = degree === 0 ? undefined : unitTimesOf(series);
    // The sums of times come last.
    this.#terms = degree === 0 ? SUM.t : SUMS;
    this.#stored = signals.map((_, s) => this.#storedOf(s));
  }

  #storedOf(s: number): Float64Array {
    const [stride, terms] = [this.#stride, this.#terms];
    const blocks = Math.floor(this.rows / stride);
    const stored = new Float64Array((blocks + 1) * terms);
    for (let block = 0, at = terms; block < blocks; block++, at += terms) {
      for (let i = 0; i < terms; i++) stored[at + i] = stored[at - terms + i];
      this.#addRows(s, block * stride, (block + 1) * stride, stored, at);
    }
    return stored;
  }

  /** Even edges, with the inner ones moved back to where sums are at hand, if that is a small move. */
  snapped(edges: Edges): Edges {
    const stride = this.#stride;
    if (edges[1] - edges[0] < 2 * stride) return edges;
    return edges.map((row, e) => (e > 0 && e < edges.length - 1 ? row - (row % stride) : row));
  }

  /** For each edge and then each signal, the sums of the rows before that edge. */
  at(edges: Edges): Float64Array {
    const width = SUMS * this.signals.length;
    const sums = new Float64Array(edges.length * width);
    for (let s = 0; s < this.signals.length; s++) this.#write(s, edges, sums, s * SUMS, width);
    return sums;
  }

  /** The same for one signal. */
  ofSignal(s: number, edges: Edges): Float64Array {
    const sums = new Float64Array(edges.length * SUMS);
    this.#write(s, edges, sums, 0, SUMS);
    return sums;
  }

  /** To `sums` at `offset`, and then every `width` further on. */
  #write(s: number, edges: Edges, sums: Float64Array, offset: number, width: number): void {
    const stride = this.#stride;
    const stored = this.#stored[s];
    const terms = this.#terms;
    for (let e = 0, at = offset; e < edges.length; e++, at += width) {
      const block = Math.floor(edges[e] / stride);
      const goesOn = e > 0 && edges[e - 1] > block * stride;
      for (let i = 0; i < terms; i++) sums[at + i] = goesOn ? sums[at - width + i] : stored[block * terms + i];
      const first = goesOn ? edges[e - 1] : block * stride;
      if (first < edges[e]) this.#addRows(s, first, edges[e], sums, at);
    }
  }

  #addRows(s: number, first: number, end: number, sums: Float64Array, at: number): void {
    addValues(this.signals[s], first, end, sums, at);
    if (this.#time) addTimes(this.signals[s], this.#time, first, end, sums, at);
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
