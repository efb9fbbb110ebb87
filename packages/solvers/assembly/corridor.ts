// The inner loop of the dynamic programme for a given count. Among equal totals it takes the latest start.
import { integerAt } from "arrays";
import {
  Address,
  add,
  Floats,
  firstAsInteger,
  firstLane,
  greater,
  greatestLane,
  Integers,
  laneNumbers,
  leastLane,
  lesser,
  read,
  STEP,
  splat,
  WIDTH,
  whereAtMost,
  whereEqual
} from "lanes";

/**
 * Stores at `into` the least of `totals[i] + errors[i]` over `count` entries, 1 or more, plus `extra`. Returns the last i
 * that has it.
 */
function leastSum(totals: Floats, errors: Floats, count: i32, extra: f64, into: Floats): i32 {
  if (count === 1) {
    store<f64>(into, load<f64>(totals) + load<f64>(errors) + extra);
    return 0;
  }
  // Each lane keeps its own least sum, and where it found it.
  const tail = usize(count - WIDTH) * 8;
  let least = add(read(totals), read(errors));
  let index = laneNumbers();
  let where = index;
  for (let at = STEP; at < tail; at += STEP) {
    const sum = add(read(totals + at), read(errors + at));
    index = add(index, splat(WIDTH));
    where = greater(where, whereAtMost(sum, least, index));
    least = lesser(least, sum);
  }
  // The last read may overlap the one before, which a minimum does not mind.
  const lastSum = add(read(totals + tail), read(errors + tail));
  const lastIndex = add(splat(f64(count - WIDTH)), laneNumbers());
  where = greater(where, whereAtMost(lastSum, least, lastIndex));
  least = lesser(least, lastSum);

  const leastOfAll = leastLane(least);
  store<f64>(into, firstLane(leastOfAll) + extra);
  return firstAsInteger(greatestLane(whereEqual(least, leastOfAll, where)));
}

/**
 * δ(k, end) = min over start of δ(k-1, start) + d(start, end), for the ends `first` to `last` and the vertices whose
 * corridor, `low[k]` to `high[k]`, meets them. The band of end `first + e` is `errors[offsets[e]..offsets[e + 1]]`.
 * `best` is a ring of `depth` rows of δ, a power of two. `back` has a row for every vertex, of 32-bit entries if `wide`
 * and of bytes if not. Rows are `breadth` long.
 */
export function relaxCorridor(
  low: Integers,
  high: Integers,
  firstVertex: i32,
  lastVertex: i32,
  first: i32,
  last: i32,
  offsets: Integers,
  errors: Floats,
  best: Floats,
  depth: i32,
  breadth: i32,
  back: Address,
  wide: bool
): void {
  for (let k = firstVertex; k <= lastVertex; k++) {
    const lowBefore = integerAt(low, k - 1);
    const highBefore = integerAt(high, k - 1);
    const lowHere = integerAt(low, k);
    // The rows of δ for this vertex and the one before, moved so that a candidate's position indexes them.
    const bestBefore = best + usize(((k - 1) & (depth - 1)) * breadth - lowBefore) * 8;
    const bestHere = best + usize((k & (depth - 1)) * breadth - lowHere) * 8;
    const lastEnd = min(last, integerAt(high, k));
    for (let end = max(first, lowHere); end <= lastEnd; end++) {
      const bandEnd = integerAt(offsets, end - first + 1);
      const width = bandEnd - integerAt(offsets, end - first);
      const earliest = max(lowBefore, end - width);
      const starts = min(highBefore + 1, end) - earliest;
      const into = bestHere + usize(end) * 8;
      if (starts <= 0) {
        store<f64>(into, Number.POSITIVE_INFINITY);
        continue;
      }
      const band = errors + usize(bandEnd - end + earliest) * 8;
      const chosen = inline.always(leastSum(bestBefore + usize(earliest) * 8, band, starts, 0, into));
      const state = usize(k * breadth + end - lowHere);
      const stepBack = end - earliest - chosen;
      if (wide) store<i32>(back + state * 4, stepBack);
      else store<u8>(back + state, u8(stepBack));
    }
  }
}
