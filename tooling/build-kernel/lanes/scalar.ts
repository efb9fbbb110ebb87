// What a kernel imports as "lanes" when it is built for JavaScript: one double at a time. vector.ts documents each name.

export type Lanes = f64;

export type Floats = usize;
export type Integers = usize;
export type Address = usize;

export const WIDTH: i32 = 1;
export const STEP: usize = 8;
export const PAIR: usize = 16;

export function splat(value: f64): Lanes {
  return value;
}

export function inFirstLane(value: f64): Lanes {
  return value;
}

export function laneNumbers(): Lanes {
  return 0;
}

export function read(at: usize): Lanes {
  return load<f64>(at);
}

export function readSplat(at: usize): Lanes {
  return load<f64>(at);
}

export function gather(first: usize, _second: usize): Lanes {
  return load<f64>(first);
}

export function write(at: usize, lanes: Lanes): void {
  store<f64>(at, lanes);
}

export function shiftPair(at: usize): void {
  store<f64>(at + 8, load<f64>(at));
  store<f64>(at, 0);
}

export function add(a: Lanes, b: Lanes): Lanes {
  return a + b;
}

export function sub(a: Lanes, b: Lanes): Lanes {
  return a - b;
}

export function mul(a: Lanes, b: Lanes): Lanes {
  return a * b;
}

export function div(a: Lanes, b: Lanes): Lanes {
  return a / b;
}

export function square(a: Lanes): Lanes {
  return a * a;
}

export function root(a: Lanes): Lanes {
  return sqrt(a);
}

export function magnitude(a: Lanes): Lanes {
  return abs(a);
}

export function lesser(a: Lanes, b: Lanes): Lanes {
  return b < a ? b : a;
}

export function greater(a: Lanes, b: Lanes): Lanes {
  return a < b ? b : a;
}

export function leastSoFar(before: Lanes, next: Lanes): Lanes {
  return lesser(before, next);
}

export function greatestSoFar(before: Lanes, next: Lanes): Lanes {
  return greater(before, next);
}

export function whereAtMost(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return a <= b ? value : 0;
}

export function whereAbove(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return a > b ? value : 0;
}

export function whereEqual(a: Lanes, b: Lanes, value: Lanes): Lanes {
  return a === b ? value : 0;
}

export function anyAtMost(a: Lanes, b: Lanes): bool {
  return a <= b;
}

export function anyAbove(a: Lanes, b: Lanes): bool {
  return a > b;
}

export function firstLane(a: Lanes): f64 {
  return a;
}

export function lastLane(a: Lanes): f64 {
  return a;
}

export function sumOfLanes(a: Lanes): f64 {
  return a;
}

export function leastLane(a: Lanes): Lanes {
  return a;
}

export function greatestLane(a: Lanes): Lanes {
  return a;
}

export function firstAsInteger(a: Lanes): i32 {
  return i32(a);
}

export function countAtMost(table: usize, value: i32): i32 {
  let count = 0;
  while (count < 16 && i32(load<u16>(table + usize(count) * 2)) <= value) count++;
  return count;
}

export function moveTowards(table: usize, target: usize, rate: i32): void {
  for (let at: usize = 0; at < 32; at += 2) {
    const entry = i32(load<u16>(table + at));
    store<u16>(table + at, entry + (((i32(load<u16>(target + at)) - entry) * rate + 0x4000) >> 15));
  }
}
