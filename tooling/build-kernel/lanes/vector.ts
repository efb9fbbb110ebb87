// What a kernel imports as "lanes" when it is built for WebAssembly: two doubles at a time. scalar.ts has the same names
// for one at a time.
//
// Data is laid out in pairs for both builds. A loop `for (let lane = 0; lane < PAIR; lane += STEP)` runs once here and
// twice there, so both add the same numbers in the same order, and their results are equal bit for bit.

/** One double in each lane. */
export type Lanes = v128;

// Addresses of arrays. The caller passes a Float64Array, a Uint32Array, or any typed array.
export type Floats = usize;
export type Integers = usize;
export type Address = usize;

/** How many lanes there are. */
export const WIDTH: i32 = 2;
/** The bytes that the lanes take, and that a pair of doubles takes. */
export const STEP: usize = 16;
export const PAIR: usize = 16;

export function splat(value: f64): Lanes {
  return f64x2.splat(value);
}

/** `value` in the first lane, and 0 in any other. */
export function inFirstLane(value: f64): Lanes {
  return f64x2.replace_lane(f64x2.splat(0), 0, value);
}

/** Each lane holds its own number, from 0. */
export function laneNumbers(): Lanes {
  return f64x2(0, 1);
}

export function read(at: usize): Lanes {
  return v128.load(at);
}

/** One double, in every lane. */
export function readSplat(at: usize): Lanes {
  return v128.load64_splat(at);
}

/** The first lane from `first`, and any other from `second`. */
export function gather(first: usize, second: usize): Lanes {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function write(at: usize, lanes: Lanes): void {
  v128.store(at, lanes);
}

/** Moves the first double of a pair to second place, and puts 0 in the first. */
export function shiftPair(at: usize): void {
  v128.store(at, v128.load64_lane(at, f64x2.splat(0), 1));
}

export function add(a: Lanes, b: Lanes): Lanes {
  return f64x2.add(a, b);
}

export function sub(a: Lanes, b: Lanes): Lanes {
  return f64x2.sub(a, b);
}

export function mul(a: Lanes, b: Lanes): Lanes {
  return f64x2.mul(a, b);
}

export function div(a: Lanes, b: Lanes): Lanes {
  return f64x2.div(a, b);
}

export function square(a: Lanes): Lanes {
  return f64x2.mul(a, a);
}

export function root(a: Lanes): Lanes {
  return f64x2.sqrt(a);
}

export function magnitude(a: Lanes): Lanes {
  return f64x2.abs(a);
}

/** `a` if either is NaN. */
export function lesser(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmin(a, b);
}

/** `a` if either is NaN. */
export function greater(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmax(a, b);
}

/** A running minimum: in each lane, the least of the last lane of `before` and the lanes of `next` up to it. NaNs are skipped. */
export function leastSoFar(before: Lanes, next: Lanes): Lanes {
  return f64x2.pmin(f64x2.pmin(v128.shuffle<f64>(before, before, 1, 1), next), v128.shuffle<f64>(next, next, 0, 0));
}

/** The same for a running maximum. */
export function greatestSoFar(before: Lanes, next: Lanes): Lanes {
  return f64x2.pmax(f64x2.pmax(v128.shuffle<f64>(before, before, 1, 1), next), v128.shuffle<f64>(next, next, 0, 0));
}

/** `value` in the lanes where a <= b, and 0 in the others. */
export function whereAtMost(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return v128.and(f64x2.le(a, b), value);
}

/** `value` in the lanes where a > b, and 0 in the others. */
export function whereAbove(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return v128.and(f64x2.gt(a, b), value);
}

/** `value` in the lanes where a equals b, and 0 in the others. */
export function whereEqual(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return v128.and(f64x2.eq(a, b), value);
}

export function anyAtMost(a: Lanes, b: Lanes): bool {
  return v128.any_true(f64x2.le(a, b));
}

export function anyAbove(a: Lanes, b: Lanes): bool {
  return v128.any_true(f64x2.gt(a, b));
}

export function firstLane(a: Lanes): f64 {
  return f64x2.extract_lane(a, 0);
}

export function lastLane(a: Lanes): f64 {
  return f64x2.extract_lane(a, 1);
}

export function sumOfLanes(a: Lanes): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** The least of the lanes, in every lane. */
export function leastLane(a: Lanes): Lanes {
  return f64x2.pmin(a, v128.shuffle<f64>(a, a, 1, 0));
}

/** The greatest of the lanes, in every lane. */
export function greatestLane(a: Lanes): Lanes {
  return f64x2.pmax(a, v128.shuffle<f64>(a, a, 1, 0));
}

/** The first lane, which holds a whole number, 0 or more. Adding 2^52 leaves it in the low bits, with no conversion. */
export function firstAsInteger(a: Lanes): i32 {
  return i32x4.extract_lane(f64x2.add(a, f64x2.splat(4503599627370496)), 0);
}

// Tables of sixteen 16-bit numbers, each below 2^15.

/** How many entries of a rising table are at most `value`. */
export function countAtMost(table: usize, value: i32): i32 {
  const limit = i16x8.splat(i16(value));
  const above = i8x16.narrow_i16x8_s(i16x8.gt_s(v128.load(table), limit), i16x8.gt_s(v128.load(table, 16), limit));
  return ctz(i8x16.bitmask(above) | 0x10000);
}

/** Moves each entry of a table `rate / 2^15` of the way to that of `target`, rounding halves up. */
export function moveTowards(table: usize, target: usize, rate: i32): void {
  const rates = i16x8.splat(i16(rate));
  const first = v128.load(table);
  const second = v128.load(table, 16);
  v128.store(table, i16x8.add(first, i16x8.q15mulr_sat_s(i16x8.sub(v128.load(target), first), rates)));
  v128.store(table, i16x8.add(second, i16x8.q15mulr_sat_s(i16x8.sub(v128.load(target, 16), second), rates)), 16);
}
