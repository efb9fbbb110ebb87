// Compares pairs of windows along diagonals, at a constant cost for each. A pair's squared distance is the energy of both
// windows, less what they have in common. A patch is some rows of a strip.
import { floatAt } from "arrays";
import { add, anyAtMost, Floats, greater, Lanes, lesser, mul, PAIR, read, readSplat, STEP, splat, sub } from "lanes";
import { addShared, HALF_BLOCK, mostShared, seedPair, seedStrip, subtractLevels } from "./covariances";
import { squaredDistance } from "./distance";
import { BLOCK, BLOCK_BYTES, channels, DWARFED, energies, entry, isRaw, nearest, scratch, TIE } from "./layout";
import { furthestAmong, leastEnergyAmong, offer, summarise, wouldTake } from "./profile";

/** A quick test lets through this share more than it must, so that no tie is lost. */
const LEEWAY: f64 = 8 * TIE;
/** A longer patch is quicker to skip, and less often can be. */
const PATCH_ROWS: i32 = 32;
const PATCH_BYTES: usize = usize(PATCH_ROWS) * BLOCK_BYTES;
/** A patch that could not be skipped is seldom alone, so up to this many after it are measured with no attempt. */
const LONGEST_PAUSE: i32 = 16;

let firstColumn: i32 = 0;
let endColumn: i32 = 0;
let cap: f64 = 0;

/**
 * Offers both its windows each pair in a rectangle, on the diagonals (column less row) of `strips` strips from `diagonal`
 * on. Pairs past the squared distance `limit`, which is finite, may be passed over.
 */
export function sweep(firstRow: i32, endRow: i32, from: i32, to: i32, diagonal: i32, strips: i32, limit: f64): void {
  firstColumn = from;
  endColumn = to;
  cap = limit;
  for (let strip = 0; strip < strips; strip++) {
    const own = diagonal + strip * BLOCK;
    const first = max(firstRow, from - own - (BLOCK - 1));
    const end = min(endRow, to - own);
    if (first < end) sweepStrip(first, end, own);
  }
}

function sweepStrip(firstRow: i32, endRow: i32, diagonal: i32): void {
  let state = scratch + PATCH_BYTES;
  let ahead = state + usize(channels) * BLOCK_BYTES;
  let row = enter(firstRow, endRow, diagonal, state);
  let misses = 0;
  let pause = 0;
  while (row < endRow) {
    const count = min(endRow, (row | (PATCH_ROWS - 1)) + 1) - row;
    const column = row + diagonal;
    if (pause > 0) {
      pause--;
      measure(row, column, count, state);
    } else if (isOutOfReach(row, column, count, state, ahead)) {
      const passed = state;
      state = ahead;
      ahead = passed;
      misses = 0;
    } else {
      pause = min(misses, LONGEST_PAUSE);
      misses++;
      measure(row, column, count, state);
    }
    row += count;
  }
}

/** Seeds each diagonal where it enters the rectangle. Returns the first row at which all have. */
function enter(firstRow: i32, endRow: i32, diagonal: i32, state: Floats): i32 {
  for (let c = 0; c < channels; c++) seedStrip(c, firstRow, firstRow + diagonal, state + usize(c) * BLOCK_BYTES);
  let row = firstRow;
  while (row < endRow && row + diagonal < firstColumn) {
    measure(row, row + diagonal, 1, state);
    row++;
    const lane = entry(state, firstColumn - row - diagonal);
    for (let c = 0; c < channels; c++) store<f64>(lane + usize(c) * BLOCK_BYTES, seedPair(c, row, firstColumn));
  }
  return row;
}

/** Whether no pair of a patch can be either window's nearest. The state after the patch is left in `ahead`. */
function isOutOfReach(row: i32, column: i32, count: i32, state: Floats, ahead: Floats): bool {
  let shared = 0.0;
  for (let c = 0; c < channels; c++) {
    const own = usize(c) * BLOCK_BYTES;
    shared += mostShared(c, row, column, count, state + own, ahead + own);
  }
  const columns = count + BLOCK - 1;
  const least = (leastEnergyAmong(row, count) + leastEnergyAmong(column, columns)) * (1 - LEEWAY) - shared;
  const reach = min(cap, max(furthestAmong(row, count), furthestAmong(column, columns)));
  return least > reach * (1 + LEEWAY);
}

function measure(row: i32, column: i32, count: i32, state: Floats): void {
  const shared = scratch;
  memory.fill(shared, 0, usize(count) * BLOCK_BYTES);
  for (let c = 0; c < channels; c++) {
    addShared(c, row, column, count, state + usize(c) * BLOCK_BYTES, shared);
    if (isRaw) subtractLevels(c, row, column, count, shared);
  }
  let hasOffered = false;
  for (let k = 0; k < count; k++) {
    for (let half: usize = 0; half < BLOCK_BYTES; half += HALF_BLOCK) {
      const first = column + k + i32(half >> 3);
      const own = shared + usize(k) * BLOCK_BYTES + half;
      if (!inline.always(isAnyInReach(row + k, first, own))) continue;
      hasOffered = true;
      for (let lane = 0; lane < BLOCK / 2; lane++) inline.always(offerPair(row + k, first + lane, floatAt(own, lane)));
    }
  }
  if (!hasOffered) return;
  summarise(row, row + count);
  summarise(max(firstColumn, column), min(endColumn, column + count + BLOCK - 1));
}

/** Whether any of a row's pairs with the eight columns from `column` on may be either window's nearest. */
function isAnyInReach(row: i32, column: i32, shared: Floats): bool {
  const own = readSplat(entry(nearest, row));
  let most = splat(f64.NEGATIVE_INFINITY);
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    const others = entry(energies, column) + lane;
    const theirs = entry(nearest, column) + lane;
    const at = shared + lane;
    most = greater(most, inline.always(affordable(at, own, theirs, others)));
    most = greater(most, inline.always(affordable(at + PAIR, own, theirs + PAIR, others + PAIR)));
    most = greater(most, inline.always(affordable(at + 2 * PAIR, own, theirs + 2 * PAIR, others + 2 * PAIR)));
    most = greater(most, inline.always(affordable(at + 3 * PAIR, own, theirs + 3 * PAIR, others + 3 * PAIR)));
  }
  return anyAtMost(splat(floatAt(energies, row) * (1 - LEEWAY)), most);
}

/** The most energy that the row could have, with these pairs still in reach. */
function affordable(shared: usize, own: Lanes, theirs: usize, others: usize): Lanes {
  const reach = mul(lesser(splat(cap), greater(own, read(theirs))), splat(1 + LEEWAY));
  return sub(add(reach, read(shared)), read(others));
}

function offerPair(row: i32, column: i32, shared: f64): void {
  if (column < firstColumn || column >= endColumn) return;
  const energy = floatAt(energies, row) + floatAt(energies, column);
  if (energy === f64.POSITIVE_INFINITY) return;
  let squared = energy > shared ? energy - shared : 0;
  if (isRaw && energy > DWARFED * squared) {
    const least = max(0, squared - TIE * energy);
    if (!wouldTake(row, column, least) && !wouldTake(column, row, least)) return;
    squared = squaredDistance(row, column);
  }
  inline.always(offer(row, column, squared));
  inline.always(offer(column, row, squared));
}
