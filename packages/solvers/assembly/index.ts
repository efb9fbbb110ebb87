// The f64x2 twin of src/kernel/scalar.ts, which documents each function. Arrays arrive as byte addresses.

/** Lane 0: the least of `totals[i] + errors[i]` over `count` entries, 1 or more. Lane 1: the last i that has it. */
function leastSum(totals: usize, errors: usize, count: i32): v128 {
  if (count === 1) return f64x2.replace_lane(f64x2.splat(0), 0, load<f64>(totals) + load<f64>(errors));
  const two = f64x2.splat(2);
  const lanes = f64x2(0, 1);
  const tail = usize(count - 2) * 8;
  let least = f64x2.add(v128.load(totals), v128.load(errors));
  let index = lanes;
  let where = lanes;
  for (let at: usize = 16; at < tail; at += 16) {
    const sum = f64x2.add(v128.load(totals + at), v128.load(errors + at));
    index = f64x2.add(index, two);
    where = f64x2.pmax(where, v128.and(f64x2.le(sum, least), index));
    least = f64x2.pmin(least, sum);
  }
  // The last pair may overlap the one before, which a minimum does not mind.
  const sum = f64x2.add(v128.load(totals + tail), v128.load(errors + tail));
  where = f64x2.pmax(where, v128.and(f64x2.le(sum, least), f64x2.add(f64x2.splat(f64(count - 2)), lanes)));
  least = f64x2.pmin(least, sum);

  const both = f64x2.pmin(least, v128.shuffle<f64>(least, least, 1, 0));
  where = v128.and(f64x2.eq(least, both), where);
  return v128.shuffle<f64>(both, f64x2.pmax(where, v128.shuffle<f64>(where, where, 1, 0)), 0, 2);
}

/** Adding 2^52 leaves a whole number in the low bits, with no trapping conversion. */
function indexOf(found: v128): i32 {
  return i32x4.extract_lane(f64x2.add(found, f64x2.splat(4503599627370496)), 2);
}

function entry(list: usize, index: i32): i32 {
  return load<i32>(list + usize(index) * 4);
}

export function relaxPenalised(errors: usize, widths: usize, count: i32, penalty: f64, best: usize, back: usize): void {
  store<f64>(best, 0);
  for (let end = 1; end < count; end++) {
    const width = inline.always(entry(widths, end));
    const found = inline.always(leastSum(best + usize(end - width) * 8, errors, width));
    store<f64>(best + usize(end) * 8, f64x2.extract_lane(found, 0) + penalty);
    store<i32>(back + usize(end) * 4, width - inline.always(indexOf(found)));
    errors += usize(width) * 8;
  }
}

export function relaxCorridor(
  low: usize,
  high: usize,
  firstVertex: i32,
  lastVertex: i32,
  first: i32,
  last: i32,
  offsets: usize,
  errors: usize,
  best: usize,
  depth: i32,
  breadth: i32,
  back: usize,
  wide: bool,
): void {
  for (let k = firstVertex; k <= lastVertex; k++) {
    const lowBefore = inline.always(entry(low, k - 1));
    const highBefore = inline.always(entry(high, k - 1));
    const lowHere = inline.always(entry(low, k));
    const before = best + usize(((k - 1) & (depth - 1)) * breadth - lowBefore) * 8;
    const here = best + usize((k & (depth - 1)) * breadth - lowHere) * 8;
    const lastEnd = min(last, inline.always(entry(high, k)));
    for (let end = max(first, lowHere); end <= lastEnd; end++) {
      const stop = inline.always(entry(offsets, end - first + 1));
      const from = max(lowBefore, end - (stop - inline.always(entry(offsets, end - first))));
      const count = min(highBefore + 1, end) - from;
      if (count <= 0) {
        store<f64>(here + usize(end) * 8, Number.POSITIVE_INFINITY);
        continue;
      }
      const found = inline.always(leastSum(before + usize(from) * 8, errors + usize(stop - end + from) * 8, count));
      v128.store64_lane(here + usize(end) * 8, found, 0);
      const state = usize(k * breadth + end - lowHere);
      const step = end - from - inline.always(indexOf(found));
      if (wide) store<i32>(back + state * 4, step);
      else store<u8>(back + state, u8(step));
    }
  }
}
