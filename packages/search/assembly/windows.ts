// Loops over windows. `spans` holds `count` pairs: where a run of consecutive windows starts in the data, and how many
// windows it has.
import { add, Floats, Integers, mul, PAIR, read, STEP, splat, square, sub, sumOfLanes } from "lanes";

/** Bytes of rows between checks against the limit. */
const BETWEEN_CHECKS: usize = 256;

export function spanStart(spans: Integers, span: usize): usize {
  return usize(load<u32>(spans + span * 8));
}

export function spanWindows(spans: Integers, span: usize): usize {
  return usize(load<u32>(spans + span * 8 + 4));
}

/**
 * Writes three numbers to `normal`, such that the window's z-scores are `(x - origin - mean) * scale`. Counting from its
 * first value keeps a large offset out. A constant window has scale 0.
 */
export function findNormal(window: Floats, length: usize, normal: Floats): void {
  const origin = load<f64>(window);
  const paired = (length >> 1) * PAIR;
  let total = 0.0;
  let totalSquares = 0.0;
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let sum = splat(0);
    let squares = splat(0);
    for (let at = lane; at < paired; at += PAIR) {
      const x = sub(read(window + at), splat(origin));
      sum = add(sum, x);
      squares = add(squares, square(x));
    }
    total += sumOfLanes(sum);
    totalSquares += sumOfLanes(squares);
  }
  const unpaired = length % 2 === 1 ? load<f64>(window + paired) - origin : 0.0;
  const size = f64(i32(length));
  const mean = (total + unpaired) / size;
  const variance = (totalSquares + unpaired * unpaired) / size - mean * mean;
  store<f64>(normal, origin);
  store<f64>(normal + 8, mean);
  store<f64>(normal + 16, variance > 0 ? 1 / sqrt(variance) : 0);
}

/**
 * Adds one channel's squared distance from `query` to each window's total, stopping once that is past `limit`.
 * `normal` is scratch space, of three numbers.
 */
export function windowDistances(
  rows: Floats,
  spans: Integers,
  count: usize,
  query: Floats,
  length: usize,
  raw: bool,
  limit: f64,
  normal: Floats,
  totals: Floats
): void {
  store<f64>(normal, 0);
  store<f64>(normal + 8, 0);
  store<f64>(normal + 16, 1);
  let total = totals;
  for (let span: usize = 0; span < count; span++) {
    const first = rows + spanStart(spans, span) * 8;
    const stop = first + spanWindows(spans, span) * 8;
    // In a flat stretch each window is the one before it again. `flatFrom` is where the equal values up to its end begin.
    let flatFrom = first + (length - 1) * 8;
    while (flatFrom > first && load<f64>(flatFrom - 8) === load<f64>(flatFrom)) flatFrom -= 8;
    let previous = f64.NaN;
    for (let window = first; window < stop; window += 8) {
      const last = window + (length - 1) * 8;
      if (window > first && load<f64>(last) !== load<f64>(last - 8)) flatFrom = last;
      const before = load<f64>(total);
      const isRepeat = flatFrom < window && before === previous;
      previous = before;
      if (isRepeat) {
        store<f64>(total, load<f64>(total - 8));
      } else if (before <= limit) {
        if (!raw) inline.always(findNormal(window, length, normal));
        store<f64>(total, inline.always(addDistance(before, window, query, length, normal, limit)));
      }
      total += 8;
    }
  }
}

function addDistance(before: f64, window: usize, query: usize, length: usize, normal: usize, limit: f64): f64 {
  const origin = load<f64>(normal);
  const mean = load<f64>(normal + 8);
  const scale = load<f64>(normal + 16);
  const paired = (length >> 1) * PAIR;
  let distance = 0.0;
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let squares = splat(0);
    let at = lane;
    while (at < paired && before + (distance + sumOfLanes(squares)) <= limit) {
      const pause = min(paired, at + BETWEEN_CHECKS);
      while (at < pause) {
        const z = mul(sub(sub(read(window + at), splat(origin)), splat(mean)), splat(scale));
        squares = add(squares, square(sub(z, read(query + at))));
        at += PAIR;
      }
    }
    distance += sumOfLanes(squares);
  }
  if (length % 2 === 0) return before + distance;
  const unpaired = (load<f64>(window + paired) - origin - mean) * scale - load<f64>(query + paired);
  return before + distance + unpaired * unpaired;
}
