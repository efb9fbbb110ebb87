// Scans after the UCR Suite (Rakthanmanon and others): z-scores from running sums, the query's largest values first,
// and early abandoning. For DTW: LB_Kim, LB_Keogh both ways, and a DTW that abandons on the bounds still to come.
import { zScores } from "./mass.js";

/** The k best starts, each hiding those within `exclusion`, and the squared distance that can no longer matter. */
class Best {
  limit: number = Number.POSITIVE_INFINITY;
  #found: [distance: number, start: number][] = [];
  readonly #k: number;
  readonly #exclusion: number;

  constructor(k: number, exclusion: number) {
    this.#k = k;
    this.#exclusion = exclusion;
  }

  offer(distance: number, start: number): void {
    if (distance > this.limit) return;
    const at = this.#found.findIndex(([other]) => other > distance);
    this.#found.splice(at < 0 ? this.#found.length : at, 0, [distance, start]);
    const apart = this.#select(2 * this.#exclusion);
    if (apart.length < this.#k) return;
    this.limit = apart[this.#k - 1][0];
    this.#found = this.#found.filter(([other]) => other <= this.limit);
  }

  starts(): number[] {
    return this.#select(this.#exclusion).map(([, start]) => start);
  }

  #select(exclusion: number): [number, number][] {
    const taken: [number, number][] = [];
    for (const each of this.#found) {
      if (taken.every(([, start]) => Math.abs(start - each[1]) > exclusion)) taken.push(each);
      if (taken.length === this.#k) break;
    }
    return taken;
  }
}

function largestFirst(values: Float64Array): Uint32Array {
  return Uint32Array.from(values.keys()).sort((a, b) => Math.abs(values[b]) - Math.abs(values[a]));
}

/** Starts handled from one set of running sums, which then restart so that they do not drift. */
const EPOCH = 8192;

function slidingStats(
  values: Float64Array,
  first: number,
  count: number,
  m: number,
  means: Float64Array,
  scales: Float64Array,
): void {
  const origin = values[first];
  let [sum, squares] = [0, 0];
  for (let i = 0; i < count + m - 1; i++) {
    const entering = values[first + i] - origin;
    sum += entering;
    squares += entering * entering;
    if (i < m - 1) continue;
    const variance = squares / m - (sum / m) * (sum / m);
    means[i - m + 1] = origin + sum / m;
    scales[i - m + 1] = variance > 1e-12 ? 1 / Math.sqrt(variance) : 0;
    const leaving = values[first + i - m + 1] - origin;
    sum -= leaving;
    squares -= leaving * leaving;
  }
}

export function ucrEuclidean(channels: readonly Float64Array[], query: readonly Float64Array[], k: number): number[] {
  const m = query[0].length;
  const best = new Best(k, Math.ceil(m / 4));
  const parts = query.map(zScores).map((z, c) => {
    const order = largestFirst(z);
    return {
      values: channels[c],
      order,
      wanted: Float64Array.from(order, (i) => z[i]),
      means: new Float64Array(EPOCH),
      scales: new Float64Array(EPOCH),
    };
  });
  const starts = channels[0].length - m + 1;
  for (let first = 0; first < starts; first += EPOCH) {
    const count = Math.min(EPOCH, starts - first);
    for (const { values, means, scales } of parts) slidingStats(values, first, count, m, means, scales);
    for (let i = 0; i < count; i++) {
      const { limit } = best;
      let total = 0;
      for (let c = 0; c < parts.length && total <= limit; c++) {
        const { values, order, wanted, means, scales } = parts[c];
        const mean = means[i];
        const scale = scales[i];
        for (let j = 0; j < m && total <= limit; j++) {
          const step = (values[first + i + order[j]] - mean) * scale - wanted[j];
          total += step * step;
        }
      }
      if (total <= limit) best.offer(total, first + i);
    }
  }
  return best.starts();
}

/** Whole series, which were normalised beforehand. */
export function ucrNearest(normalised: readonly Float64Array[], query: Float64Array, k: number): number[] {
  const z = zScores(query);
  const order = largestFirst(z);
  const wanted = Float64Array.from(order, (i) => z[i]);
  const best = new Best(k, 0);
  for (let series = 0; series < normalised.length; series++) {
    const values = normalised[series];
    const { limit } = best;
    let total = 0;
    for (let j = 0; j < order.length && total <= limit; j++) {
      const step = values[order[j]] - wanted[j];
      total += step * step;
    }
    if (total <= limit) best.offer(total, series);
  }
  return best.starts();
}

/** Lemire's streaming envelope. */
function envelope(values: Float64Array, band: number): [lower: Float64Array, upper: Float64Array] {
  const edge = (sign: number): Float64Array => {
    const found = new Float64Array(values.length);
    const queue = new Uint32Array(values.length);
    let head = 0;
    let tail = 0;
    for (let row = 0; row < values.length + band; row++) {
      if (row < values.length) {
        while (tail > head && sign * values[queue[tail - 1]] <= sign * values[row]) tail--;
        queue[tail] = row;
        tail++;
      }
      if (queue[head] < row - 2 * band) head++;
      if (row >= band) found[row - band] = values[queue[head]];
    }
    return found;
  };
  return [edge(-1), edge(1)];
}

function distanceOutside(value: number, low: number, high: number): number {
  if (value > high) return value - high;
  return value < low ? low - value : 0;
}

export function ucrWarped(values: Float64Array, query: Float64Array, k: number, window: number): number[] {
  const m = query.length;
  const band = Math.ceil(window * m);
  const z = zScores(query);
  const order = largestFirst(z);
  const [lower, upper] = envelope(z, band);
  const best = new Best(k, Math.ceil(m / 4));
  const [means, scales] = [new Float64Array(EPOCH), new Float64Array(EPOCH)];
  const [ofData, ofQuery, rest, candidate] = Array.from({ length: 4 }, () => new Float64Array(m + 1));
  const rows = [new Float64Array(m + 1), new Float64Array(m + 1)];
  const starts = values.length - m + 1;
  for (let first = 0; first < starts; first += EPOCH) {
    const count = Math.min(EPOCH, starts - first);
    slidingStats(values, first, count, m, means, scales);
    const [dataLower, dataUpper] = envelope(values.subarray(first, first + count + m - 1), band);
    for (let i = 0; i < count; i++) {
      const mean = means[i];
      const scale = scales[i];
      const { limit } = best;
      const start = first + i;
      if (
        ((values[start] - mean) * scale - z[0]) ** 2 + ((values[start + m - 1] - mean) * scale - z[m - 1]) ** 2 >
        limit
      ) {
        continue;
      }
      let one = 0;
      let other = 0;
      for (let j = 0; j < m && one <= limit; j++) {
        const at = order[j];
        const x = (values[start + at] - mean) * scale;
        const outside = distanceOutside(x, lower[at], upper[at]);
        ofData[at] = outside * outside;
        one += ofData[at];
      }
      for (let j = 0; j < m && one <= limit && other <= limit; j++) {
        const at = order[j];
        const high = (dataUpper[i + at] - mean) * scale;
        const low = (dataLower[i + at] - mean) * scale;
        const outside = distanceOutside(z[at], low, high);
        ofQuery[at] = outside * outside;
        other += ofQuery[at];
      }
      if (one > limit || other > limit) continue;
      const tighter = one > other ? ofData : ofQuery;
      for (let j = m - 1; j >= 0; j--) {
        rest[j] = rest[j + 1] + tighter[j];
        candidate[j] = (values[start + j] - mean) * scale;
      }
      best.offer(warp(candidate, z, band, rest, limit, rows), start);
    }
  }
  return best.starts();
}

function warp(
  x: Float64Array,
  y: Float64Array,
  band: number,
  rest: Float64Array,
  limit: number,
  rows: Float64Array[],
): number {
  const m = y.length;
  let [before, now] = rows;
  before.fill(Number.POSITIVE_INFINITY, 1, band + 2);
  before[0] = 0;
  for (let i = 0; i < m; i++) {
    const from = Math.max(0, i - band);
    const to = Math.min(m - 1, i + band);
    let left = Number.POSITIVE_INFINITY;
    let least = left;
    now[from] = left;
    for (let j = from; j <= to; j++) {
      const step = x[i] - y[j];
      // biome-ignore lint/complexity/useMathMinMax: Math.min also orders NaN and -0, which slows this loop.
      const earlier = before[j] < before[j + 1] ? before[j] : before[j + 1];
      // biome-ignore lint/complexity/useMathMinMax: as above.
      left = step * step + (left < earlier ? left : earlier);
      now[j + 1] = left;
      if (left < least) least = left;
    }
    if (to + 2 <= m) now[to + 2] = Number.POSITIVE_INFINITY;
    if (least + rest[Math.min(m, i + band + 1)] > limit) return Number.POSITIVE_INFINITY;
    const spare = before;
    before = now;
    now = spare;
  }
  return before[m];
}
