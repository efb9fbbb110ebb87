// Summaries of numbers, and chance that is the same on every run.
import { shortWay, withinOneTurn } from "@mrpyca/series/internal";

/** Marsaglia's xorshift, between 0 and 1. */
export function fixedRandom(): () => number {
  let state = 0x9e3779b9;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** The nearest rank. NaN without values. */
export function quantileOf(sorted: Float64Array, share: number): number {
  return sorted.length > 0 ? sorted[Math.round(share * (sorted.length - 1))] : Number.NaN;
}

export function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** No wild value decides a mean that leaves out this share of the greatest. */
const TRIMMED_SHARE = 0.02;

export function trimmedMeanOf(sorted: Float64Array): number {
  return meanOf(sorted.subarray(0, Math.ceil((1 - TRIMMED_SHARE) * sorted.length)));
}

/** With two digits at least, and as many as tell apart values that are `width` apart. */
export function figureWithin(value: number, width: number): string {
  const wanted = width > 0 ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(width / 3)) + 1 : 6;
  return String(Number(value.toPrecision(Math.min(15, Math.max(2, wanted)))));
}

/** The circular mean, written as the angles are. */
export function directionOf(angles: Float64Array, period: number): number {
  let [x, y, isSigned] = [0, 0, false];
  for (const angle of angles.filter((own) => !Number.isNaN(own))) {
    x += Math.cos((2 * Math.PI * angle) / period);
    y += Math.sin((2 * Math.PI * angle) / period);
    isSigned ||= angle < 0;
  }
  return withinOneTurn((Math.atan2(y, x) * period) / (2 * Math.PI), period, isSigned);
}

/** Each within half a turn of `direction`. */
export function anglesAbout(angles: Float64Array, direction: number, period: number): Float64Array {
  return angles.map((angle) => direction + shortWay(angle - direction, period));
}

/** Those that are not missing, in increasing order. */
export function sortedPresent(values: Float64Array): Float64Array {
  return values.filter((value) => !Number.isNaN(value)).sort();
}
