// The two nearest windows in a library. Windows that overlap by half count as one neighbour.
import { integerAt, setFloat } from "arrays";
import { addInts, INT_STEP, INT_WIDTH, isAnyBelow, readInts, splatInt, subInts, writeInts } from "int-lanes";
import { Address, Floats } from "lanes";
import { dotOfTwo, FAR, GROUP_BYTES, isWithin, NORMS, OVERLAP, POSITIONS, QUERY_BYTES } from "./packed-windows";

let nearestKey: i32 = 0;
let nearestPosition: i32 = 0;
let secondKey: i32 = 0;

/**
 * For each query, the mean distance to its two nearest entries at different places, or NaN if there are no two. It is 0 as
 * soon as they prove nearer than `enough`. If `skipsOwn`, entries that overlap the query take no part. `keys` is room for
 * four integers.
 */
export function nearestTwo(
  library: Address,
  groups: i32,
  queries: Address,
  count: i32,
  skipsOwn: bool,
  enough: f64,
  keys: Address,
  distances: Floats
): void {
  for (let i = 0; i < count; i++) {
    const query = queries + usize(i) * QUERY_BYTES;
    nearestKey = FAR;
    secondKey = FAR;
    const isNear = findsNear(library, library + usize(groups) * GROUP_BYTES, query, skipsOwn, enough, keys);
    setFloat(distances, i, isNear ? 0 : meanDistance(query));
  }
}

function meanDistance(query: usize): f64 {
  if (secondKey === FAR) return NaN;
  const own = f64(integerAt(query, 8));
  return (sqrt(2 * max(0, own + f64(nearestKey))) + sqrt(2 * max(0, own + f64(secondKey)))) / 2;
}

function findsNear(first: usize, end: usize, query: usize, skipsOwn: bool, enough: f64, keys: usize): bool {
  const q0 = splatInt(integerAt(query, 0));
  const q1 = splatInt(integerAt(query, 1));
  const q2 = splatInt(integerAt(query, 2));
  const q3 = splatInt(integerAt(query, 3));
  const q4 = splatInt(integerAt(query, 4));
  const q5 = splatInt(integerAt(query, 5));
  const q6 = splatInt(integerAt(query, 6));
  const q7 = splatInt(integerAt(query, 7));
  let limit = splatInt(secondKey);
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
        if (!skipsOwn || !isWithin(position, integerAt(query, 9), OVERLAP)) offerNeighbor(integerAt(keys, i), position);
      }
      if (meanDistance(query) < enough) return true;
      limit = splatInt(secondKey);
    }
  }
  return false;
}

function offerNeighbor(key: i32, position: i32): void {
  if (key >= secondKey) return;
  const isSamePlace = nearestKey < FAR && isWithin(position, nearestPosition, OVERLAP / 2);
  if (!isSamePlace) secondKey = max(key, nearestKey);
  if (key < nearestKey) {
    nearestKey = key;
    nearestPosition = position;
  }
}
