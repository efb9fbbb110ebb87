import { type Samples, toSamples } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { checkCount, pick, valuesAt } from "@mrpyca/series/internal";
import { solveBySection } from "@mrpyca/solvers/internal";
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
 * @example
 * ```js
 * import { lttb } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(lttb(series, { segments: 2 }).indices.join(" ")); // 0 3 6
 * ```
 */
export function lttb(series: Series, options: CountOptions): Approximation {
  return toSize(series, options, [], ({ complete, factors, pins }, segments) => {
    const samples = toSamples(complete, factors);
    return solveBySection(pins, segments, (first, last, count) => largestTriangles(samples, first, last, count));
  });
}

/**
 * MinMaxLTTB (Van Der Donckt and others): LTTB on the rows where some channel is least or greatest in its bin.
 * @example
 * ```js
 * import { minMaxLttb } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(minMaxLttb(series, { segments: 2 }).indices.join(" ")); // 0 3 6
 * ```
 */
export function minMaxLttb(series: Series, options: MinMaxLttbOptions): Approximation {
  return toSize(series, options, ["preselection"], ({ complete, factors, pins }, segments) => {
    const preselection = checkCount("preselection", options.preselection ?? 4, 2);
    const samples = toSamples(complete, factors);
    return solveBySection(pins, segments, (first, last, count) => {
      const rows = preselect(samples, first, last, count, preselection);
      if (rows.length <= count) return largestTriangles(samples, first, last, count);
      const channels = samples.channels.map((values) => valuesAt(values, rows));
      const time = Float64Array.from(rows, (row) => samples.time?.[row] ?? row);
      return pick(rows, largestTriangles({ ...samples, channels, time }, 0, rows.length - 1, count));
    });
  });
}

/** The ends, and the extremes of enough bins for `preselection` rows per vertex. Only the ends if rows are that few. */
function preselect(samples: Samples, first: number, last: number, segments: number, preselection: number): Uint32Array {
  const found = [first, last];
  if (last - first > preselection * segments) {
    let from = first + 1;
    for (const to of binEnds(samples.time, from, last, Math.ceil((preselection * (segments + 1)) / 2))) {
      addExtremes(samples.channels, from, to, found);
      from = to;
    }
  }
  return distinctRows(found);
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
    const from = startOf(bucket);
    const to = startOf(bucket + 1);
    const next = startOf(bucket + 2);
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
    kept[bucket + 1] = from + firstGreatest(areas, to - from);
  }
  return kept;
}

function firstGreatest(values: Float64Array, count: number): number {
  let best = 0;
  for (let i = 1; i < count; i++) {
    if (values[i] > values[best]) best = i;
  }
  return best;
}

function meanAbove(values: Float64Array, from: number, to: number, base: number): number {
  let sum = 0;
  for (let row = from; row < to; row++) sum += values[row] - base;
  return sum / (to - from);
}
