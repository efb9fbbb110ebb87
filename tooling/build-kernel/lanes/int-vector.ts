// What a kernel imports as "int-lanes" when it is built for WebAssembly: four 32-bit integers at a time. int-scalar.ts has
// the same names for one at a time. Arithmetic wraps around in both.

/** One integer in each lane. */
export type Ints = v128;

/** How many lanes there are, and the bytes that they take. */
export const INT_WIDTH: i32 = 4;
export const INT_STEP: usize = 16;

export function splatInt(value: i32): Ints {
  return i32x4.splat(value);
}

export function readInts(at: usize): Ints {
  return v128.load(at);
}

export function writeInts(at: usize, ints: Ints): void {
  v128.store(at, ints);
}

/** Reads a double for each lane. They must be whole numbers that fit. */
export function readFromFloats(at: usize): Ints {
  // Adding 1.5 * 2^52 leaves such a number in the low bits.
  const shift = f64x2.splat(6755399441055744);
  return v128.shuffle<i32>(f64x2.add(v128.load(at), shift), f64x2.add(v128.load(at, 16), shift), 0, 2, 4, 6);
}

/** Writes each lane as a double. */
export function writeAsFloats(at: usize, ints: Ints): void {
  v128.store(at, f64x2.convert_low_i32x4_s(ints));
  v128.store(at, f64x2.convert_low_i32x4_s(v128.shuffle<i32>(ints, ints, 2, 3, 2, 3)), 16);
}

/** Consecutive fields of `width` bits, up to 24, from bit `first` of `bytes` on. Bits count from the lowest of each byte. */
export function readFields(bytes: usize, first: i32, width: i32): Ints {
  const starts = i32x4.add(i32x4.splat(first & 7), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(width)));
  const sources = i32x4.add(i32x4.mul(i32x4.shr_u(starts, 3), i32x4.splat(0x01010101)), i32x4.splat(0x03020100));
  const words = i8x16.swizzle(v128.load(bytes + usize(first >>> 3)), sources);
  // Lanes cannot shift by different counts, so a product first brings each field to bit 7.
  const lowByteOnly = v128.or(v128.and(starts, i32x4.splat(7)), i32x4.splat(0xffffff00));
  const factors = i8x16.swizzle(i8x16(-128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0), lowByteOnly);
  return v128.and(i32x4.shr_u(i32x4.mul(words, factors), 7), i32x4.splat((1 << width) - 1));
}

export function addInts(a: Ints, b: Ints): Ints {
  return i32x4.add(a, b);
}

export function subInts(a: Ints, b: Ints): Ints {
  return i32x4.sub(a, b);
}

export function mulInts(a: Ints, b: Ints): Ints {
  return i32x4.mul(a, b);
}

export function xorInts(a: Ints, b: Ints): Ints {
  return v128.xor(a, b);
}

export function shiftLeft(a: Ints, bits: i32): Ints {
  return i32x4.shl(a, bits);
}

/** It keeps the sign. */
export function shiftRight(a: Ints, bits: i32): Ints {
  return i32x4.shr_s(a, bits);
}

export function sumOfInts(a: Ints): i32 {
  const halves = i32x4.add(a, v128.shuffle<i32>(a, a, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

/** Each lane holds two 16-bit integers. Gives the sum of their products with those of `b`. */
export function dotOfHalves(a: Ints, b: Ints): Ints {
  return i32x4.dot_i16x8_s(a, b);
}

export function isAnyBelow(a: Ints, b: Ints): bool {
  return v128.any_true(i32x4.lt_s(a, b));
}
