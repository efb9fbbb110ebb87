// What is known of each window before any two are compared.
import { floatAt, setFloat } from "arrays";
import { Floats } from "lanes";
import { length, meansOf, risesOf, swingsOf, valuesOf } from "./layout";

/** Running sums start afresh once a window's energy is this small a share of what they have held. */
const FADED: f64 = 1.0 / 256;

/** Writes the means of one channel's first `count` windows, and to `squares` the sum of each one's squares about it. */
export function describeWindows(channel: i32, count: i32, squares: Floats): void {
  const values = valuesOf(channel);
  const means = meansOf(channel);
  const size = f64(length);
  let origin = 0.0;
  let sum = 0.0;
  let total = 0.0;
  let peak = 0.0;
  let freshAt = -length;
  // Where the equal values that end the window begin.
  let flatFrom = length - 1;
  while (flatFrom > 0 && floatAt(values, flatFrom - 1) === floatAt(values, flatFrom)) flatFrom--;

  for (let window = 0; window < count; window++) {
    const last = window + length - 1;
    if (window > 0) {
      const entering = floatAt(values, last) - origin;
      const leaving = floatAt(values, window - 1) - origin;
      sum += entering - leaving;
      total += entering * entering - leaving * leaving;
      if (total > peak) peak = total;
      if (floatAt(values, last) !== floatAt(values, last - 1)) flatFrom = last;
    }
    if (flatFrom <= window) {
      setFloat(means, window, 0);
      setFloat(squares, window, 0);
      continue;
    }
    if (window - freshAt >= length || total - (sum * sum) / size < FADED * peak) {
      origin = meanFrom(values, window);
      sum = 0;
      total = 0;
      for (let row = window; row <= last; row++) {
        const step = floatAt(values, row) - origin;
        sum += step;
        total += step * step;
      }
      peak = total;
      freshAt = window;
    }
    setFloat(means, window, origin - floatAt(values, window) + sum / size);
    setFloat(squares, window, max(0, total - (sum * sum) / size));
  }
}

function meanFrom(values: Floats, window: i32): f64 {
  const first = floatAt(values, window);
  let sum = 0.0;
  for (let row = window; row < window + length; row++) sum += floatAt(values, row) - first;
  return first + sum / f64(length);
}

/** Writes the rises and swings that lead from each of one channel's windows to the next. */
export function describeSteps(channel: i32, count: i32): void {
  const values = valuesOf(channel);
  const means = meansOf(channel);
  for (let window = 0; window + 1 < count; window++) {
    const entering = floatAt(values, window + length);
    const aboveNextMean = entering - floatAt(values, window + 1) - floatAt(means, window + 1);
    setFloat(risesOf(channel), window, entering - floatAt(values, window));
    setFloat(swingsOf(channel), window, aboveNextMean - floatAt(means, window));
  }
}
