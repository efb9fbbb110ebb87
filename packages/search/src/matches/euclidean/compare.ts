import { lowerBound } from "@mrpyca/series/internal";
import { searchKernel } from "../kernel/runner.js";
import { BATCH_WINDOWS, batchUnits, forEachBatch } from "./batches.js";
import type { Ranges } from "./ranges.js";
import { type Search, valuesOf } from "./search.js";

/** Whether the window from `start` lies within one run of its series. */
export function isUnbroken({ entries, query }: Search, series: number, start: number): boolean {
  const { breaks } = entries[series].series;
  return breaks.length === 0 || !(breaks[lowerBound(breaks, start + 1)] < start + query.rows);
}

/** Offers each window of `ranges` at its exact Euclidean distance. With `bestOnly`, just the nearest of each run. */
export function compareInFull(search: Search, ranges: Ranges, bestOnly = false): void {
  const { query, results } = search;
  const { rows } = query;
  results.compared += ranges.size;
  searchKernel.run(8 * (batchUnits(rows) + rows) + 16 * BATCH_WINDOWS, (space) => {
    const data = space.floats(batchUnits(rows));
    const wanted = space.floats(rows);
    const totals = space.floats(BATCH_WINDOWS);
    forEachBatch(ranges, 1, rows, space.integers(2 * BATCH_WINDOWS), ({ spans, spanCount, windows, origins, copy }) => {
      const { limit } = results;
      totals.fill(0, 0, windows);
      query.channels.forEach((values, c) => {
        copy((series) => valuesOf(search, series, c), 1, data);
        wanted.set(values);
        space.kernel.windowDistances(data, spans, spanCount, wanted, rows, !query.normalize, limit, totals);
      });
      for (let span = 0, i = 0; span < spanCount; span++) {
        const series = origins[2 * span];
        let best = limit;
        for (let start = origins[2 * span + 1], stop = start + spans[2 * span + 1]; start < stop; start++, i++) {
          if (!(totals[i] <= best && isUnbroken(search, series, start))) continue;
          results.offer(series, start, totals[i]);
          if (bestOnly) best = totals[i];
        }
      }
      results.tighten();
    });
  });
}
