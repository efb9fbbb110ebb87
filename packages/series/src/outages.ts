// Pauses in which a sensor was silent, so that nothing is known of its signal.
import { checkNumber } from "./checks.js";
import { union } from "./rows.js";
import type { Series } from "./series.js";

/** A pause of more than this many usual steps is an outage. A shorter one is a few lost samples, or a weekend of daily rows. */
const OUTAGE_STEPS = 10;
/** Sampling is regular if this share of the steps, and at least this many, are within this share of their median. */
const REGULAR_SHARE = 0.75;
const LEAST_STEPS = 3;
const JITTER = 0.25;
/** Regularity is judged on this many steps. */
const SAMPLED_STEPS = 1000;
/** Its multiples fall evenly between 0 and 1, so a sample taken by them cannot beat with a daily pause. */
const GOLDEN_RATIO = 1.618033988749895;

export function checkMaxGap(maxGap: unknown): number | undefined {
  return maxGap === undefined ? undefined : checkNumber("maxGap", maxGap, "above 0", (gap) => gap > 0);
}

/** The rows that no line or window reaches from the row before: those after a break or an outage. */
export function interruptionsOf({ breaks, outages }: Series): Uint32Array {
  return outages.length === 0 ? breaks : union(breaks, outages);
}

/** The rows that end an outage, in a series of one group. */
export function findOutages({ time, direction, maxGap }: Pick<Series, "time" | "direction" | "maxGap">): Uint32Array {
  const rows: number[] = [];
  if (time) {
    const longest = maxGap ?? usualGapOf(time, direction);
    for (let row = 1; row < time.length; row++) {
      if ((time[row] - time[row - 1]) * direction > longest) rows.push(row);
    }
  }
  return Uint32Array.from(rows);
}

function usualGapOf(time: Float64Array, direction: number): number {
  const sample = spreadAmong(time.length - 1).map((row) => (time[row + 1] - time[row]) * direction);
  return longestUsualGap(sample.filter((step) => step > 0));
}

/** At most `most` of the numbers below `count`, spread evenly. By default, the steps on which regularity is judged. */
export function spreadAmong(count: number, most: number = SAMPLED_STEPS): Float64Array {
  return new Float64Array(Math.min(count, most)).map((_, i) =>
    count <= most ? i : Math.floor(((i * GOLDEN_RATIO) % 1) * count),
  );
}

/** The longest pause that is no outage after steps like these, which it sorts. Infinite if they are irregular. */
export function longestUsualGap(steps: Float64Array): number {
  const { median, regular } = regularityOf(steps);
  const isRegular = regular >= Math.max(LEAST_STEPS, REGULAR_SHARE * steps.length);
  return isRegular ? OUTAGE_STEPS * median : Number.POSITIVE_INFINITY;
}

/** The median of some steps, which it sorts, and how many are near it. */
export function regularityOf(steps: Float64Array): { median: number; regular: number } {
  const median = steps.sort()[(steps.length - 1) >> 1];
  let regular = 0;
  for (let i = 0; i < steps.length; i++) {
    if (Math.abs(steps[i] - median) <= JITTER * median) regular++;
  }
  return { median, regular };
}
