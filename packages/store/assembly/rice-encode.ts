// Whole numbers to Rice codes: what a prediction leaves of each, as some low bits and the rest in unary.
import { integerAt, setInteger } from "arrays";
import {
  addInts,
  INT_STEP,
  mulInts,
  readFromFloats,
  readInts,
  shiftLeft,
  shiftRight,
  splatInt,
  subInts,
  sumOfInts,
  writeInts,
  xorInts
} from "int-lanes";
import { Address, Floats, Integers } from "lanes";
import { GROUP, groupsOf, HALF, WEIGHT_BITS, WIDEST } from "./rice-layout";

/**
 * Writes the residuals, folded to be 0 or more, and zeros up to a whole group. `integers` is room for the values, and 32 zeros
 * must precede it. An `order` below 0 means that the values are their own residuals.
 */
export function findResiduals(
  values: Floats,
  count: i32,
  weights: Integers,
  order: i32,
  integers: Integers,
  residuals: Integers
): void {
  const end = usize(count) * 4;
  const span = usize(max(order, 0)) * 4;
  for (let at: usize = 0; at < end; at += INT_STEP) writeInts(integers + at, readFromFloats(values + 2 * at));
  for (let at: usize = 0; at < end; at += INT_STEP) {
    let sum = splatInt(HALF);
    for (let lag: usize = 0; lag < span; lag += 4) {
      sum = addInts(sum, mulInts(splatInt(load<i32>(weights + lag)), readInts(integers + at - span + lag)));
    }
    const rest = subInts(readInts(integers + at), shiftRight(sum, WEIGHT_BITS));
    writeInts(residuals + at, order < 0 ? rest : xorInts(shiftLeft(rest, 1), shiftRight(rest, 31)));
  }
  for (let i = count; i < groupsOf(count) * GROUP; i++) setInteger(residuals, i, 0);
}

/** Gives each group the width that makes it shortest. Returns the bits of the whole code. */
export function chooseWidths(residuals: Integers, count: i32, widths: Integers): i32 {
  let total = 0;
  let before = 0;
  for (let group = 0; group < groupsOf(count); group++) {
    const own = residuals + usize(group * GROUP) * 4;
    const size = min(GROUP, count - group * GROUP);
    const guess = 31 - clz((inline.always(sumAbove(own, 0)) / size) | 1);
    let best = 0;
    let least = i32.MAX_VALUE;
    for (let width = min(max(guess - 1, 0), WIDEST); width <= min(guess + 1, WIDEST); width++) {
      const bits = size * (width + 1) + inline.always(sumAbove(own, width)) + folded(width - before) + 1;
      best = select<i32>(width, best, bits < least);
      least = min(least, bits);
    }
    setInteger(widths, group, best);
    total += least;
    before = best;
  }
  return total;
}

/** Of a group's residuals without their low bits. */
function sumAbove(group: usize, width: i32): i32 {
  let sum = splatInt(0);
  for (let at = group; at < group + usize(GROUP) * 4; at += INT_STEP)
    sum = addInts(sum, shiftRight(readInts(at), width));
  return sumOfInts(sum);
}

function folded(signed: i32): i32 {
  return (signed << 1) ^ (signed >> 31);
}

/** Sets the bits of the unary stream in `bytes`, which must be zeros. Returns how many bytes it takes. */
export function writeUnary(residuals: Integers, count: i32, widths: Integers, bytes: Address): i32 {
  let bit = -1;
  let before = 0;
  for (let group = 0; group < groupsOf(count); group++) {
    bit += folded(integerAt(widths, group) - before) + 1;
    before = integerAt(widths, group);
    setBit(bytes, bit);
  }
  for (let i = 0; i < count; i++) {
    bit += (integerAt(residuals, i) >> integerAt(widths, i32(u32(i) / u32(GROUP)))) + 1;
    inline.always(setBit(bytes, bit));
  }
  return (bit + 8) >> 3;
}

function setBit(bytes: usize, bit: i32): void {
  const at = bytes + usize(bit >> 3);
  store<u8>(at, i32(load<u8>(at)) | (1 << (bit & 7)));
}

/** Writes the stream of low bits, and up to 4 bytes past it. Returns how many bytes it takes. */
export function writeLowBits(residuals: Integers, count: i32, widths: Integers, bytes: Address): i32 {
  let out = bytes;
  let pending: u32 = 0;
  let pendingBits = 0;
  for (let i = 0; i < count; i++) {
    const width = integerAt(widths, i32(u32(i) / u32(GROUP)));
    pending |= u32(integerAt(residuals, i) & ((1 << width) - 1)) << pendingBits;
    pendingBits += width;
    store<u32>(out, pending, 0, 1);
    out += usize(pendingBits >> 3);
    pending >>= pendingBits & ~7;
    pendingBits &= 7;
  }
  store<u8>(out, pending);
  return i32(out - bytes) + i32(pendingBits > 0);
}

/**
 * Counts the residuals in 64 classes: each under 32 in its own, and the others by their bits. Returns the bits that are left to
 * tell those of one class apart.
 */
export function countClasses(residuals: Integers, count: i32, classes: Integers): i32 {
  let rest = 0;
  for (let i = 0; i < count; i++) {
    const residual = integerAt(residuals, i);
    const bits = select<i32>(31 - clz(residual), 0, residual >= 32);
    const own = select<i32>(32 + bits, residual, residual >= 32);
    setInteger(classes, own, integerAt(classes, own) + 1);
    rest += bits;
  }
  return rest;
}
