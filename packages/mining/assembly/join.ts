// Sixteen outlines against a tree of others. The tree's nodes lie in the order of a walk from the root, each followed by
// those beneath it. A node has, for each pair of terms, their least values, their greatest, and their least weights.
import { integerAt, setFloat, setInteger } from "arrays";
import {
  add,
  anyAtMost,
  Floats,
  firstLane,
  greater,
  greatestLane,
  Integers,
  leastLane,
  lesser,
  mul,
  PAIR,
  read,
  readSplat,
  STEP,
  splat,
  square,
  sub,
  sumOfLanes
} from "lanes";
import { BLOCK_BYTES } from "./layout";

const HIGH: usize = PAIR;
const WEIGHT: usize = 2 * PAIR;
const PAIR_OF_TERMS: usize = 3 * PAIR;
/** Terms between checks against the limit. The number of terms is a multiple of it. */
const BETWEEN_CHECKS: i32 = 4;

/**
 * Lists the leaves that are within the weighted squared distance `limit` of any of the outlines in `terms`, and lie
 * after row `after`. `links` has two numbers for each node: the node after those beneath it, and their latest row.
 * `box` is scratch space, of two numbers a term. `reached` gets the count, the nodes visited, and then the leaves.
 */
export function listReached(
  nodes: Floats,
  links: Integers,
  terms: Floats,
  termCount: i32,
  after: i32,
  limit: f64,
  box: Floats,
  reached: Integers
): void {
  const highs = box + usize(termCount) * 8;
  enclose(terms, termCount, box, highs);
  const end = integerAt(links, 0);
  let count = 0;
  let visited = 0;
  let node = 0;
  while (node < end) {
    const next = integerAt(links, 2 * node);
    const own = nodes + usize(node * (termCount >> 1)) * PAIR_OF_TERMS;
    visited++;
    if (integerAt(links, 2 * node + 1) <= after || !inline.always(isBoxWithin(own, box, highs, termCount, limit))) {
      node = next;
      continue;
    }
    if (next === node + 1 && isAnyWithin(own, terms, termCount, limit)) {
      setInteger(reached, 2 + count, node);
      count++;
    }
    node++;
  }
  setInteger(reached, 0, count);
  setInteger(reached, 1, visited);
}

function enclose(terms: Floats, termCount: i32, lows: Floats, highs: Floats): void {
  for (let term = 0; term < termCount; term++) {
    const own = terms + usize(term) * BLOCK_BYTES;
    let low = read(own);
    let high = low;
    for (let at = STEP; at < BLOCK_BYTES; at += STEP) {
      low = lesser(low, read(own + at));
      high = greater(high, read(own + at));
    }
    setFloat(lows, term, firstLane(leastLane(low)));
    setFloat(highs, term, firstLane(greatestLane(high)));
  }
}

function isBoxWithin(node: Floats, lows: Floats, highs: Floats, termCount: i32, limit: f64): bool {
  let sum = splat(0);
  for (let at: usize = 0; at < usize(termCount) * 8; at += usize(BETWEEN_CHECKS) * 8) {
    for (let pair = at; pair < at + usize(BETWEEN_CHECKS) * 8; pair += PAIR) {
      for (let lane: usize = 0; lane < PAIR; lane += STEP) {
        const own = node + 3 * pair + lane;
        const below = sub(read(own), read(highs + pair + lane));
        const above = sub(read(lows + pair + lane), read(own + HIGH));
        sum = add(sum, mul(read(own + WEIGHT), square(greater(splat(0), greater(below, above)))));
      }
    }
    if (sumOfLanes(sum) > limit) return false;
  }
  return true;
}

/** A leaf's least and greatest values are the same. */
function isAnyWithin(leaf: Floats, terms: Floats, termCount: i32, limit: f64): bool {
  for (let lane: usize = 0; lane < BLOCK_BYTES; lane += STEP) {
    let sum = splat(0);
    let term = 0;
    while (term < termCount && anyAtMost(sum, splat(limit))) {
      for (let pause = term + BETWEEN_CHECKS; term < pause; term++) {
        const own = leaf + usize(term >> 1) * PAIR_OF_TERMS + usize(term & 1) * 8;
        const apart = sub(read(terms + usize(term) * BLOCK_BYTES + lane), readSplat(own));
        sum = add(sum, mul(readSplat(own + WEIGHT), square(apart)));
      }
    }
    if (anyAtMost(sum, splat(limit))) return true;
  }
  return false;
}
