// Linear prediction. Values and weights are whole numbers, so every sum is exact, in whatever order it is taken.
import { add, Floats, greater, lesser, magnitude, mul, PAIR, read, STEP, splat, sumOfLanes, write } from "lanes";

/** Weights are in 256ths. */
const WEIGHT_UNIT: f64 = 1.0 / 256;
/** No value is further from 0, so no prediction need be. */
const LARGEST: f64 = 4194304;

/**
 * The weighted sum of the `order` values before `next`; `order` is a multiple of 4. The last two are passed, since a
 * vector read of what has only just been stored would stall.
 */
export function predict(next: Floats, weights: Floats, order: i32, beforeLast: f64, last: f64): f64 {
  const span = usize(order) * 8;
  const first = next - span;
  let even = splat(0);
  let odd = splat(0);
  for (let at: usize = 0; at < span - 2 * PAIR; at += 2 * STEP) {
    even = add(even, mul(read(first + at), read(weights + at)));
    odd = add(odd, mul(read(first + at + STEP), read(weights + at + STEP)));
  }
  const tail = weights + span - 2 * PAIR;
  const older = load<f64>(next - 32) * load<f64>(tail) + load<f64>(next - 24) * load<f64>(tail, 8);
  const sum = sumOfLanes(add(even, odd)) + older + beforeLast * load<f64>(tail, 16) + last * load<f64>(tail, 24);
  const prediction = sum * WEIGHT_UNIT;
  return abs(prediction) <= LARGEST ? prediction : 0;
}

/** Stores the sum of `values[i] * values[i + lag]` for each lag up to `order`. That many zeros, and 4 more, must follow. */
export function correlate(values: Floats, count: i32, order: i32, sums: Floats): void {
  const end = values + usize(count) * 8;
  for (let lag = 0; lag <= order; lag++) {
    const shift = usize(lag) * 8;
    let total: f64 = 0;
    for (let lane: usize = 0; lane < PAIR; lane += STEP) {
      let even = splat(0);
      let odd = splat(0);
      for (let at = values + lane; at < end; at += 2 * PAIR) {
        even = add(even, mul(read(at), read(at + shift)));
        odd = add(odd, mul(read(at + PAIR), read(at + PAIR + shift)));
      }
      total += sumOfLanes(add(even, odd));
    }
    store<f64>(sums + shift, total);
  }
}

/** Cuts values off at `factor` times their mean size, or at 1. A zero must follow them. */
export function cutOutliers(values: Floats, count: i32, factor: f64): void {
  const end = values + usize(count) * 8;
  let sizes = splat(0);
  for (let at = values; at < end; at += STEP) sizes = add(sizes, magnitude(read(at)));
  const limit = max<f64>(1, (factor * sumOfLanes(sizes)) / f64(count));
  for (let at = values; at < end; at += STEP) write(at, lesser(greater(read(at), splat(-limit)), splat(limit)));
}
