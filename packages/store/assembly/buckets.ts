// What a level records of each bucket of rows, against its polyline.
import {
  add,
  Floats,
  firstLane,
  greater,
  greatestLane,
  Integers,
  Lanes,
  laneNumbers,
  leastLane,
  lesser,
  magnitude,
  mul,
  read,
  STEP,
  splat,
  square,
  sub,
  sumOfLanes,
  WIDTH,
  whereEqual,
  write
} from "lanes";

/** Each bucket gets its least and greatest value, the sum of squares and the largest of its residuals, and its count of values. */
const SUMS_BYTES: usize = 40;

/**
 * `values` and `drawn` have room for one more than `count`. `values` is NaN there, and wherever one is missing.
 * Residuals are in steps, of which a value has `perStep`.
 */
export function sumUpBuckets(
  values: Floats,
  count: i32,
  rows: Integers,
  heights: Floats,
  vertices: i32,
  bucketRows: i32,
  perStep: f64,
  drawn: Floats,
  sums: Floats
): void {
  draw(rows, heights, vertices, drawn);
  const scale = splat(perStep);
  let out = sums;
  for (let first = 0; first < count; first += bucketRows) {
    let low = splat(Infinity);
    let high = splat(-Infinity);
    let squares = splat(0);
    let worst = splat(0);
    let present = splat(0);
    const stop = usize(min(count, first + bucketRows)) * 8;
    for (let at = usize(first) * 8; at < stop; at += STEP) {
      const value = read(values + at);
      const residual = whereEqual(value, value, magnitude(sub(mul(value, scale), read(drawn + at))));
      low = lesser(low, value);
      high = greater(high, value);
      squares = add(squares, square(residual));
      worst = greater(worst, residual);
      present = add(present, whereEqual(value, value, splat(1)));
    }
    store<f64>(out, firstLane(leastLane(low)));
    store<f64>(out, firstLane(greatestLane(high)), 8);
    store<f64>(out, sumOfLanes(squares), 16);
    store<f64>(out, firstLane(greatestLane(worst)), 24);
    store<f64>(out, sumOfLanes(present), 32);
    out += SUMS_BYTES;
  }
}

/** A segment may write a lane past its end, which the next one sets right. */
function draw(rows: Integers, heights: Floats, vertices: i32, drawn: Floats): void {
  let row = 0;
  let height = load<f64>(heights);
  for (let vertex = 1; vertex < vertices; vertex++) {
    const nextRow = load<i32>(rows + usize(vertex) * 4);
    const nextHeight = load<f64>(heights + usize(vertex) * 8);
    const slope = splat((nextHeight - height) / f64(nextRow - row));
    let along: Lanes = laneNumbers();
    for (let at = drawn + usize(row) * 8; at < drawn + usize(nextRow) * 8; at += STEP) {
      write(at, add(splat(height), mul(slope, along)));
      along = add(along, splat(WIDTH));
    }
    row = nextRow;
    height = nextHeight;
  }
  store<f64>(drawn + usize(row) * 8, height);
}
