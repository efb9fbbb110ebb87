// The weights by which each value follows from those before it.
import { runner } from "../generated/kernel.js";
import { LARGEST_WEIGHT, MOST_WEIGHTS, type Predictor } from "./predicted.js";

/** What storing a weight costs. It is set high, since each one also slows decoding. */
const BITS_PER_WEIGHT = 14;
const WEIGHT_UNIT = 256;
/** Values beyond this many times the mean size are cut off there, so that one jump does not decide the weights. */
const OUTLIER = 8;
/** If this many weights save nothing, no more are tried. */
const FIRST_WEIGHTS = 8;

interface Fit {
  /** The latest value's first. */
  readonly weights: readonly number[];
  /** Less what storing the weights costs. */
  readonly bitsSaved: number;
}

/** Gives the predictor with as many weights as pay for themselves, if each costs so many bits more; or undefined for none. */
export function fitPredictor(values: Float64Array): (bitsPerWeight: number) => Predictor | undefined {
  const count = values.length;
  const fits = runner.run(8 * (count + 2 * MOST_WEIGHTS + 8), (space) => {
    const cut = space.floats(count + MOST_WEIGHTS + 4).fill(0, count);
    cut.set(values);
    space.kernel.cutOutliers(cut, count, OUTLIER);
    const fitUpTo = (order: number): Fit[] => {
      const sums = space.floats(order + 1);
      space.kernel.correlate(cut, count, order, sums);
      return solve(sums, count);
    };
    return fitUpTo(FIRST_WEIGHTS).some(({ bitsSaved }) => bitsSaved > -BITS_PER_WEIGHT) ? fitUpTo(MOST_WEIGHTS) : [];
  });
  return (bitsPerWeight) => {
    const gainOf = ({ weights, bitsSaved }: Fit): number => bitsSaved - bitsPerWeight * weights.length;
    const { weights } = fits.reduce((a, b) => (gainOf(b) > gainOf(a) ? b : a), { weights: [], bitsSaved: 0 });
    return weights.length > 0 ? { order: weights.length, weights: rounded(weights).reverse() } : undefined;
  };
}

/** Least squares for each fourth order, by the Levinson-Durbin recursion on the correlations at each lag. */
function solve(sums: Float64Array, count: number): Fit[] {
  const fits: Fit[] = [];
  let weights: number[] = [];
  let error = sums[0];
  for (let order = 1; order < sums.length && error > 0; order++) {
    let unexplained = sums[order];
    for (let i = 0; i < order - 1; i++) unexplained -= weights[i] * sums[order - 1 - i];
    const reflection = unexplained / error;
    const next: number[] = [];
    for (let i = 0; i < order - 1; i++) next.push(weights[i] - reflection * weights[order - 2 - i]);
    next.push(reflection);
    weights = next;
    error *= 1 - reflection ** 2;
    const bitsSaved = (count / 2) * Math.log2(sums[0] / error) - BITS_PER_WEIGHT * order;
    if (order % 4 === 0) fits.push({ weights, bitsSaved });
  }
  return fits;
}

/** What rounding takes from one weight goes to the next, which keeps their sum. */
function rounded(weights: readonly number[]): number[] {
  let carried = 0;
  return weights.map((weight) => {
    const wanted = weight * WEIGHT_UNIT + carried;
    const whole = Math.round(wanted);
    carried = wanted - whole;
    return Math.max(-LARGEST_WEIGHT, Math.min(LARGEST_WEIGHT, whole));
  });
}
