import { toSamples } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { solveBySection } from "@mrpyca/solvers/internal";
import { addExtremes, binEnds, distinctRows } from "./extremes.js";
import { type CountOptions, toSize } from "./options.js";

/**
 * M4 (Jugel and others): from each equal span of time, the first and last row and each channel's least and greatest.
 * A span takes up to 2 + 2p rows, and some coincide, so the result has at most the size asked for.
 * @example
 * ```js
 * import { m4 } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(m4(series, { segments: 3 }).indices.join(" ")); // 0 3 6
 * ```
 */
export function m4(series: Series, options: CountOptions): Approximation {
  return toSize(series, options, [], ({ complete, factors, pins }, segments) => {
    const { channels, time } = toSamples(complete, factors);
    return solveBySection(pins, segments, (first, last, count) => {
      const bins = Math.max(1, Math.floor((count + 1) / (2 + 2 * channels.length)));
      const rows: number[] = [];
      let from = first;
      for (const to of binEnds(time, first, last + 1, bins)) {
        if (from < to) rows.push(from, to - 1);
        addExtremes(channels, from, to, rows);
        from = to;
      }
      // Where even one span is too many, the later channels go without.
      return distinctRows([...new Set(rows)].slice(0, count + 1));
    });
  });
}
