// A stretch's outline is the Haar transform of its segments' means, coarsest terms first. That is a projection, so no two
// outlines are further apart than their stretches.
import { floatAt, setFloat } from "arrays";
import { Floats } from "lanes";
import { BLOCK, channels, isRaw, scratch, valuesOf } from "./layout";

/** Running sums start afresh once the energy is this small a share of what they have held, which leaves ten digits. */
const FADED: f64 = 1e-6;
/** Bytes of each of the two lists in the scratch space: the running sums of the segments, and a copy to transform. */
const LIST_BYTES: usize = 512;

/**
 * Outlines one channel of the `count` stretches that start from row `first` on, each of `segments` segments, a power of
 * two, of `rows` rows. Unless they are raw, they are taken about their mean and at unit length. Term t of stretch k
 * goes to `terms[16 * (t * channels + channel) + k]`. Returns the energy of the last.
 */
export function outline(channel: i32, first: i32, count: i32, segments: i32, rows: i32, terms: Floats): f64 {
  const values = valuesOf(channel);
  const sums = scratch;
  const size = segments * rows;
  let origin = 0.0;
  let squares = 0.0;
  let peak = 0.0;
  let energy = 0.0;
  for (let k = 0; k < count; k++) {
    const start = first + k;
    if (k > 0) {
      const entering = floatAt(values, start + size - 1) - origin;
      const leaving = floatAt(values, start - 1) - origin;
      squares += entering * entering - leaving * leaving;
      if (squares > peak) peak = squares;
      slide(values, start, segments, rows, sums);
      energy = energyOf(squares, sums, segments, size);
    }
    if (k === 0 || energy < FADED * peak) {
      origin = floatAt(values, start);
      squares = sumUp(values, start, segments, rows, sums);
      peak = squares;
      energy = energyOf(squares, sums, segments, size);
    }
    const scale = isRaw ? 1 : energy > 0 ? 1 / sqrt(energy) : 0;
    const own = terms + usize(BLOCK * channel + k) * 8;
    const total = writeDetails(sums, segments, rows, scale, own);
    store<f64>(own, isRaw ? (total + origin * f64(size)) / sqrt(f64(size)) : 0);
  }
  return energy;
}

/** Writes each segment's sum, counted from the stretch's first value, and returns the sum of all squares. */
function sumUp(values: Floats, start: i32, segments: i32, rows: i32, sums: Floats): f64 {
  const origin = floatAt(values, start);
  let squares = 0.0;
  for (let segment = 0; segment < segments; segment++) {
    let sum = 0.0;
    let own = 0.0;
    for (let row = start + segment * rows, end = row + rows; row < end; row++) {
      const step = floatAt(values, row) - origin;
      sum += step;
      own += step * step;
    }
    setFloat(sums, segment, sum);
    squares += own;
  }
  return squares;
}

/** From the sums of the stretch before `start` to its own. */
function slide(values: Floats, start: i32, segments: i32, rows: i32, sums: Floats): void {
  for (let segment = 0, before = start - 1; segment < segments; segment++, before += rows) {
    setFloat(sums, segment, floatAt(sums, segment) + (floatAt(values, before + rows) - floatAt(values, before)));
  }
}

function energyOf(squares: f64, sums: Floats, segments: i32, size: i32): f64 {
  let total = 0.0;
  for (let segment = 0; segment < segments; segment++) total += floatAt(sums, segment);
  return squares - (total * total) / f64(size);
}

/** Writes every term but the first, and returns the sum of the segments. */
function writeDetails(sums: Floats, segments: i32, rows: i32, scale: f64, terms: Floats): f64 {
  const joined = scratch + LIST_BYTES;
  let finer = sums;
  let factor = scale / sqrt(f64(rows));
  for (let pairs = segments >> 1; pairs > 0; pairs >>= 1) {
    factor *= Math.SQRT1_2;
    for (let pair = 0; pair < pairs; pair++) {
      const left = floatAt(finer, 2 * pair);
      const right = floatAt(finer, 2 * pair + 1);
      setFloat(terms, BLOCK * channels * (pairs + pair), (left - right) * factor);
      setFloat(joined, pair, left + right);
    }
    finer = joined;
  }
  return floatAt(finer, 0);
}
