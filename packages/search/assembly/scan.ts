// What the FFT scan does before and after its transforms, for four stretches side by side.
import {
  add,
  anyAtMost,
  div,
  Floats,
  gather,
  greater,
  Integers,
  magnitude,
  mul,
  read,
  root,
  STEP,
  splat,
  square,
  sub,
  whereAbove,
  whereEqual,
  write
} from "lanes";

/** Bytes of one number for each of the four stretches. */
const SLOTS: usize = 32;
/** An entry of the running sums: the sums of the values, and then those of their squares. */
const SQUARES: usize = SLOTS;
const SUMS: usize = 2 * SLOTS;

/**
 * Lays four stretches of `size` values side by side in `data`, each less its first value, and a missing value as 0.
 * Entry i of `sums` is eight numbers: each stretch's sum of its first i values, and then of their squares.
 */
export function interleave(slots: Floats, size: usize, data: Floats, sums: Floats): void {
  for (let slot: usize = 0; slot < SLOTS; slot += STEP) {
    const stretch = slots + slot * size;
    const nextStretch = stretch + size * 8;
    const origin = gather(stretch, nextStretch);
    let sum = splat(0);
    let squares = splat(0);
    write(sums + slot, sum);
    write(sums + slot + SQUARES, squares);
    for (let i: usize = 0; i < size; i++) {
      const step = sub(gather(stretch + i * 8, nextStretch + i * 8), origin);
      const value = whereEqual(step, step, step);
      sum = add(sum, value);
      squares = add(squares, square(value));
      const entry = sums + slot + (i + 1) * SUMS;
      write(data + slot + i * SLOTS, value);
      write(entry, sum);
      write(entry + SQUARES, squares);
    }
  }
}

/**
 * Adds a bound on one channel's squared distance for `count` windows of each stretch, without normalising. `terms` holds
 * three numbers for each stretch, side by side: what the query alone adds, the stretch's first value less the query's
 * mean, and the rounding in that.
 */
export function addRawBounds(
  dots: Floats,
  sums: Floats,
  count: usize,
  rows: usize,
  terms: Floats,
  bounds: Floats
): void {
  const size = splat(f64(i32(rows)));
  const perRow = div(splat(1), size);
  for (let slot: usize = 0; slot < SLOTS; slot += STEP) {
    const base = read(terms + slot);
    const level = read(terms + slot + SLOTS);
    const doubt = read(terms + slot + 2 * SLOTS);
    for (let window: usize = 0; window < count; window++) {
      const at = slot + window * SLOTS;
      const before = sums + slot + window * SUMS;
      const after = before + rows * SUMS;
      const sum = sub(read(after), read(before));
      const mean = mul(sum, perRow);
      const energy = sub(sub(read(after + SQUARES), read(before + SQUARES)), mul(sum, mean));
      const meansApart = greater(splat(0), sub(magnitude(add(mean, level)), doubt));
      const shapesApart = sub(add(base, energy), add(read(dots + at), read(dots + at)));
      write(bounds + at, add(read(bounds + at), add(shapesApart, mul(size, square(meansApart)))));
    }
  }
}

/**
 * The same with normalising, where the terms are what the query alone adds, the least energy worth trusting, and its
 * doubt. A bound that is past `limit` may become infinite instead, which spares a root and a division.
 */
export function addNormalisedBounds(
  dots: Floats,
  sums: Floats,
  count: usize,
  rows: usize,
  terms: Floats,
  limit: f64,
  bounds: Floats
): void {
  const zero = splat(0);
  const perRow = splat(1 / f64(i32(rows)));
  const reach = splat(2 * sqrt(f64(i32(rows))));
  for (let slot: usize = 0; slot < SLOTS; slot += STEP) {
    const base = read(terms + slot);
    const level = read(terms + slot + SLOTS);
    const doubt = read(terms + slot + 2 * SLOTS);
    const over = sub(base, splat(limit));
    let before = sums + slot;
    for (let at = slot; at < count * SLOTS; at += SLOTS) {
      const after = before + rows * SUMS;
      const sum = sub(read(after), read(before));
      const energy = sub(sub(read(after + SQUARES), read(before + SQUARES)), mul(sum, mul(sum, perRow)));
      before += SUMS;
      const dot = mul(reach, read(dots + at));
      const known = read(bounds + at);
      // The window is within the limit only if dot * root(energy) reaches this.
      const needed = whereAbove(energy, level, greater(zero, sub(mul(add(known, over), energy), doubt)));
      if (anyAtMost(square(needed), mul(square(greater(zero, dot)), magnitude(energy)))) {
        const along = add(mul(dot, root(energy)), doubt);
        write(bounds + at, add(known, whereAbove(energy, level, sub(base, div(along, energy)))));
      } else {
        write(bounds + at, splat(f64.POSITIVE_INFINITY));
      }
    }
  }
}

/** Writes which of a stretch's first `count` bounds are within `limit`, and returns how many. */
export function listWithin(bounds: Floats, count: usize, limit: f64, windows: Integers): i32 {
  let found = 0;
  for (let window: usize = 0; window < count; window++) {
    if (load<f64>(bounds + window * SLOTS) <= limit) store<u32>(windows + usize(found++) * 4, window);
  }
  return found;
}
