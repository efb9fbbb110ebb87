// A strip is sixteen neighbouring diagonals of the matrix of pairs. Its state is twice the covariance of sixteen pairs in
// each channel: of one window, the row, with as many in a line, the columns.
import { floatAt } from "arrays";
import {
  add,
  Floats,
  firstLane,
  greater,
  greatestLane,
  Lanes,
  mul,
  PAIR,
  read,
  readSplat,
  STEP,
  splat,
  square,
  sub,
  write
} from "lanes";
import { BLOCK_BYTES, entry, length, meansOf, risesOf, scalesOf, swingsOf, valuesOf } from "./layout";

/** Four pairs of lanes are as many as stay in registers. */
export const HALF_BLOCK: usize = 64;

/** Works out a strip's state in one channel from the rows themselves. */
export function seedStrip(channel: i32, row: i32, column: i32, state: Floats): void {
  const own = entry(valuesOf(channel), row);
  const origin = readSplat(own);
  const mean = readSplat(entry(meansOf(channel), row));
  const bytes = usize(length) * 8;
  for (let half: usize = 0; half < BLOCK_BYTES; half += HALF_BLOCK) {
    for (let lane = half; lane < half + PAIR; lane += STEP) {
      // The row sums to nothing about its mean, so any level may be taken off a column. Its first value is near enough.
      const others = entry(valuesOf(channel), column) + lane;
      const originA = read(others);
      const originB = read(others + PAIR);
      const originC = read(others + 2 * PAIR);
      const originD = read(others + 3 * PAIR);
      let a = splat(0);
      let b = splat(0);
      let c = splat(0);
      let d = splat(0);
      for (let at: usize = 0; at < bytes; at += 8) {
        const centred = sub(sub(readSplat(own + at), origin), mean);
        const other = others + at;
        a = add(a, mul(centred, sub(read(other), originA)));
        b = add(b, mul(centred, sub(read(other + PAIR), originB)));
        c = add(c, mul(centred, sub(read(other + 2 * PAIR), originC)));
        d = add(d, mul(centred, sub(read(other + 3 * PAIR), originD)));
      }
      inline.always(writeFour(state + lane, add(a, a), add(b, b), add(c, c), add(d, d)));
    }
  }
}

/** The same for one pair. */
export function seedPair(channel: i32, row: i32, column: i32): f64 {
  const values = valuesOf(channel);
  const origin = floatAt(values, row);
  const mean = floatAt(meansOf(channel), row);
  const otherOrigin = floatAt(values, column);
  let sum = 0.0;
  for (let k = 0; k < length; k++) {
    sum += (floatAt(values, row + k) - origin - mean) * (floatAt(values, column + k) - otherOrigin);
  }
  return sum + sum;
}

function stepped(covariance: Lanes, rise: Lanes, swing: Lanes, rises: usize, swings: usize): Lanes {
  return add(covariance, add(mul(rise, read(swings)), mul(swing, read(rises))));
}

/** Moves a strip `count` rows on, and adds what each pair has in common, twice its scaled covariance, to `shared`. */
export function addShared(channel: i32, row: i32, column: i32, count: i32, state: Floats, shared: Floats): void {
  const ownScales = entry(scalesOf(channel), row);
  const ownRises = entry(risesOf(channel), row);
  const ownSwings = entry(swingsOf(channel), row);
  const bytes = usize(count) * 8;
  for (let half: usize = 0; half < BLOCK_BYTES; half += HALF_BLOCK) {
    for (let lane = half; lane < half + PAIR; lane += STEP) {
      const scales = entry(scalesOf(channel), column) + lane;
      const rises = entry(risesOf(channel), column) + lane;
      const swings = entry(swingsOf(channel), column) + lane;
      let line = shared + lane;
      let a = read(state + lane);
      let b = read(state + lane + PAIR);
      let c = read(state + lane + 2 * PAIR);
      let d = read(state + lane + 3 * PAIR);
      for (let at: usize = 0; at < bytes; at += 8) {
        const scale = readSplat(ownScales + at);
        inline.always(addScaled(line, a, scale, scales + at));
        inline.always(addScaled(line + PAIR, b, scale, scales + at + PAIR));
        inline.always(addScaled(line + 2 * PAIR, c, scale, scales + at + 2 * PAIR));
        inline.always(addScaled(line + 3 * PAIR, d, scale, scales + at + 3 * PAIR));
        const rise = readSplat(ownRises + at);
        const swing = readSplat(ownSwings + at);
        a = inline.always(stepped(a, rise, swing, rises + at, swings + at));
        b = inline.always(stepped(b, rise, swing, rises + at + PAIR, swings + at + PAIR));
        c = inline.always(stepped(c, rise, swing, rises + at + 2 * PAIR, swings + at + 2 * PAIR));
        d = inline.always(stepped(d, rise, swing, rises + at + 3 * PAIR, swings + at + 3 * PAIR));
        line += BLOCK_BYTES;
      }
      inline.always(writeFour(state + lane, a, b, c, d));
    }
  }
}

