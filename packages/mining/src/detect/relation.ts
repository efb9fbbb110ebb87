// What the other channels imply for each one, by linear regression on a sample of the rows.
import { quantileOf, Reservoir } from "./reservoir.js";

/** More channels than this are related in sets of this many neighbours, since the work grows with their square. */
const MOST_CHANNELS = 32;
const SAMPLED_ROWS = 2048;
/** A fit needs this many rows for each channel. */
const ROWS_PER_CHANNEL = 16;
/** A channel that lacks more than this share of its values takes no part. */
const MOST_MISSING = 0.1;
/** Keeps channels that are copies of each other solvable. */
const RIDGE = 1e-6;
/** The fit is repeated without this share of the rows, which fit worst and may be faults. */
const TRIMMED_SHARE = 0.1;
/**
 * A relation counts if a fit on one half of the rows leaves under this share of the other half's spread, and at most this many
 * times what it leaves of its own. Channels that merely drift at the same time fail that.
 */
const HOLDS = { unexplained: 0.6, worse: 1.5 };

/** `channel` is about `offset` plus the sum of `weights` times `others`. */
export interface Regression {
  readonly channel: number;
  readonly offset: number;
  readonly others: readonly number[];
  readonly weights: readonly number[];
  /** The other channel that counts most. */
  readonly partner: number;
}

interface SampledRow {
  readonly row: number;
  readonly values: readonly number[];
}

export class Relations {
  /** By channel, as of the last `settle`. */
  regressions: ReadonlyMap<number, Regression> = new Map();
  readonly #reservoir: Reservoir;
  readonly #rows: SampledRow[] = [];
  #changes = 0;

  constructor(horizon: number) {
    this.#reservoir = new Reservoir(SAMPLED_ROWS, horizon);
  }

  add(channels: readonly Float64Array[], firstRow: number): void {
    if (channels.length < 2) return;
    this.#reservoir.offer(channels[0].length, (row, slot) => {
      this.#rows[slot] = { row: firstRow + row, values: channels.map((values) => values[row]) };
      this.#changes++;
    });
  }

  /** Fits again once half of the sample is new. */
  settle(): void {
    if (this.#changes <= this.#rows.length / 2) return;
    this.#changes = 0;
    const rows = this.#rows.toSorted((a, b) => a.row - b.row).map(({ values }) => values);
    const usable = [...rows[0].keys()].filter((c) => isUsable(rows.map((values) => values[c])));
    const found: Regression[] = [];
    for (let first = 0; first < usable.length; first += MOST_CHANNELS) {
      found.push(...relationsAmong(usable.slice(first, first + MOST_CHANNELS), rows));
    }
    this.regressions = new Map(found.map((regression) => [regression.channel, regression]));
  }
}

/** Writes each row's value less what the others imply. */
export function writeResiduals(
  regression: Regression,
  channels: readonly Float64Array[],
  residuals: Float64Array,
): void {
  const { channel, offset, others, weights } = regression;
  const own = channels[channel];
  for (let row = 0; row < own.length; row++) residuals[row] = own[row] - offset;
  for (const [i, other] of others.entries()) {
    const [values, weight] = [channels[other], weights[i]];
    for (let row = 0; row < own.length; row++) residuals[row] -= weight * values[row];
  }
}

type Row = readonly number[];

function isUsable(values: readonly number[]): boolean {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.length >= (1 - MOST_MISSING) * values.length && spreadOf(present) > 0;
}

/** Half the distance between two quantiles that a fault does not move. For normal noise it is about the standard deviation. */
function spreadOf(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (quantileOf(sorted, 0.84) - quantileOf(sorted, 0.16)) / 2;
}

