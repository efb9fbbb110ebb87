// Linear regression of every channel on the others, which a few faulty rows do not sway.
import { allRows, valuesAt } from "@mrpyca/series/internal";
import { meanOf, quantileOf } from "../numbers.js";

/** Keeps channels that are copies of each other solvable. */
export const RIDGE = 1e-6;
/** The fit is made this many times, each without this share of the rows, which fitted worst before. */
const TRIMMING = { rounds: 2, share: 0.1 };

/** `channel` is about `offset` plus the sum of `weights` times `others`. */
export interface Regression {
  readonly channel: number;
  readonly offset: number;
  readonly others: readonly number[];
  readonly weights: readonly number[];
  /** The other channel that counts most. */
  readonly partner: number;
}

/** An array for each channel. */
export type Columns = readonly Float64Array[];

/** Writes each row's value less what the others imply. */
export function writeResiduals(regression: Regression, channels: Columns, residuals: Float64Array): void {
  const { channel, offset, others, weights } = regression;
  const own = channels[channel];
  for (let row = 0; row < own.length; row++) residuals[row] = own[row] - offset;
  for (const [i, other] of others.entries()) {
    const [values, weight] = [channels[other], weights[i]];
    for (let row = 0; row < own.length; row++) residuals[row] -= weight * values[row];
  }
}

function errorsOf(regression: Regression, columns: Columns): Float64Array {
  const errors = new Float64Array(columns[regression.channel].length);
  writeResiduals(regression, columns, errors);
  for (let row = 0; row < errors.length; row++) errors[row] = Math.abs(errors[row]);
  return errors;
}

/** For normal errors it is about their standard deviation. */
export function typicalError(regression: Regression, columns: Columns): number {
  return typicalOf(errorsOf(regression, columns));
}

function typicalOf(errors: Float64Array): number {
  return quantileOf(errors.toSorted(), 0.68);
}

/** What is known of a channel without the others: its median. */
export function constantFit(channel: number, columns: Columns): Regression {
  return { channel, offset: quantileOf(columns[channel].toSorted(), 0.5), others: [], weights: [], partner: channel };
}

/** One for each of `channels`, in which no value is missing. */
export function robustFit(channels: readonly number[], columns: Columns): Regression[] {
  let regressions = channels.map((channel) => constantFit(channel, columns));
  for (let round = 0; round < TRIMMING.rounds; round++) {
    const misfits = new Float64Array(columns[channels[0]].length);
    for (const regression of regressions) {
      const errors = errorsOf(regression, columns);
      const typical = typicalOf(errors) || Number.MIN_VALUE;
      for (let row = 0; row < errors.length; row++) misfits[row] = Math.max(misfits[row], errors[row] / typical);
    }
    const worst = quantileOf(misfits.toSorted(), 1 - TRIMMING.share);
    const kept = allRows(misfits.length).filter((row) => misfits[row] <= worst);
    regressions = leastSquares(
      channels,
      channels.map((c) => valuesAt(columns[c], kept)),
    );
  }
  return regressions;
}

/** Every channel on all the others. With P the inverse of their correlations, the weight of j for i is -P[i][j] / P[i][i]. */
function leastSquares(channels: readonly number[], values: Columns): Regression[] {
  const means = values.map(meanOf);
  const centred = values.map((own, i) => own.map((value) => value - means[i]));
  const norms = centred.map((own) => Math.sqrt(dot(own, own)) || 1);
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
