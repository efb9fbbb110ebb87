// A chord from row a passes within e of row i when its slope lies in [(x_i - x_a - e) / t, (x_i - x_a + e) / t], with
// t the time from a to i. Intersecting these cones row by row tests each next chord.
import { floatAt, integerAt, setInteger } from "arrays";
import {
  add,
  anyAbove,
  div,
  Floats,
  greatestSoFar,
  Integers,
  lastLane,
  leastSoFar,
  lesser,
  magnitude,
  mul,
  read,
  readSplat,
  STEP,
  splat,
  sub,
  write
} from "lanes";

// Byte offsets in a channel's cone. src/tolerance/cones.ts explains the fields.
const BASE: usize = 0;
const TOLERANCE: usize = 8;
const SHARPNESS: usize = 16;
const LOW: usize = 24;
const HIGH: usize = 32;
const CONE: usize = 40;

/**
 * Narrows the cones by `count` rows, and returns how many it judged before one closed. Cones that are to be narrowed
 * further need an even count. The rows are those from entry `times` of the window on, and from entry `values` on for the
 * first channel. Its columns are `pitch` long. Where cells are missing, those that narrow lie `observed` entries further on.
 *
 * After the `unwanted` first rows, `margins` says by how many rounding errors each could move and still end a chord.
 */
export function narrowCones(
  window: Floats,
  pitch: i32,
  times: i32,
  startTime: f64,
  values: i32,
  observed: i32,
  cones: Floats,
  channels: i32,
  unwanted: i32,
  count: i32,
  margins: Floats
): i32 {
  const clock = window + usize(times) * 8;
  const unwantedBytes = usize(unwanted & ~1) * 8;
  let openBytes = usize(count) * 8;
  for (let c = 0; c < channels; c++) {
    const cone = cones + usize(c) * CONE;
    const column = window + usize(values + c * pitch) * 8;
    const observedColumn = column + usize(observed) * 8;
    const base = readSplat(cone + BASE);
    const tolerance = readSplat(cone + TOLERANCE);
    let low = readSplat(cone + LOW);
    let high = readSplat(cone + HIGH);
    for (let at: usize = 0; at < openBytes; at += STEP) {
      const elapsed = magnitude(sub(read(clock + at), splat(startTime)));
      const inverse = div(splat(1), elapsed);
      // A missing cell is NaN, and so sets no bound.
      const rise = sub(read(observedColumn + at), base);
      low = greatestSoFar(low, mul(sub(rise, tolerance), inverse));
      high = leastSoFar(high, mul(add(rise, tolerance), inverse));
      if (at < unwantedBytes) continue;

      const slope = mul(sub(read(column + at), base), inverse);
      const inside = mul(lesser(sub(slope, low), sub(high, slope)), mul(elapsed, readSplat(cone + SHARPNESS)));
      write(margins + at, lesser(c > 0 ? read(margins + at) : splat(Number.POSITIVE_INFINITY), inside));
      // The first lane may still be open.
      if (anyAbove(low, high)) openBytes = min(openBytes, at + STEP);
    }
    store<f64>(cone + LOW, lastLane(low));
    store<f64>(cone + HIGH, lastLane(high));
  }
  return i32(openBytes >> 3);
}

/** Lists and counts the rows `from` to `to` that are 0 in `parents` and have a margin. Those start at `first`. */
export function listEnds(margins: Floats, first: i32, from: i32, to: i32, parents: Integers, ends: Integers): i32 {
  let count = 0;
  for (let row = from; row <= to; row++) {
    setInteger(ends, count, row);
    count += i32(floatAt(margins, row - first) >= 0) & i32(integerAt(parents, row) === 0);
  }
  return count;
}
