// How likely each of sixteen symbols is, in each context. It is learnt while coding, so no table is stored.
import { Address, moveTowards } from "lanes";

export const PRECISION = 15;
export const CERTAIN = 1 << PRECISION;
export const ESCAPE = 15;

/** A context is the start of each symbol's share, the end of the last one's, and how often it has been used. */
const CONTEXT_BYTES: usize = 48;
const USES: usize = 34;
/** The sizes of residual that have contexts of their own, and the contexts of each. */
const SIZES = 14;
const VARIANTS = 6;
/** After the contexts: for each symbol, the table in which it is certain. Then the rate of learning after each use. */
const TARGETS: usize = usize(SIZES * VARIANTS) * CONTEXT_BYTES;
const RATES: usize = TARGETS + 16 * 32;
const MOST_USES = 500;
/** The first guess counts as this many symbols seen. */
const PRIOR_USES = 12;

export function resetModel(model: Address): void {
  for (let context = 0; context < SIZES * VARIANTS; context++) {
    guessShares(model + usize(context) * CONTEXT_BYTES, context / VARIANTS);
  }
  for (let symbol = 0; symbol < 16; symbol++) {
    for (let i = 0; i < 16; i++) {
      store<u16>(model + TARGETS + usize(symbol * 32 + i * 2), i <= symbol ? i : CERTAIN - 16 + i);
    }
  }
  for (let uses = 0; uses <= MOST_USES; uses++) {
    store<u16>(model + RATES + usize(uses) * 2, CERTAIN / (uses + PRIOR_USES));
  }
}

/** Each symbol takes the same part of what those before it left, and that part is smaller for larger residuals. */
function guessShares(context: usize, size: i32): void {
  const part = 240 - 16 * min(size, 11);
  let taken = 0;
  for (let symbol = 0; symbol < 16; symbol++) {
    store<u16>(context + usize(symbol) * 2, taken + symbol);
    taken += ((CERTAIN - 16 - taken) * part) >> 8;
  }
  store<u16>(context + 32, CERTAIN);
  store<u16>(context + USES, 0);
}

export function startOf(context: usize, symbol: i32): i32 {
  return i32(load<u16>(context + usize(symbol) * 2));
}

export function learn(model: Address, context: usize, symbol: i32): void {
  const uses = i32(load<u16>(context + USES));
  inline.always(moveTowards(context, model + TARGETS + usize(symbol) * 32, load<u16>(model + RATES + usize(uses) * 2)));
  store<u16>(context + USES, uses + i32(uses < MOST_USES));
}

// Two running means of the residuals, in 64ths, choose the context: one quick to change, and one slow.

export function nextQuick(quick: i32, residual: i32): i32 {
  return quick + ((inSixtyFourths(residual) - quick) >> 1);
}

export function nextSlow(slow: i32, residual: i32): i32 {
  return slow + ((inSixtyFourths(residual) - slow) >> 4);
}

function inSixtyFourths(residual: i32): i32 {
  return i32(min<u32>(residual, 1 << 22)) << 6;
}

/** Twice the logarithm of the expected residual, in 64ths. */
export function halfOctavesOf(quick: i32, slow: i32): i32 {
  const mean = ((quick + 3 * slow) >> 2) + 4;
  const octave = 31 - clz(mean);
  return 2 * octave + ((mean >> (octave - 1)) & 1);
}

/** How many low bits of a residual are noise, and stored as they are. */
export function noiseBitsOf(halfOctaves: i32): i32 {
  return max((halfOctaves >> 1) - 7, 0);
}

/** `unsure` says that the prediction lies far from a whole number. */
export function contextOf(model: Address, halfOctaves: i32, quick: i32, slow: i32, unsure: bool): usize {
  const size = halfOctaves < 16 ? halfOctaves - 4 : 12 + (halfOctaves & 1);
  const trend = i32(2 * quick > slow) + i32(2 * quick > 3 * slow);
  return model + usize(size * VARIANTS + trend + 3 * i32(unsure & (size < 12))) * CONTEXT_BYTES;
}

// Symbols 0 to 7 stand for themselves. Each later one stands for a range: 8, 10, 12, 16, 24, 40 and 72 up to 136.

export function symbolOf(value: u32): i32 {
  if (value < 8) return value;
  if (value < 12) return 4 + (value >> 1);
  return min<i32>(39 - clz(value - 8), ESCAPE);
}

export function rangeBitsOf(symbol: i32): i32 {
  return max(symbol - 8, i32(symbol === 8));
}

export function rangeStartOf(symbol: i32): i32 {
  return select<i32>(symbol, 8 + (1 << (symbol - 8)), symbol <= 8);
}
