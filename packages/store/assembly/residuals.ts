// Whole numbers to bytes and back: predict each, and code what is left by rANS, in the shares that the model gives.
import { Address, countAtMost, Floats, Integers } from "lanes";
import {
  CERTAIN,
  contextOf,
  ESCAPE,
  halfOctavesOf,
  learn,
  nextQuick,
  nextSlow,
  noiseBitsOf,
  PRECISION,
  rangeBitsOf,
  rangeStartOf,
  resetModel,
  startOf,
  symbolOf
} from "./model";
import { predict } from "./prediction";

/** The coder's state takes in a byte whenever it is below this. */
const LEAST_STATE: u32 = 1 << 23;
/** An escape is followed by the width of its residual, in this many bits. */
const WIDTH_BITS = 5;
/** A prediction further than this from a whole number is unsure. */
const SURE: f64 = 0.25;

/** An `order` below 0 means that the values are 0 or more, and are coded as they are. */
const UNSIGNED = -1;

/**
 * Codes `count` values into the bytes before `end`, and returns how many it took. 32 zeros must precede the values.
 * `shares` has room for 4 entries a value, and the bytes for 8. `size` is the logarithm of the first residuals.
 */
export function encodeResiduals(
  values: Floats,
  count: i32,
  weights: Floats,
  order: i32,
  size: i32,
  model: Address,
  shares: Integers,
  end: Address
): i32 {
  resetModel(model);
  let quick = 1 << size;
  let slow = quick;
  let flip = 0;
  let next = shares;
  for (let at = values; at < values + usize(count) * 8; at += 8) {
    let value = load<f64>(at);
    let unsure = false;
    if (order > 0) {
      const exact = inline.always(predict(at, weights, order, load<f64>(at - 16), load<f64>(at - 8)));
      const whole = floor(exact + 0.5);
      value -= whole;
      flip = -i32(exact > whole);
      unsure = abs(exact - whole) > SURE;
    }
    const signed = (i32(value) ^ flip) - flip;
    const residual = order === UNSIGNED ? i32(value) : (signed << 1) ^ (signed >> 31);
    if (order === 0 && value !== 0) flip = -i32(value > 0);

    const halfOctaves = inline.always(halfOctavesOf(quick, slow));
    const context = inline.always(contextOf(model, halfOctaves, quick, slow, unsure));
    next = inline.always(listResidual(next, model, context, residual, noiseBitsOf(halfOctaves)));
    quick = inline.always(nextQuick(quick, residual));
    slow = inline.always(nextSlow(slow, residual));
  }
  return codeShares(shares, next, end);
}

/** Lists the shares that stand for a residual, each as its start and its size. Returns the end of the list. */
function listResidual(next: usize, model: Address, context: usize, residual: i32, noiseBits: i32): usize {
  const symbol = inline.always(symbolOf(residual >> noiseBits));
  const start = startOf(context, symbol);
  store<u16>(next, start);
  store<u16>(next, startOf(context, symbol + 1) - start, 2);
  inline.always(learn(model, context, symbol));
  if (symbol === ESCAPE) {
    const width = 32 - clz(residual);
    return listBits(listBits(next + 4, width, WIDTH_BITS), residual, width);
  }
  const rest = residual - (rangeStartOf(symbol) << noiseBits);
  return inline.always(listBits(next + 4, rest, rangeBitsOf(symbol) + noiseBits));
}

/** Plain bits are shares too, of up to 15 bits each, the lowest first. */
function listBits(next: usize, bits: i32, count: i32): usize {
  let at = next;
  for (let done = 0; done < count; done += PRECISION) {
    const spare = PRECISION - min(count - done, PRECISION);
    store<u16>(at, ((bits >> done) << spare) & (CERTAIN - 1));
    store<u16>(at, u16(CERTAIN >> (PRECISION - spare)), 2);
    at += 4;
  }
  return at;
}

/** The decoder takes the last share first, so they are coded backwards. */
function codeShares(first: usize, stop: usize, end: Address): i32 {
  let state: u32 = 0;
  let out = end;
  for (let at = stop - 4; at >= first; at -= 4) {
    const size = u32(load<u16>(at, 2));
    while (state >= size << 16) {
      out--;
      store<u8>(out, state);
      state >>= 8;
    }
    const quotient = state / size;
    state = (quotient << PRECISION) + state - quotient * size + u32(load<u16>(at));
  }
  for (; state > 0; state >>= 8) {
    out--;
    store<u8>(out, state);
  }
  return i32(end - out);
}

/** The inverse of `encodeResiduals`. Any bytes at all give `count` values, and nothing is read beyond them. */
export function decodeResiduals(
  bytes: Address,
  length: i32,
  weights: Floats,
  order: i32,
  size: i32,
  model: Address,
  values: Floats,
  count: i32
): void {
  resetModel(model);
  const end = bytes + usize(length);
  let from = bytes;
  let state: u32 = 0;
  let quick = 1 << size;
  let slow = quick;
  let flip = 0;
  let beforeLast: f64 = 0;
  let last: f64 = 0;
  for (let at = values; at < values + usize(count) * 8; at += 8) {
    let whole: f64 = 0;
    let unsure = false;
    if (order > 0) {
      const exact = inline.always(predict(at, weights, order, beforeLast, last));
      whole = floor(exact + 0.5);
      flip = -i32(exact > whole);
      unsure = abs(exact - whole) > SURE;
    }
    const halfOctaves = inline.always(halfOctavesOf(quick, slow));
    const context = inline.always(contextOf(model, halfOctaves, quick, slow, unsure));

    for (; state < LEAST_STATE && from < end; from++) state = (state << 8) | load<u8>(from);
    const slot = i32(state) & (CERTAIN - 1);
    const symbol = inline.always(countAtMost(context, slot)) - 1;
    const start = startOf(context, symbol);
    state = u32(startOf(context, symbol + 1) - start) * (state >> PRECISION) + u32(slot - start);
    inline.always(learn(model, context, symbol));

    const noiseBits = noiseBitsOf(halfOctaves);
    let width = inline.always(rangeBitsOf(symbol)) + noiseBits;
    let residual = inline.always(rangeStartOf(symbol)) << noiseBits;
    if (symbol === ESCAPE) {
      for (; state < LEAST_STATE && from < end; from++) state = (state << 8) | load<u8>(from);
      width = bitsIn(state, WIDTH_BITS);
      state = withoutBits(state, WIDTH_BITS);
      residual = 0;
    }
    for (let done = 0; done < width; done += PRECISION) {
      for (; state < LEAST_STATE && from < end; from++) state = (state << 8) | load<u8>(from);
      const taken = min(width - done, PRECISION);
      residual += inline.always(bitsIn(state, taken)) << done;
      state = inline.always(withoutBits(state, taken));
    }

    const signed = (residual >>> 1) ^ -(residual & 1);
    const value = order === UNSIGNED ? residual : (signed ^ flip) - flip;
    if (order === 0) flip = select<i32>(flip, -i32(value > 0), value === 0);
    beforeLast = last;
    last = whole + f64(value);
    store<f64>(at, last);
    quick = inline.always(nextQuick(quick, residual));
    slow = inline.always(nextSlow(slow, residual));
  }
}

function bitsIn(state: u32, count: i32): i32 {
  return (i32(state) & (CERTAIN - 1)) >> (PRECISION - count);
}

function withoutBits(state: u32, count: i32): u32 {
  const spare = u32(PRECISION - count);
  return ((state >> PRECISION) << spare) | (state & ((1 << spare) - 1));
}
