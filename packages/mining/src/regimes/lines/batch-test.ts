// Whether two stretches differ by more than chance, by the method of batch means. Each is cut into batches, and the variation
// among those takes the place of any model of the noise, so slow or heavy-tailed noise proves nothing.
import { quantileOf } from "../../numbers.js";
import { type Degree, SUM, SUMS } from "./moments.js";

/** The batches of one signal on one side of a boundary. Empty ones are left out. */
export interface Batches {
  readonly counts: number[];
  readonly times: number[];
  readonly means: number[];
  readonly variances: number[];
}

export interface Contrast {
  /** What a line for each side saves, over the variance of a batch, and less for batches that follow one another closely. */
  readonly ratio: number;
  /** What it saves, over what is left. 0 if the batches are few. */
  readonly dominance: number;
  /** The second side's mean less the first's. */
  readonly step: number;
  /** The root mean square of the batches about their lines. */
  readonly wander: number;
}

/** The correlation of fitted batches is too low by about this over their count, for each term of the line. */
const CORRELATION_BIAS = 4;
const MOST_CORRELATION = 0.97;
/** At 1 this would allow for autoregressive noise. A random walk takes more, since the boundary was put where it looks best. */
const CORRELATION_POWER = 1.5;
const MANY_BATCHES = 16;
/** A jump is between the medians of this many batches, so that neither a spike nor a brief ramp decides it. */
const JUMP_BATCHES = 3;
/** Normal moves have this share of their sizes under this many deviations. A few other jumps then count for nothing. */
const USUAL_MOVE = { share: 0.8, deviations: 1.28 };

/** From the sums of one signal at their edges. */
export function batchesOf(sums: Float64Array): Batches {
  const batches: Batches = { counts: [], times: [], means: [], variances: [] };
  for (let to = SUMS; to < sums.length; to += SUMS) {
    const from = to - SUMS;
    const count = sums[to + SUM.count] - sums[from + SUM.count];
    if (count === 0) continue;
    const mean = (sums[to + SUM.y] - sums[from + SUM.y]) / count;
    batches.counts.push(count);
    batches.times.push((sums[to + SUM.t] - sums[from + SUM.t]) / count);
    batches.means.push(mean);
    batches.variances.push(Math.max(0, (sums[to + SUM.yy] - sums[from + SUM.yy]) / count - mean * mean));
  }
  return batches;
}

/** In place of each batch's mean, the logarithm of its rows' deviation, over a floor. */
export function logSpreadsOf(batches: Batches, floor: number): Batches {
  return { ...batches, means: batches.variances.map((variance) => Math.log(variance + floor * floor) / 2) };
}

/** In place of each batch's mean, the root mean square of its rows about the line through all. */
export function distancesOf(batches: Batches, degree: Degree): Batches {
  const { residuals, slope } = fit([batches], degree);
  const { times, variances } = batches;
  // A line that rises by r across a batch adds r²/12 to its variance.
  const rise = (slope * (times[times.length - 1] - times[0])) / Math.max(1, times.length - 1);
  const means = residuals.map((own, b) => Math.sqrt(Math.max(0, variances[b] - (rise * rise) / 12) + own * own));
  return { ...batches, means };
}

/** A batch's mean is taken to be unsure by at least `leastWander`. */
export function contrastOf(sides: readonly [Batches, Batches], degree: Degree, leastWander: number): Contrast {
  const [left, right] = sides.map((side) => fit([side], degree));
  const batches = left.residuals.length + right.residuals.length;
  const terms = degree + 1;
  if (batches <= 2 * terms || left.count === 0 || right.count === 0)
    return { ratio: 0, dominance: 0, step: 0, wander: 0 };

  const squares = left.squares + right.squares;
  const pooled = squares / (batches - 2 * terms);
  // One wild batch in a short side must not pass for a change.
  const shorter = left.count < right.count ? left : right;
  const own = shorter.squares / Math.max(1, shorter.residuals.length - terms);
  const least = (leastWander ** 2 * (left.count + right.count)) / batches;
  const variance = Math.max(pooled, (pooled + own) / 2, least);

  const measured = pooled > least ? correlationOf([left.residuals, right.residuals]) : 0;
  const correlation = Math.min(MOST_CORRELATION, Math.max(0, measured + (CORRELATION_BIAS * terms) / batches));
  const saving = fit(sides, degree).squares - squares;
  return {
    ratio: (saving / variance) * ((1 - correlation) / (1 + correlation)) ** CORRELATION_POWER,
    dominance: batches >= MANY_BATCHES ? saving / (variance * batches) : 0,
    step: right.mean - left.mean,
    wander: Math.sqrt(squares / (left.count + right.count)),
  };
}

/** The signal's jump at the boundary. 0 if either side has too few batches. */
export function jumpOf([left, right]: readonly [Batches, Batches]): number {
  const [before, after] = [left.means.length, right.means.length];
  if (Math.min(before, after) < JUMP_BATCHES || before + after < 6 * JUMP_BATCHES) return 0;
  const medianOf = (means: number[]): number => means.sort((a, b) => a - b)[JUMP_BATCHES >> 1];
  return medianOf(right.means.slice(0, JUMP_BATCHES)) - medianOf(left.means.slice(-JUMP_BATCHES));
}

/** The deviation of its moves elsewhere, over as many batches as a jump takes. */
export function usualMoveOf([left, right]: readonly [Batches, Batches]): number {
  const moves = new Float64Array(left.means.length + right.means.length - 2 * JUMP_BATCHES);
  let count = 0;
  for (const { means } of [left, right]) {
    for (let b = JUMP_BATCHES; b < means.length; b++) moves[count++] = Math.abs(means[b] - means[b - JUMP_BATCHES]);
  }
  return quantileOf(moves.sort(), USUAL_MOVE.share) / USUAL_MOVE.deviations;
}

interface Fit {
  readonly count: number;
  readonly mean: number;
  readonly slope: number;
  readonly residuals: number[];
  /** Weighted by the batches' rows. */
  readonly squares: number;
}

/** One line through all their means. */
function fit(parts: readonly Batches[], degree: Degree): Fit {
  let [count, time, mean] = [0, 0, 0];
  for (const { counts, times, means } of parts) {
    for (let b = 0; b < counts.length; b++) {
      count += counts[b];
      time += counts[b] * times[b];
      mean += counts[b] * means[b];
    }
  }
  time /= count;
  mean /= count;
  const slope = degree === 0 ? 0 : slopeOf(parts, time, mean);
  const residuals: number[] = [];
  let squares = 0;
  for (const { counts, times, means } of parts) {
    for (let b = 0; b < counts.length; b++) {
      const residual = means[b] - mean - slope * (times[b] - time);
      residuals.push(residual);
      squares += counts[b] * residual * residual;
    }
  }
  return { count, mean, slope, residuals, squares };
}

function slopeOf(parts: readonly Batches[], time: number, mean: number): number {
  let [along, squares] = [0, 0];
  for (const { counts, times, means } of parts) {
    for (let b = 0; b < counts.length; b++) {
      along += counts[b] * (times[b] - time) * (means[b] - mean);
      squares += counts[b] * (times[b] - time) ** 2;
    }
  }
  return squares > 0 ? along / squares : 0;
}

/** Of each with the next. */
function correlationOf(lists: readonly (readonly number[])[]): number {
  let [products, squares] = [0, 0];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      squares += list[i] * list[i];
      if (i > 0) products += list[i] * list[i - 1];
    }
  }
  return squares > 0 ? products / squares : 0;
}
