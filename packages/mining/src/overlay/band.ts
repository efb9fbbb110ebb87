// What the periods of a cluster usually do at each point, and where one of them leaves that.
import { spreadAmong } from "@mrpyca/series/internal";
import { quantileOf, sortedPresent } from "../numbers.js";

/** Of one channel at each point. */
export interface Band {
  readonly median: Float64Array;
  /** The tenth and the ninetieth percentile. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** A robust deviation about the median. */
  readonly spread: Float64Array;
}

export interface Excursion {
  readonly channel: number;
  readonly first: number;
  readonly last: number;
  readonly isAbove: boolean;
  /** The sum of its squared differences from the median. */
  readonly squares: number;
}

const BAND_SHARE = 0.1;
/** A band is made of at most this many periods. A point has a spread of its own from this many on. */
const MEMBERS = { most: 500, leastForPoint: 8 };
/** Normal noise has this share of its sizes under this many deviations. A low share holds even if one of two periods departs. */
const USUAL = { share: 0.3, deviations: 0.385, medianDeviations: 0.6745 };
/** No spread is less than this share of the channel's deviation. */
const LEAST_SPREAD = 0.01;
/** An excursion gains what a point lies beyond so many spreads, counting up to the most, and must gain this much. */
const EXCURSION = { spreads: 3, most: 8, leastGain: 3 };

/** `members` are one channel of each period. Two have no median that tells them apart, so `typical` then stands for it. */
export function bandOf(members: readonly Float64Array[], typical: Float64Array): Band {
  const some = Array.from(spreadAmong(members.length, MEMBERS.most), (p) => members[p]);
  const columns = Array.from(typical, (_, point) => sortedPresent(Float64Array.from(some, (own) => own[point])));
  const quantiles = (share: number): Float64Array => Float64Array.from(columns, (column) => quantileOf(column, share));
  const median = quantiles(0.5).map((own, point) =>
    columns[point].length > 2 || Number.isNaN(typical[point]) ? own : typical[point],
  );
  const sizes = columns.map((column, point) => column.map((value) => Math.abs(value - median[point])).sort());
  // The least size at each point is that of the median itself.
  const pooled = Float64Array.from(sizes.flatMap((own) => [...own.subarray(1)])).sort();
  const least = Math.max(LEAST_SPREAD, quantileOf(pooled, USUAL.share) / USUAL.deviations || 0);
  const spread = Float64Array.from(sizes, (own, point) => {
    const usual = own.length < MEMBERS.leastForPoint ? 0 : quantileOf(own, 0.5) / USUAL.medianDeviations;
    // At a steep edge, being a point early or late is no departure.
    const steps = [point - 1, point + 1].map((other) => Math.abs(median[other] - median[point]) || 0);
    return Math.max(least, usual, Math.max(...steps) / EXCURSION.spreads);
  });
  return { median, low: quantiles(BAND_SHARE), high: quantiles(1 - BAND_SHARE), spread };
}

/** The one that adds most to a period's distance. Undefined if it keeps to the usual. */
export function excursionOf(channels: readonly Float64Array[], bands: readonly Band[]): Excursion | undefined {
  const found = channels.flatMap((values, channel) => {
    const { median } = bands[channel];
    const run = longestAway(values, bands[channel]);
    if (!run) return [];
    const differences = sortedPresent(
      values.map((value, point) => value - median[point]).subarray(run.first, run.last + 1),
    );
    const squares = differences.reduce((sum, own) => sum + own * own, 0);
    return [{ channel, ...run, squares, isAbove: differences.reduce((sum, own) => sum + own, 0) > 0 }];
  });
  return found.sort((a, b) => b.squares - a.squares)[0];
}

/** The run of points with the greatest gain, by Kadane's method. */
function longestAway(values: Float64Array, { median, spread }: Band): { first: number; last: number } | undefined {
  let best: { first: number; last: number } | undefined;
  let [most, gain, first] = [EXCURSION.leastGain, 0, 0];
  for (let point = 0; point < values.length; point++) {
    const spreads = Math.abs(values[point] - median[point]) / spread[point];
    if (Number.isNaN(spreads)) continue;
    if (gain <= 0) [gain, first] = [0, point];
    gain += Math.min(EXCURSION.most, spreads) - EXCURSION.spreads;
    if (gain > most) [most, best] = [gain, { first, last: point }];
  }
  return best;
}
