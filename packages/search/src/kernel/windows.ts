// Loops over windows, in TypeScript. assembly/windows.ts is their vector twin; to equal it bit for bit, sums run in two lanes.
// `spans` holds `count` pairs: where a run of consecutive windows starts in the data, and how many windows it has.

/**
 * For each window of `length` blocks, each a mean and a deviation, writes two sums. Normally: the window's energy
 * about its mean, and its dot product with `weights`, whose means sum to 0. If `raw`: its squared distance from them, and 0.
 */
export function blockSums(
  blocks: Float64Array,
  spans: Uint32Array,
  count: number,
  weights: Float64Array,
  length: number,
  raw: boolean,
  sums: Float64Array,
): void {
  for (let span = 0, written = 0; span < count; span++) {
    for (let first = 2 * spans[2 * span], stop = first + 2 * spans[2 * span + 1]; first < stop; first += 2) {
      let [level, ofMeans, ofDeviations, dotMeans, dotDeviations] = [0, 0, 0, 0, 0];
      for (let at = 0; at < 2 * length; at += 2) {
        const mean = blocks[first + at] - (raw ? weights[at] : blocks[first]);
        const deviation = blocks[first + at + 1] - (raw ? weights[at + 1] : 0);
        ofMeans += mean * mean;
        ofDeviations += deviation * deviation;
        if (raw) continue;
        level += mean;
        dotMeans += mean * weights[at];
        dotDeviations += deviation * weights[at + 1];
      }
      sums[written++] = ofMeans + ofDeviations - (level * level) / length;
      sums[written++] = dotMeans + dotDeviations;
    }
  }
}

/** A window's z-scores are `(x - origin - mean) * scale`. Counting from its first value keeps a large offset out. */
export interface Normal {
  origin: number;
  mean: number;
  /** 0 for a constant window. */
  scale: number;
}

export function normalOf(rows: Float64Array, first: number, length: number): Normal {
  const origin = rows[first];
  const paired = length & ~1;
  const last = paired < length ? rows[first + paired] - origin : 0;
  let [sumLow, sumHigh, squaresLow, squaresHigh] = [0, 0, 0, 0];
  for (let at = first; at < first + paired; at += 2) {
    const low = rows[at] - origin;
    const high = rows[at + 1] - origin;
    sumLow += low;
    sumHigh += high;
    squaresLow += low * low;
    squaresHigh += high * high;
  }
  const mean = (sumLow + sumHigh + last) / length;
  const variance = (squaresLow + squaresHigh + last * last) / length - mean * mean;
  return { origin, mean, scale: variance > 0 ? 1 / Math.sqrt(variance) : 0 };
}

export const AS_IT_IS: Normal = { origin: 0, mean: 0, scale: 1 };

/** Rows between checks against the limit. */
const STRETCH = 32;

/** Adds one channel's squared distance from `query` to each window's total, stopping once that is past `limit`. */
export function windowDistances(
  rows: Float64Array,
  spans: Uint32Array,
  count: number,
  query: Float64Array,
  length: number,
  raw: boolean,
  limit: number,
  totals: Float64Array,
): void {
  const paired = length & ~1;
  for (let span = 0, window = 0; span < count; span++) {
    for (let first = spans[2 * span], stop = first + spans[2 * span + 1]; first < stop; first++, window++) {
      const before = totals[window];
      if (!(before <= limit)) continue;
      const { origin, mean, scale } = raw ? AS_IT_IS : normalOf(rows, first, length);
      let [low, high] = [0, 0];
      for (let at = 0; at < paired && before + (low + high) <= limit; ) {
        for (const pause = Math.min(paired, at + STRETCH); at < pause; at += 2) {
          const lowStep = (rows[first + at] - origin - mean) * scale - query[at];
          const highStep = (rows[first + at + 1] - origin - mean) * scale - query[at + 1];
          low += lowStep * lowStep;
          high += highStep * highStep;
        }
      }
      const tail = paired < length ? (rows[first + paired] - origin - mean) * scale - query[paired] : 0;
      totals[window] = before + (low + high) + tail * tail;
    }
  }
}
