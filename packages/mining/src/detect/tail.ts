// How far a view usually goes, and how quickly its peaks thin out beyond that. This is what makes all views comparable.
// Above a high level, the peaks of most signals fall off about exponentially. Then the gap below the k-th highest is on average
// 1/k of one scale (Weissman, 1978), and each further scale makes a peak e times as rare.
import type { Peak } from "./peaks.js";

/** All values are measured from the view's median. */
export interface Tail {
  /** The highest peak that counts as usual. */
  readonly limit: number;
  readonly scale: number;
}

export interface Observed {
  /** Highest first. */
  readonly peaks: readonly Peak[];
  readonly excursions: number;
  /** The typical distance of a window from the median. It is above 0. */
  readonly spread: number;
  /** Whether every row is known to be good. */
  readonly isNormal: boolean;
}

/** Of rows that are not known to be good, so many peaks may be faults. Up to the second count, if they stand far apart from the rest. */
const FAULTS = { always: 2, atMost: 8 };
/** That is by this many scales, among at least this many excursions for each of them. */
const APART = { scales: 10, excursions: 16 };
/** The scale is estimated from this many gaps. */
const GAPS = 14;
const OVERALL_SHARE = 0.45;
/** Where the spread is greater than the scale, it counts as this many further gaps. */
const PRIOR_GAPS = 4;

export function tailOf(observed: Observed): Tail {
  if (observed.isNormal) return tailBelow(observed, 0);
  const { peaks, excursions } = observed;
  for (let faults = Math.min(FAULTS.atMost, peaks.length - 1); faults > FAULTS.always; faults--) {
    if (excursions < APART.excursions * faults) continue;
    const tail = tailBelow(observed, faults);
    const isApart = peaks[faults - 1].value - tail.limit > APART.scales * tail.scale;
    if (isApart && !areCyclic(peaks.slice(0, faults))) return tail;
  }
  return tailBelow(observed, FAULTS.always);
}

/** Leaves out the highest `skipped` peaks. */
function tailBelow({ peaks, excursions, spread }: Observed, skipped: number): Tail {
  const heightOf = (rank: number): number => Math.max(0, peaks[rank]?.value ?? 0);
  const limit = heightOf(skipped);
  const gaps = Math.max(0, Math.min(GAPS, peaks.length - skipped - 1));
  let sum = 0;
  for (let rank = skipped; rank < skipped + gaps; rank++) sum += (rank + 1) * (heightOf(rank) - heightOf(rank + 1));
  // Few gaps tell little, and equal peaks nothing. So they are mixed with the scale that would lead from the median to the limit.
  const overall = (limit + spread) / Math.log(Math.max(1, excursions / (skipped + 1)) + Math.E - 1);
  const mixed = ((1 - OVERALL_SHARE) * sum) / Math.max(1, gaps) + OVERALL_SHARE * overall;
  return { limit, scale: (gaps * mixed + PRIOR_GAPS * Math.max(spread, mixed)) / (gaps + PRIOR_GAPS) };
}

/** Peaks keep time if they are this near to it, as a share of the interval. */
const PUNCTUAL = 0.02;

/** Whether one interval leads from nearly each peak to a later one, as it does with what happens every week. */
function areCyclic(peaks: readonly Peak[]): boolean {
  const rows = peaks.map(({ row }) => row).sort((a, b) => a - b);
  return [1, 2].some((step) => {
    const intervals = rows.slice(step).map((row, i) => row - rows[i]);
    return intervals.length > 1 && Math.min(...intervals) > (1 - PUNCTUAL) * Math.max(...intervals);
  });
}
