// Each window's nearest so far.
import { floatAt, integerAt, setFloat, setInteger } from "arrays";
import { firstLane, greater, greatestLane, leastLane, lesser, read, readSplat, STEP, splat } from "lanes";
import { BLOCK, BLOCK_BYTES, blocks, DWARFED, energies, entry, isRaw, nearest, neighbors, TIE } from "./layout";

/** How much another squared distance from a window may differ from this one, and still be a tie. */
export function tieOf(window: i32, squared: f64): f64 {
  const energy = floatAt(energies, window);
  return TIE * ((isRaw && energy > DWARFED * squared ? DWARFED * squared : energy) + squared);
}

/** Whether `other` would become the window's neighbour at this squared distance: by being nearer, or as near and earlier. */
export function wouldTake(window: i32, other: i32, squared: f64): bool {
  const known = floatAt(nearest, window);
  const tie = inline.always(tieOf(window, squared));
  // As an unsigned number, the -1 of no neighbour comes last.
  return squared < known - tie || (squared <= known + tie && u32(other) < u32(integerAt(neighbors, window)));
}

/** Tells a window of a finite squared distance to another. */
export function offer(window: i32, other: i32, squared: f64): void {
  if (!inline.always(wouldTake(window, other, squared))) return;
  setInteger(neighbors, window, other);
  if (squared < floatAt(nearest, window)) setFloat(nearest, window, squared);
}

/** Brings the blocks of the windows from `first` up to `end` up to date. Needed only where `nearest` has grown. */
export function summarise(first: i32, end: i32): void {
  for (let block = first >> 4; block * BLOCK < end; block++) {
    let least = splat(f64.POSITIVE_INFINITY);
    let greatest = splat(f64.NEGATIVE_INFINITY);
    for (let at: usize = 0; at < BLOCK_BYTES; at += STEP) {
      least = lesser(least, read(entry(energies, block * BLOCK) + at));
      greatest = greater(greatest, read(entry(nearest, block * BLOCK) + at));
    }
    store<f64>(entry(blocks, 2 * block), firstLane(leastLane(least)));
    store<f64>(entry(blocks, 2 * block + 1), firstLane(greatestLane(greatest)));
  }
}

/** Of the blocks that hold `count` windows from `first` on. */
export function leastEnergyAmong(first: i32, count: i32): f64 {
  let least = f64.POSITIVE_INFINITY;
  for (let block = first >> 4; block * BLOCK < first + count; block++) {
    least = firstLane(lesser(splat(least), readSplat(entry(blocks, 2 * block))));
  }
  return least;
}

export function furthestAmong(first: i32, count: i32): f64 {
  let furthest = f64.NEGATIVE_INFINITY;
  for (let block = first >> 4; block * BLOCK < first + count; block++) {
    furthest = firstLane(greater(splat(furthest), readSplat(entry(blocks, 2 * block + 1))));
  }
  return furthest;
}