function relationsAmong(channels: readonly number[], all: readonly Row[]): Regression[] {
  const rows = all.filter((row) => channels.every((c) => !Number.isNaN(row[c])));
  if (channels.length < 2 || rows.length < ROWS_PER_CHANNEL * channels.length) return [];
  const halves = [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)];
  const ofHalves = halves.map((half) => robustFit(channels, half));
  return robustFit(channels, rows).filter(({ channel }, i) =>
    [0, 1].some((half) => {
      const [own, other] = [halves[half], halves[1 - half]];
      const left = typicalError(ofHalves[half][i], other);
      const spread = spreadOf(other.map((row) => row[channel]));
      return (
        left < HOLDS.unexplained * spread && left <= HOLDS.worse * typicalError(ofHalves[half][i], own) + RIDGE * spread
      );
    }),
  );
}

function residualOf({ channel, offset, others, weights }: Regression, row: Row): number {
  let residual = row[channel] - offset;
  for (let i = 0; i < others.length; i++) residual -= weights[i] * row[others[i]];
  return residual;
}

/** For normal errors it is about their standard deviation. */
function typicalError(regression: Regression, rows: readonly Row[]): number {
  return quantileOf(Float64Array.from(rows, (row) => Math.abs(residualOf(regression, row))).sort(), 0.68);
}

/** First without the rows that are furthest out, and then without those that fit worst. */
function robustFit(channels: readonly number[], rows: readonly Row[]): Regression[] {
  let regressions = channels.map((channel): Regression => {
    const median = quantileOf(Float64Array.from(rows, (row) => row[channel]).sort(), 0.5);
    return { channel, offset: median, others: [], weights: [], partner: channel };
  });
  for (let round = 0; round < 3; round++) {
    const fitted = regressions;
    const errors = fitted.map((regression) => typicalError(regression, rows) || Number.MIN_VALUE);
    const misfits = Float64Array.from(rows, (row) =>
      fitted.reduce((most, regression, i) => Math.max(most, Math.abs(residualOf(regression, row)) / errors[i]), 0),
    );
    const worst = quantileOf(misfits.toSorted(), 1 - TRIMMED_SHARE);
    regressions = leastSquares(
      channels,
      rows.filter((_, i) => misfits[i] <= worst),
    );
  }
  return regressions;
}

/** Every channel on all the others. With P the inverse of their correlations, the weight of j for i is -P[i][j] / P[i][i]. */
function leastSquares(channels: readonly number[], rows: readonly Row[]): Regression[] {
  const means = channels.map((c) => rows.reduce((sum, row) => sum + row[c], 0) / rows.length);
  const centred = channels.map((c, i) => Float64Array.from(rows, (row) => row[c] - means[i]));
  const norms = centred.map((values) => Math.sqrt(dot(values, values)) || 1);
  const inverse = inverted(
    centred.map((a, i) => centred.map((b, j) => (i === j ? 1 + RIDGE : dot(a, b) / (norms[i] * norms[j])))),
  );
  return channels.map((channel, i) => {
    const others = [...channels.keys()].filter((j) => j !== i);
    const weights = others.map((j) => (-inverse[i][j] / inverse[i][i]) * (norms[i] / norms[j]));
    const offset = others.reduce((sum, j, at) => sum - weights[at] * means[j], means[i]);
    const partner = others.reduce((a, b) => (Math.abs(inverse[i][b]) > Math.abs(inverse[i][a]) ? b : a));
    return { channel, offset, others: others.map((j) => channels[j]), weights, partner: channels[partner] };
  });
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Gauss-Jordan elimination, in place. The matrix is positive definite, so it needs no pivoting. */
function inverted(matrix: number[][]): number[][] {
  for (const [k, pivotRow] of matrix.entries()) {
    const pivot = pivotRow[k];
    pivotRow[k] = 1;
    for (let j = 0; j < pivotRow.length; j++) pivotRow[j] /= pivot;
    for (const row of matrix) {
      if (row === pivotRow) continue;
      const factor = row[k];
      row[k] = 0;
      for (let j = 0; j < row.length; j++) row[j] -= factor * pivotRow[j];
    }
  }
  return matrix;
}
