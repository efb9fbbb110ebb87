// The cheapest path through candidates when every segment also has a price. Two prices are tried at once.
import { floatAt, integerAt, setInteger } from "arrays";
import { add, Floats, Integers, lesser, PAIR, read, readSplat, STEP, splat, write } from "lanes";

/** Leaves in `best` a pair for each of `count` candidates: the least totals up to it. `errors` is their whole band. */
export function relaxPenalised(errors: Floats, widths: Integers, count: i32, prices: Floats, best: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    const price = read(prices + lane);
    let into = best + lane;
    let error = errors;
    write(into, splat(0));
    for (let end = 1; end < count; end++) {
      into += PAIR;
      let least = splat(Number.POSITIVE_INFINITY);
      for (let start = into - usize(integerAt(widths, end)) * PAIR; start < into; start += PAIR) {
        least = lesser(least, add(read(start), readSplat(error)));
        error += 8;
      }
      write(into, add(least, price));
    }
  }
}

/**
 * Follows the totals of lane 0 or 1, which had `price`, back from the last candidate, by the latest start among equals. The path ends
 * where `into` has `count` entries; returns where it begins. `total` is the length of the band.
 */
export function tracePath(
  errors: Floats,
  total: i32,
  widths: Integers,
  count: i32,
  best: Floats,
  lane: i32,
  price: f64,
  into: Integers
): i32 {
  let first = count - 1;
  let bandEnd = total;
  let end = count - 1;
  while (end > 0) {
    setInteger(into, first--, end);
    const earliest = end - integerAt(widths, end);
    const reached = floatAt(best, 2 * end + lane);
    let chosen = end - 1;
    while (
      chosen > earliest &&
      floatAt(best, 2 * chosen + lane) + floatAt(errors, bandEnd - end + chosen) + price !== reached
    )
      chosen--;
    for (; end > chosen; end--) bandEnd -= integerAt(widths, end);
  }
  setInteger(into, first, 0);
  return first;
}
