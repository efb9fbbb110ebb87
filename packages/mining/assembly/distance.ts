// Two windows, row by row.
import { floatAt } from "arrays";
import { add, Floats, mul, PAIR, read, STEP, splat, square, sub, sumOfLanes } from "lanes";
import { channels, entry, isRaw, length, meansOf, scalesOf, valuesOf } from "./layout";

/** The squared distance of two windows of one channel, each taken as `(x - origin - mean) * scale`. */
export function squaresApart(
  left: Floats,
  leftOrigin: f64,
  leftMean: f64,
  leftScale: f64,
  right: Floats,
  rightOrigin: f64,
  rightMean: f64,
  rightScale: f64
): f64 {
  const paired = usize(length >> 1) * PAIR;
  let total = 0.0;
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let squares = splat(0);
    for (let at = lane; at < paired; at += PAIR) {
      const x = mul(sub(sub(read(left + at), splat(leftOrigin)), splat(leftMean)), splat(leftScale));
      const y = mul(sub(sub(read(right + at), splat(rightOrigin)), splat(rightMean)), splat(rightScale));
      squares = add(squares, square(sub(x, y)));
    }
    total += sumOfLanes(squares);
  }
  if (length % 2 === 0) return total;
  const lastLeft = (load<f64>(left + paired) - leftOrigin - leftMean) * leftScale;
  const lastRight = (load<f64>(right + paired) - rightOrigin - rightMean) * rightScale;
  return total + (lastLeft - lastRight) * (lastLeft - lastRight);
}

/** Over all channels. */
export function squaredDistance(i: i32, j: i32): f64 {
  let total = 0.0;
  for (let c = 0; c < channels; c++) {
    const left = entry(valuesOf(c), i);
    const right = entry(valuesOf(c), j);
    if (isRaw) {
      total += squaresApart(left, 0, 0, 1, right, 0, 0, 1);
      continue;
    }
    const means = meansOf(c);
    const scales = scalesOf(c);
    total += squaresApart(
      left,
      load<f64>(left),
      floatAt(means, i),
      floatAt(scales, i),
      right,
      load<f64>(right),
      floatAt(means, j),
      floatAt(scales, j)
    );
  }
  return total;
}