function addScaled(total: usize, covariance: Lanes, scale: Lanes, scales: usize): void {
  write(total, add(read(total), mul(mul(covariance, read(scales)), scale)));
}

function writeFour(at: usize, a: Lanes, b: Lanes, c: Lanes, d: Lanes): void {
  write(at, a);
  write(at + PAIR, b);
  write(at + 2 * PAIR, c);
  write(at + 3 * PAIR, d);
}

/** Raw windows are also as far apart as their means. This takes that off `shared`. */
export function subtractLevels(channel: i32, row: i32, column: i32, count: i32, shared: Floats): void {
  const size = splat(f64(length));
  for (let k = 0; k < count; k++) {
    const origin = readSplat(entry(valuesOf(channel), row + k));
    const mean = readSplat(entry(meansOf(channel), row + k));
    const origins = entry(valuesOf(channel), column + k);
    const means = entry(meansOf(channel), column + k);
    const line = shared + usize(k) * BLOCK_BYTES;
    for (let at: usize = 0; at < BLOCK_BYTES; at += STEP) {
      const apart = add(sub(origin, read(origins + at)), sub(mean, read(means + at)));
      write(line + at, sub(read(line + at), mul(size, square(apart))));
    }
  }
}

/** Moves a strip `count` rows on, from one state into another. Returns only the most that any pair has in common. */
export function mostShared(channel: i32, row: i32, column: i32, count: i32, from: Floats, into: Floats): f64 {
  const ownScales = entry(scalesOf(channel), row);
  const ownRises = entry(risesOf(channel), row);
  const ownSwings = entry(swingsOf(channel), row);
  const bytes = usize(count) * 8;
  let most = splat(f64.NEGATIVE_INFINITY);
  for (let half: usize = 0; half < BLOCK_BYTES; half += HALF_BLOCK) {
    for (let lane = half; lane < half + PAIR; lane += STEP) {
      let scales = entry(scalesOf(channel), column) + lane;
      let rises = entry(risesOf(channel), column) + lane;
      let swings = entry(swingsOf(channel), column) + lane;
      let a = read(from + lane);
      let b = read(from + lane + PAIR);
      let c = read(from + lane + 2 * PAIR);
      let d = read(from + lane + 3 * PAIR);
      for (let at: usize = 0; at < bytes; at += 8) {
        const first = greater(mul(a, read(scales)), mul(b, read(scales + PAIR)));
        const second = greater(mul(c, read(scales + 2 * PAIR)), mul(d, read(scales + 3 * PAIR)));
        most = greater(most, mul(greater(first, second), readSplat(ownScales + at)));
        const rise = readSplat(ownRises + at);
        const swing = readSplat(ownSwings + at);
        a = inline.always(stepped(a, rise, swing, rises, swings));
        b = inline.always(stepped(b, rise, swing, rises + PAIR, swings + PAIR));
        c = inline.always(stepped(c, rise, swing, rises + 2 * PAIR, swings + 2 * PAIR));
        d = inline.always(stepped(d, rise, swing, rises + 3 * PAIR, swings + 3 * PAIR));
        scales += 8;
        rises += 8;
        swings += 8;
      }
      inline.always(writeFour(into + lane, a, b, c, d));
    }
  }
  return firstLane(greatestLane(most));
}
