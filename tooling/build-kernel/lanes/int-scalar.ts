// What a kernel imports as "int-lanes" when it is built for JavaScript: one integer at a time. int-vector.ts documents each name.

export type Ints = i32;

export const INT_WIDTH: i32 = 1;
export const INT_STEP: usize = 4;

export function splatInt(value: i32): Ints {
  return value;
}

export function readInts(at: usize): Ints {
  return load<i32>(at);
}

export function writeInts(at: usize, ints: Ints): void {
  store<i32>(at, ints);
}

export function readFromFloats(at: usize): Ints {
  return i32(load<f64>(at));
}

export function writeAsFloats(at: usize, ints: Ints): void {
  store<f64>(at, f64(ints));
}

export function readFields(bytes: usize, first: i32, width: i32): Ints {
  return (load<i32>(bytes + usize(first >>> 3), 0, 1) >>> (first & 7)) & ((1 << width) - 1);
}

export function addInts(a: Ints, b: Ints): Ints {
  return a + b;
}

export function subInts(a: Ints, b: Ints): Ints {
  return a - b;
}

export function mulInts(a: Ints, b: Ints): Ints {
  return a * b;
}

export function xorInts(a: Ints, b: Ints): Ints {
  return a ^ b;
}

export function shiftLeft(a: Ints, bits: i32): Ints {
  return a << bits;
}

export function shiftRight(a: Ints, bits: i32): Ints {
  return a >> bits;
}

export function sumOfInts(a: Ints): i32 {
  return a;
}

export function dotOfHalves(a: Ints, b: Ints): Ints {
  return ((a << 16) >> 16) * ((b << 16) >> 16) + (a >> 16) * (b >> 16);
}

export function isAnyBelow(a: Ints, b: Ints): bool {
  return a < b;
}
