// What the encoder and the decoder of the Rice form agree on.

/** So many residuals share a width: the count of their low bits, which are stored plainly. */
export const GROUP: i32 = 32;
export const WIDEST: i32 = 24;
/** Weights are in 256ths, and a prediction is rounded to the nearest. */
export const WEIGHT_BITS: i32 = 8;
export const HALF: i32 = 128;

export function groupsOf(count: i32): i32 {
  return (count + GROUP - 1) / GROUP;
}
