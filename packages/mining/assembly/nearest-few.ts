// Where the few nearest windows in a library lie.
import { integerAt, setInteger } from "arrays";
import { addInts, INT_STEP, INT_WIDTH, isAnyBelow, readInts, splatInt, subInts, writeInts } from "int-lanes";
import { Address } from "lanes";
import { dotOfTwo, FAR, GROUP_BYTES, isWithin, NORMS, OVERLAP, POSITIONS, QUERY_BYTES } from "./packed-windows";

/** Windows whose positions are this near count as one neighbour. */
const SAME_PLACE: i32 = 4;

/**
 * For each query, writes the positions of its `few` nearest entries that do not overlap it, nearest first, and -1 for each
 * that is lacking. `keys` is room for four integers and `few` more.
 */
export function nearestFew(
  library: Address,
  groups: i32,
  queries: Address,
  count: i32,
  few: i32,
  keys: Address,
  positions: Address
): void {
  const end = library + usize(groups) * GROUP_BYTES;
  for (let i = 0; i < count; i++) {
    const found = positions + usize(i * few) * 4;
    for (let rank = 0; rank < few; rank++) {
      setInteger(keys + 16, rank, FAR);
      setInteger(found, rank, -1);
    }
    findFew(library, end, queries + usize(i) * QUERY_BYTES, few, keys, found);
  }
}

function findFew(first: usize, end: usize, query: usize, few: i32, keys: usize, found: usize): void {
  const q0 = splatInt(integerAt(query, 0));
  const q1 = splatInt(integerAt(query, 1));
  const q2 = splatInt(integerAt(query, 2));
  const q3 = splatInt(integerAt(query, 3));
  const q4 = splatInt(integerAt(query, 4));
  const q5 = splatInt(integerAt(query, 5));
  const q6 = splatInt(integerAt(query, 6));
  const q7 = splatInt(integerAt(query, 7));
  const held = keys + 16;
  let limit = splatInt(FAR);
  for (let group = first; group < end; group += GROUP_BYTES) {
    for (let lane: usize = 0; lane < 16; lane += INT_STEP) {
      const at = group + lane;
      const early = addInts(dotOfTwo(at, q0, q1), dotOfTwo(at + 32, q2, q3));
      const late = addInts(dotOfTwo(at + 64, q4, q5), dotOfTwo(at + 96, q6, q7));
      const own = subInts(readInts(at + NORMS), addInts(early, late));
      if (!isAnyBelow(own, limit)) continue;
      writeInts(keys, own);
      for (let i = 0; i < INT_WIDTH; i++) {
        const position = integerAt(at + POSITIONS, i);
        if (!isWithin(position, integerAt(query, 9), OVERLAP))
          rankAmong(held, found, few, integerAt(keys, i), position);
      }
      limit = splatInt(integerAt(held, few - 1));
    }
  }
}

/** It takes the place of one that is at the same place, or else of the last, if it is nearer. */
function rankAmong(held: usize, found: usize, few: i32, key: i32, position: i32): void {
  let rank = 0;
  while (rank < few - 1 && integerAt(held, rank) < FAR && !isWithin(position, integerAt(found, rank), SAME_PLACE))
    rank++;
  if (key >= integerAt(held, rank)) return;
  for (; rank > 0 && integerAt(held, rank - 1) > key; rank--) {
    setInteger(held, rank, integerAt(held, rank - 1));
    setInteger(found, rank, integerAt(found, rank - 1));
  }
  setInteger(held, rank, key);
  setInteger(found, rank, position);
}
