import { synchronousCost } from "@mrpyca/cost/internal";
import { rangeOf } from "@mrpyca/series/internal";
import { mergeCheapest } from "./fit/merge.js";
import { searchFlat } from "./flat-search.js";

/** The merging starts from this many rows for each segment of the finest polyline. With under four, sharp beats are lost. */
const LANDMARKS_PER_SEGMENT = { usual: 6, wandering: 2.5 };
/** More than this share of the rows adds only time. */
const MOST_LANDMARKS = 0.25;

/**
 * The vertices of polylines through one channel with no missing value, each among those of the one before.
 * `segments` must fall. This is the first stage of the default solver alone, for where time counts more than fit.
 * A channel that `wanders` has no sharp beats to lose, and takes half the time.
 */
export function nestedPolylines(values: Float64Array, segments: readonly number[], wanders = false): Uint32Array[] {
  const rows = values.length;
  const ends = rows === 1 ? Uint32Array.of(0) : Uint32Array.of(0, rows - 1);
  const [least, greatest] = rangeOf(values);
  const factors = Float64Array.of(1 / (greatest - least));
  if (!Number.isFinite(factors[0]) || segments[0] === 1) return segments.map(() => ends);
  const cost = synchronousCost({ rows, channels: [values], factors, time: undefined, ties: "none" });
  const landmarks = Math.ceil(
    Math.min(LANDMARKS_PER_SEGMENT[wanders ? "wandering" : "usual"] * segments[0], MOST_LANDMARKS * rows),
  );
  return searchFlat(cost, ends, (search) => {
    let candidates = search.among(search.landmarks(landmarks));
    return segments.map((count) => {
      candidates = mergeCheapest(candidates, search.pins, count + 1);
      return candidates.rows.slice();
    });
  });
}
