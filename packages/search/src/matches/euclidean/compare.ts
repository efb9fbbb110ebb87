import { runner } from "../../generated/kernel.js";
import { NORMAL_FLOATS } from "../../normal.js";
import type { Ranges } from "../ranges.js";
import { isAdmitted, type Search, valuesOf } from "../search.js";
import { BATCH_WINDOWS, Batch, batchUnits, forEachBatch } from "./batches.js";

/** Offers each window of `ranges` at its exact Euclidean distance. With `bestOnly`, just the nearest of each run. */
export function compareInFull(search: Search, ranges: Ranges, bestOnly = false): void {
  const { results } = search;
  measure(
    search,
    ranges,
    () => results.limit,
    (batch, totals) => {
      offerBatch(search, batch, totals, bestOnly);
      results.tighten();
    },
  );
}

/** Squared, in order, however far they are. None is offered. */
export function distancesOf(search: Search, ranges: Ranges): Float64Array {
  const distances = new Float64Array(ranges.size);
  let done = 0;
  measure(
    search,
    ranges,
    () => Number.POSITIVE_INFINITY,
    ({ windows }, totals) => {
      distances.set(totals.subarray(0, windows), done);
      done += windows;
    },
  );
  return distances;
}

/** Gives `visit` the squared distances of each batch; or anything over the limit, where they are. */
function measure(
  search: Search,
  ranges: Ranges,
  limit: () => number,
  visit: (batch: Batch, totals: Float64Array) => void,
): void {
  const { query, results } = search;
  const { rows } = query;
  results.count(ranges.size);
  const floats = batchUnits(rows) + rows + NORMAL_FLOATS + BATCH_WINDOWS;
  runner.run(8 * floats + 4 * 2 * BATCH_WINDOWS, (space) => {
    const data = space.floats(batchUnits(rows));
    const wanted = space.floats(rows);
    const normal = space.floats(NORMAL_FLOATS);
    const totals = space.floats(BATCH_WINDOWS);
    const batch = new Batch(space.integers(2 * BATCH_WINDOWS), rows);
    forEachBatch(ranges, 1, batch, () => {
      const { spans, spanCount } = batch;
      totals.fill(0, 0, batch.windows);
      query.channels.forEach((values, c) => {
        batch.copy((series) => valuesOf(search, series, c), 1, data);
        wanted.set(values);
        space.kernel.windowDistances(data, spans, spanCount, wanted, rows, !query.normalize, limit(), normal, totals);
      });
      visit(batch, totals);
    });
  });
}

function offerBatch(search: Search, { spans, origins }: Batch, totals: Float64Array, bestOnly: boolean): void {
  const { results } = search;
  let done = 0;
  origins.forEach(({ series, first }, span) => {
    const count = spans[2 * span + 1];
    let { limit } = results;
    for (let i = 0; i < count; i++) {
      const squared = totals[done + i];
      if (!(squared <= limit && isAdmitted(search, series, first + i))) continue;
      results.offer(series, first + i, squared);
      if (bestOnly) limit = squared;
    }
    done += count;
  });
}
