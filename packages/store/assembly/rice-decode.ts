// Rice codes to whole numbers. Unlike the adaptive code's, no step of one value waits for those of the last but the prediction.
import { integerAt, setInteger } from "arrays";
import {
  addInts,
  INT_STEP,
  INT_WIDTH,
  readFields,
  readInts,
  shiftLeft,
  shiftRight,
  splatInt,
  subInts,
  writeAsFloats,
  writeInts,
  xorInts
} from "int-lanes";
import { Address, Floats, Integers } from "lanes";
import { GROUP, groupsOf, HALF, WEIGHT_BITS, WIDEST } from "./rice-layout";

/**
 * Returns whether the two streams hold exactly `count` values. Zeros must follow `unary` up to a multiple of 4 bytes. `ones` has room for an
 * entry for each value and group, and 64 more. `integers` and `values` have room for whole groups, and 32 zeros precede `integers`.
 */
export function decodeRice(
  unary: Address,
  unaryLength: i32,
  lowBits: Address,
  lowLength: i32,
  weights: Integers,
  order: i32,
  ones: Integers,
  integers: Integers,
  values: Floats,
  count: i32
): bool {
  const codes = groupsOf(count) + count;
  if (findOnes(unary, unaryLength, ones, codes) !== codes) return false;
  if (!joinParts(ones, lowBits, lowLength, order >= 0, integers, count)) return false;
  if (order > 0) addPredictions(integers, count, weights, order);
  for (let at: usize = 0; at < usize(count) * 4; at += INT_STEP)
    writeAsFloats(values + 2 * at, readInts(integers + at));
  return true;
}

/** Lists -1, and then the place of each bit that is set. Returns their count, and stops once that is over `most`. */
function findOnes(bytes: usize, length: i32, ones: usize, most: i32): i32 {
  setInteger(ones, 0, -1);
  let found = 0;
  for (let byte = 0; byte < length && found <= most; byte += 4) {
    let word = load<u32>(bytes + usize(byte));
    const count = i32(popcnt(word));
    const first = byte * 8;
    // Whole eights, some to no purpose, cost less than a branch that is hard to guess.
    for (let at = ones + usize(found + 1) * 4; word !== 0; at += 32) {
      word = inline.always(listTwo(at, word, first));
      word = inline.always(listTwo(at + 8, word, first));
      word = inline.always(listTwo(at + 16, word, first));
      word = inline.always(listTwo(at + 24, word, first));
    }
    found += count;
  }
  return found;
}

/** Lists the two lowest bits of a word, and returns it without them. */
function listTwo(at: usize, word: u32, first: i32): u32 {
  const rest = word & (word - 1);
  store<i32>(at, first + i32(ctz(word)));
  store<i32>(at, first + i32(ctz(rest)), 4);
  return rest & (rest - 1);
}

/** Each residual from its two parts. False if a width is out of range, or the low bits are not as long as the widths say. */
function joinParts(ones: usize, lowBits: usize, lowLength: i32, areSigned: bool, residuals: usize, count: i32): bool {
  const groups = groupsOf(count);
  const one = splatInt(1);
  let width = 0;
  let taken = 0;
  for (let group = 0; group < groups; group++) {
    const change = integerAt(ones, group + 1) - integerAt(ones, group) - 1;
    width += (change >>> 1) ^ -(change & 1);
    const size = min(GROUP, count - group * GROUP);
    const bytes = lowBits + usize(taken);
    taken += (size * width + 7) >> 3;
    if (width < 0 || width > WIDEST || taken > lowLength) return false;
    let from = ones + usize(groups + group * GROUP) * 4;
    let to = residuals + usize(group * GROUP) * 4;
    for (let i = 0; i < size; i += INT_WIDTH) {
      const high = subInts(subInts(readInts(from + 4), readInts(from)), one);
      const whole = addInts(shiftLeft(high, width), inline.always(readFields(bytes, i * width, width)));
      writeInts(to, areSigned ? xorInts(shiftRight(whole, 1), shiftRight(shiftLeft(whole, 31), 31)) : whole);
      from += INT_STEP;
      to += INT_STEP;
    }
  }
  return taken === lowLength;
}

/** Turns residuals into values. The last four values and their weights stay in registers. */
function addPredictions(integers: usize, count: i32, weights: usize, order: i32): void {
  const older = usize(order - 4) * 4;
  const fourth = load<i32>(weights + older);
  const third = load<i32>(weights + older, 4);
  const second = load<i32>(weights + older, 8);
  const first = load<i32>(weights + older, 12);
  let back4 = 0;
  let back3 = 0;
  let back2 = 0;
  let back1 = 0;
  for (let at = integers; at < integers + usize(count) * 4; at += 4) {
    let sum = HALF + fourth * back4 + third * back3 + second * back2;
    for (let lag: usize = 0; lag < older; lag += 16)
      sum += inline.always(fourProducts(weights + lag, at - 16 - older + lag));
    const value = load<i32>(at) + ((sum + first * back1) >> WEIGHT_BITS);
    store<i32>(at, value);
    back4 = back3;
    back3 = back2;
    back2 = back1;
    back1 = value;
  }
}

function fourProducts(a: usize, b: usize): i32 {
  return (
    load<i32>(a) * load<i32>(b) +
    load<i32>(a, 4) * load<i32>(b, 4) +
    (load<i32>(a, 8) * load<i32>(b, 8) + load<i32>(a, 12) * load<i32>(b, 12))
  );
}
