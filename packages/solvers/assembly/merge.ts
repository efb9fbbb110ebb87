// One sweep of merging: price each candidate's removal, find a cut-off, and drop those under it.
import { floatAt, integerAt, setFloat, setInteger } from "arrays";
import { Floats, Integers } from "lanes";

/**
 * Writes what removing each of `count` candidates alone would add to the error; infinity for a pin. `errors` is the band
 * of width 2 for the candidates after these, and `before` the error of the segment to the first. `pins` must not end before them.
 */
export function removalCosts(
  errors: Floats,
  before: f64,
  rows: Integers,
  pins: Integers,
  count: i32,
  costs: Floats
): void {
  let incoming = before;
  let pin = 0;
  for (let i = 0; i < count; i++) {
    const outgoing = floatAt(errors, 2 * i + 1);
    const cost = floatAt(errors, 2 * i) - outgoing - incoming;
    // An overflow, which may give NaN, must not look like a pin, or the merging would never end.
    setFloat(costs, i, select(cost, f64.MAX_VALUE, cost < f64.MAX_VALUE));
    if (integerAt(rows, i) === integerAt(pins, pin)) {
      setFloat(costs, i, Number.POSITIVE_INFINITY);
      pin++;
    }
    incoming = outgoing;
  }
}

/** The cost that is `rank` from the cheapest, which has rank 0, by Hoare's selection. `spare` is as long as `costs`. */
export function cutOff(costs: Floats, count: i32, rank: i32, spare: Floats): f64 {
  let left = costs;
  let length = count;
  let wanted = rank;
  let share = 0.0;
  while (length > 1) {
    // Multiples of the golden ratio follow no pattern that a signal might share.
    share += 0.618034;
    const pivot = floatAt(left, i32((share - floor(share)) * f64(length)));
    let below = 0;
    let above = 0;
    for (let i = 0; i < length; i++) {
      below += i32(floatAt(left, i) < pivot);
      above += i32(floatAt(left, i) > pivot);
    }
    if (wanted >= below && wanted < length - above) return pivot;

    const side: f64 = wanted < below ? -1 : 1;
    if (wanted >= below) wanted -= length - above;
    let kept = 0;
    for (let i = 0; i < length; i++) {
      const cost = floatAt(left, i);
      setFloat(spare, kept, cost);
      kept += i32(side * cost > side * pivot);
    }
    left = spare;
    length = kept;
  }
  return floatAt(left, 0);
}

/** Drops up to `most` candidates that cost at most `limit`, never two neighbours. Writes the positions that stay, and returns their number. */
export function sweep(costs: Floats, count: i32, limit: f64, most: i32, kept: Integers): i32 {
  let written = 0;
  let mayDrop = true;
  let waited = false;
  for (let i = 0; i < count; i++) {
    const cost = floatAt(costs, i);
    const isCheap = i32(mayDrop) & i32(cost <= limit) & i32(i - written < most);
    // If the next one is cheaper still, it goes in place of this one.
    const waits = isCheap & i32(!waited) & i32(floatAt(costs, i + 1) < cost);
    const stays = 1 - (isCheap - waits);
    setInteger(kept, written, i);
    written += stays;
    mayDrop = bool(stays);
    waited = bool(waits);
  }
  return written;
}
