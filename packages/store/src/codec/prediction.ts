// The weights by which each value follows from those before it.
import { runner } from "../generated/kernel.js";
import { LARGEST_WEIGHT, MOST_WEIGHTS } from "./residuals.js";

/** What storing a weight costs. It is set high, since each one also slows decoding. */
const BITS_PER_WEIGHT = 14;
const WEIGHT_UNIT = 256;
/** Values beyond this many times the mean size are cut off there, so that one jump does not decide the weights. */
const OUTLIER = 8;

/** Least squares by the Levinson-Durbin recursion, with as many weights as pay for themselves; perhaps none. */
export function fitWeights(values: Float64Array): number[] {
  const sums = correlations(values);
  let weights = new Float64Array(MOST_WEIGHTS);
  let next = new Float64Array(MOST_WEIGHTS);
  let error = sums[0];
  let best = { weights: [] as number[], bitsSaved: 0 };
  for (let order = 1; order <= MOST_WEIGHTS && error > 0; order++) {
    let unexplained = sums[order];
    for (let i = 0; i < order - 1; i++) unexplained -= weights[i] * sums[order - 1 - i];
    const reflection = unexplained / error;
    for (let i = 0; i < order - 1; i++) next[i] = weights[i] - reflection * weights[order - 2 - i];
    next[order - 1] = reflection;
    [weights, next] = [next, weights];
    error *= 1 - reflection ** 2;
    const bitsSaved = (values.length / 2) * Math.log2(sums[0] / error) - BITS_PER_WEIGHT * order;
    if (order % 4 === 0 && bitsSaved > best.bitsSaved)
      best = { weights: Array.from(weights.subarray(0, order)), bitsSaved };
  }
  return rounded(best.weights).reverse();
}

function correlations(values: Float64Array): Float64Array {
  const count = values.length;
  const padded = count + MOST_WEIGHTS + 4;
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.abs(values[i]);
  const limit = Math.max(1, (OUTLIER * total) / count);
  return runner.run(8 * (padded + MOST_WEIGHTS + 1), (space) => {
    const cut = space.floats(padded).fill(0, count);
    for (let i = 0; i < count; i++) cut[i] = Math.abs(values[i]) > limit ? Math.sign(values[i]) * limit : values[i];
    const sums = space.floats(MOST_WEIGHTS + 1);
    space.kernel.correlate(cut, count, MOST_WEIGHTS, sums);
    return sums.slice();
  });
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
