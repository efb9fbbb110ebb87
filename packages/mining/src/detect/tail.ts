// How far a view usually goes, and how quickly its peaks thin out beyond that. This is what makes all views comparable.
// Above a high level, the peaks of most signals fall off about exponentially. Then the gap below the k-th highest is on average
// 1/k of one scale (Weissman, 1978), and each further scale makes a peak e times as rare.
import type { Heights } from "./heights.js";
import type { Peak } from "./peaks.js";

export interface Tail {
  /** The highest peak that counts as usual. */
  readonly limit: number;
  /** As a height. */
  readonly scale: number;
}

export interface Observed {
  /** Highest first: all that are known, and the top of each chain. */
  readonly peaks: readonly Peak[];
  readonly chains: readonly Peak[];
  /** No other peak is higher. */
  readonly floor: number;
  readonly excursions: number;
  readonly heights: Heights;
  /** Whether every row is known to be good. */
  readonly isNormal: boolean;
}

/** Of rows that are not known to be good, so many peaks may be faults. Up to the second count, if they stand far apart from the rest. */
const FAULTS = { always: 2, atMost: 8 };
/** That is by this many scales, among at least this many excursions for each of them. */
const APART = { scales: 10, excursions: 16 };
/** A chain of peaks is one fault if it stands this many scales apart. Otherwise it may be the high season of a cycle. */
const CHAIN_SCALES = 6;
/** The scale is estimated from this many gaps. */
const GAPS = 14;
const OVERALL_SHARE = 0.45;
/** Where the spread is greater than the scale, it counts as this many further gaps. */
const PRIOR_GAPS = 4;

export function tailOf(observed: Observed): Tail {
  const { peaks, chains, excursions, heights } = observed;
  if (observed.isNormal) return tailBelow(observed, peaks, 0);
  const isApart = (peak: Peak, { limit, scale }: Tail, scales: number): boolean =>
    heights.of(peak.value) - heights.of(limit) > scales * scale;
  const mostFaults = Math.min(FAULTS.atMost, chains.length - 1, Math.floor(excursions / APART.excursions));
  for (let faults = mostFaults; faults > FAULTS.always; faults--) {
    const tail = tailBelow(observed, chains, faults);
    if (isApart(chains[faults - 1], tail, APART.scales) && !areCyclic(chains.slice(0, faults))) return tail;
  }
  const ofChains = tailBelow(observed, chains, FAULTS.always);
  return chains.length > 0 && isApart(chains[0], ofChains, CHAIN_SCALES)
    ? ofChains
    : tailBelow(observed, peaks, FAULTS.always);
}

/** Leaves out the highest `skipped` peaks. */
function tailBelow({ floor, excursions, heights }: Observed, peaks: readonly Peak[], skipped: number): Tail {
  const { spread, leastScale } = heights;
  const heightAt = (rank: number): number => Math.max(0, heights.of(peaks[rank]?.value ?? floor));
  const gaps = Math.max(0, Math.min(GAPS, peaks.length - skipped - 1));
  let sum = 0;
  for (let rank = skipped, above = heightAt(rank); rank < skipped + gaps; rank++) {
    const below = heightAt(rank + 1);
    sum += (rank + 1) * (above - below);
    above = below;
  }
  // Few gaps tell little, and equal peaks nothing. So they are mixed with the scale that would lead from the median to the limit.
  const overall = (heightAt(skipped) + spread) / Math.log(Math.max(1, excursions / (skipped + 1)) + Math.E - 1);
  const mixed = gaps > 0 ? ((1 - OVERALL_SHARE) * sum) / gaps + OVERALL_SHARE * overall : overall;
  const scale = (gaps * mixed + PRIOR_GAPS * Math.max(spread, mixed)) / (gaps + PRIOR_GAPS);
  return { limit: Math.max(floor, peaks[skipped]?.value ?? floor), scale: Math.max(scale, leastScale) };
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
