// The solvers' searches for a cost of any kind over a short list of places, such as the cost of a regime. A path lists the
// places where its segments meet, the first and the last among them.
import type { SegmentCost } from "@mrpyca/cost";
import { type Candidates, withBatchCalls } from "@mrpyca/cost/internal";
import { searchCorridor } from "./corridor.js";
import { chooseAmong, fitOf } from "./fit/choose.js";
import { mergeCheapest } from "./fit/merge.js";
import { pricerOf } from "./fit/penalty.js";
import { everyRow, searchFlat } from "./flat-search.js";
import { widestCorridor } from "./full-search.js";

/** Up to this many steps, a count is searched in full. Beyond, it is sought by price, with this lookback in segments. */
const MOST_FULL_STEPS = 5e8;
const LOOKBACK = 24;
/** At a price, a segment passes over at most this many places. */
const WIDEST_BAND = 640;

/** The `count` places that are left when those are dropped whose loss adds least. */
export function shortlistOf(cost: SegmentCost, count: number): Uint32Array {
  return searchPlaces(cost, (places, ends) => mergeCheapest(places, ends, count).rows.slice());
}

/** The path of least cost with so many segments. It is exact unless both they and the places are many. */
export function pathOfCount(cost: SegmentCost, segments: number): Uint32Array {
  return searchPlaces(cost, (places, ends) => {
    if ((segments * cost.rows ** 2) / 2 <= MOST_FULL_STEPS) {
      return searchCorridor(places, widestCorridor(cost.rows, ends, segments)).positions.slice();
    }
    const merged = mergeCheapest(places, ends, segments + 1);
    const saving = fitOf(mergeCheapest(merged, ends, segments)).error - fitOf(merged).error;
    return chooseAmong(places, ends, fitOf(merged, Math.max(saving, Number.EPSILON)), LOOKBACK).vertices.slice();
  });
}

/** For each price of a segment, the cheapest path. */
export function pathsByPrice(cost: SegmentCost, prices: readonly number[]): Uint32Array[] {
  return searchPlaces(cost, (places) => {
    const { memory } = places;
    const widths = memory.integers(cost.rows);
    let total = 0;
    for (let end = 0; end < widths.length; end++) {
      widths[end] = Math.min(end, WIDEST_BAND);
      total += widths[end];
    }
    const cheapestAt = pricerOf(places, { widths, total });
    const paths: Uint32Array[] = [];
    for (let first = 0; first < prices.length; first += 2) {
      memory.scoped(() => paths.push(...cheapestAt(prices.slice(first, first + 2)).map(({ path }) => path.slice())));
    }
    return paths;
  });
}

function searchPlaces<Result>(cost: SegmentCost, work: (places: Candidates, ends: Uint32Array) => Result): Result {
  const ends = Uint32Array.of(0, cost.rows - 1);
  return searchFlat(withBatchCalls(cost), ends, (search) => work(everyRow(search), search.pins));
}
