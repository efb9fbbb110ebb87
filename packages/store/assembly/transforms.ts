// The forms that change each value of another sequence, in place. Arrays have room for one more value than they hold.
import {
  add,
  div,
  Floats,
  firstLane,
  greater,
  greatestLane,
  leastLane,
  lesser,
  mul,
  read,
  STEP,
  splat,
  write
} from "lanes";

/** Each value becomes `centre + factor * value`. */
export function scaleValues(values: Floats, count: i32, centre: f64, factor: f64): void {
  for (let at = values; at < values + usize(count) * 8; at += STEP) {
    write(at, add(splat(centre), mul(splat(factor), read(at))));
  }
}

/** Each value is multiplied by `factor`, and then divided by `divisor`. */
export function divideValues(values: Floats, count: i32, factor: f64, divisor: f64): void {
  for (let at = values; at < values + usize(count) * 8; at += STEP) {
    write(at, div(mul(read(at), splat(factor)), splat(divisor)));
  }
}

/** Each value becomes the sum of those up to it. */
export function accumulate(values: Floats, count: i32): void {
  let sum = load<f64>(values);
  for (let at = values + 8; at < values + usize(count) * 8; at += 8) {
    sum += load<f64>(at);
    store<f64>(at, sum);
  }
}

/** Writes the least and the greatest value that is not NaN. `values` must have room for three more. */
export function findRange(values: Floats, count: i32, range: Floats): void {
  const end = values + usize(count) * 8;
  for (let at = end; at < end + 24; at += 8) store<f64>(at, NaN);
  let lowEven = splat(Infinity);
  let lowOdd = lowEven;
  let highEven = splat(-Infinity);
  let highOdd = highEven;
  for (let at = values; at < end; at += 2 * STEP) {
    lowEven = lesser(lowEven, read(at));
    lowOdd = lesser(lowOdd, read(at + STEP));
    highEven = greater(highEven, read(at));
    highOdd = greater(highOdd, read(at + STEP));
  }
  store<f64>(range, firstLane(leastLane(lesser(lowEven, lowOdd))));
  store<f64>(range, firstLane(greatestLane(greater(highEven, highOdd))), 8);
}
