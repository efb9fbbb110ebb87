import { type Samples, solveByStretch, toSamples } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { checkCount, pick } from "@mrpyca/series/internal";
import { addExtremes, binEnds, distinctRows } from "./extremes.js";
import { type CountOptions, toSize } from "./options.js";

/** Options of {@link minMaxLttb}. */
export interface MinMaxLttbOptions extends CountOptions {
  /** Rows preselected for each one kept, per channel. Default 4. */
  preselection?: number | undefined;
}

/**
 * Steinarsson's Largest-Triangle-Three-Buckets: from each bucket of rows, the one that makes the largest triangle with
 * the row just kept and the mean of the next bucket. The channels' areas are combined as the root of their summed squares.
 */
export function lttb(series: Series, options: CountOptions): Approximation {
  return toSize(series, options, [], ({ complete, factors, pins }, segments) => {
    const samples = toSamples(complete, factors);
    return solveByStretch(pins, segments, (first, last, count) => largestTriangles(samples, first, last, count));
  });
}

/** MinMaxLTTB (Van Der Donckt and others): LTTB on the rows where some channel is least or greatest in its bin. */
export function minMaxLttb(series: Series, options: MinMaxLttbOptions): Approximation {
  return toSize(series, options, ["preselection"], ({ complete, factors, pins }, segments) => {
    const preselection = checkCount("preselection", options.preselection ?? 4, 2);
    const samples = toSamples(complete, factors);
    return solveByStretch(pins, segments, (first, last, count) => {
      const found = [first, last];
      let from = first + 1;
      if (last - first > preselection * count) {
        for (const to of binEnds(samples.time, from, last, Math.ceil((preselection * (count + 1)) / 2))) {
          addExtremes(samples.channels, from, to, found);
          from = to;
        }
      }
      const rows = distinctRows(found);
      if (rows.length <= count) return largestTriangles(samples, first, last, count);
      const channels = samples.channels.map((values) => Float64Array.from(rows, (row) => values[row]));
      const time = Float64Array.from(rows, (row) => samples.time?.[row] ?? row);
      return pick(rows, largestTriangles({ ...samples, channels, time }, 0, rows.length - 1, count));
    });
  });
}

function largestTriangles(
  { channels, factors, time }: Samples,
  first: number,
  last: number,
  segments: number,
): Uint32Array {
  const buckets = segments - 1;
  const startOf = (bucket: number): number =>
    Math.min(last + 1, first + 1 + Math.floor((bucket * (last - first - 1)) / buckets));
  const areas = new Float64Array(Math.ceil((last - first) / buckets) + 1);
  const kept = new Uint32Array(segments + 1).fill(last);
  kept[0] = first;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const anchor = kept[bucket];
    const [from, to, next] = [startOf(bucket), startOf(bucket + 1), startOf(bucket + 2)];
    const origin = time ? time[anchor] : anchor;
    const run = time ? meanAbove(time, to, next, origin) : (to + next - 1) / 2 - origin;
    areas.fill(0);
    for (let c = 0; c < channels.length; c++) {
      const values = channels[c];
      const base = values[anchor];
      const scaledRun = run * factors[c];
      const scaledRise = meanAbove(values, to, next, base) * factors[c];
      for (let row = from; row < to; row++) {
        const area = scaledRun * (values[row] - base) - scaledRise * ((time ? time[row] : row) - origin);
        areas[row - from] += area * area;
      }
    }
    let best = 0;
    for (let i = 1; i < to - from; i++) if (areas[i] > areas[best]) best = i;
    kept[bucket + 1] = from + best;
  }
  return kept;
}

function meanAbove(values: Float64Array, from: number, to: number, base: number): number {
  let sum = 0;
  for (let row = from; row < to; row++) sum += values[row] - base;
  return sum / (to - from);
}
