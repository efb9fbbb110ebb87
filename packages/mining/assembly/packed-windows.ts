// Windows of 16 small integers. Integers make both builds agree exactly.
import { addInts, dotOfHalves, Ints, readInts } from "int-lanes";

/**
 * A library holds its entries in groups of four, side by side: eight rows with two points of each entry, a row with half of
 * each one's squared norm, and a row with their positions.
 */
export const GROUP_BYTES: usize = 160;
export const NORMS: usize = 128;
export const POSITIONS: usize = 144;
/** A query is its points, half its squared norm, and its position. */
export const QUERY_BYTES: usize = 40;
/** The norm of an empty entry, and the key of no neighbour. A key is half the squared distance, less the query's own part. */
export const FAR: i32 = 1 << 30;
/** Windows whose positions are this near overlap. */
export const OVERLAP: i32 = 16;

export function dotOfTwo(at: usize, first: Ints, second: Ints): Ints {
  return addInts(dotOfHalves(readInts(at), first), dotOfHalves(readInts(at + 16), second));
}

/** Positions wrap around, and so does their difference. */
export function isWithin(a: i32, b: i32, reach: i32): bool {
  return u32(a - b + reach) <= u32(2 * reach);
}
