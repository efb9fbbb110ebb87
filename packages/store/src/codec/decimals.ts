// Sensor values are nearly always short decimals. These functions find how short.

import { scratchFloats } from "@mrpyca/runtime";
import { rangeOf } from "@mrpyca/series/internal";
import { digitsLacking, fromPlaces, LARGEST_WHOLE, MOST_DIGITS, MOST_PLACES, powerOfTen, toPlaces } from "./forms.js";

/** Up to here a power of ten is exact, and so a decimal is one division away from its digits. */
const MOST_EXACT_PLACES = 22;
const SAMPLED = 100;
/** A form must suit this share of the sample. The other values are stored apart. */
const USUAL_SHARE = 0.97;
/** Significant digits pay where they leave out this many zeros a value. */
const LEAST_ZEROS_SAVED = 0.1;

/** Either a number of places, or a number of significant digits of which the largest value has `places` after the point. */
export interface Shape {
  readonly places: number;
  readonly digits: number | undefined;
}

/** The fewest decimal places that give a value back; Infinity if none do. */
export function placesOf(value: number): number {
  for (let places = 0; places <= MOST_EXACT_PLACES; places++) {
    if (!Number.isNaN(wholeOf(value, places))) return places;
  }
  return Number.POSITIVE_INFINITY;
}

/** A value's digits as a whole number; NaN if it has more places, or is too large, or is -0. */
export function wholeOf(value: number, places: number): number {
  const whole = Math.round(toPlaces(value, places)) + 0;
  return Math.abs(whole) <= LARGEST_WHOLE && Object.is(fromPlaces(whole, places), value) ? whole : Number.NaN;
}

/** Each value's {@link wholeOf}, in a scratch array. `places` must not be below 0. */
export function wholesOf(values: Float64Array, places: number): Float64Array {
  const wholes = scratchFloats(values.length);
  const unit = powerOfTen(places);
  for (let i = 0; i < wholes.length; i++) {
    const value = values[i];
    const whole = Math.floor(value * unit + 0.5);
    const fits = whole / unit === value && Math.abs(whole) <= LARGEST_WHOLE && (value !== 0 || 1 / value > 0);
    wholes[i] = fits ? whole : Number.NaN;
  }
  return wholes;
}

/** Judged on a sample. Undefined if most values are no short decimals. */
export function shapeOf(values: Float64Array): Shape | undefined {
  const count = Math.min(SAMPLED, values.length);
  const [allPlaces, allDigits, befores] = [new Int16Array(count), new Int16Array(count), new Int16Array(count)];
  let found = 0;
  for (let i = 0; i < count; i++) {
    const value = values[Math.floor((i * values.length) / count)];
    const places = placesOf(value);
    if (places === Number.POSITIVE_INFINITY) continue;
    befores[found] = digitsBeforePoint(value);
    allPlaces[found] = places;
    allDigits[found] = places + befores[found];
    found++;
  }
  if (2 * found <= count) return undefined;
  const usual = (numbers: Int16Array): number => numbers.subarray(0, found).sort()[Math.floor(USUAL_SHARE * found)];
  const places = usual(allPlaces);
  const digits = Math.min(MOST_DIGITS, usual(allDigits));
  let zerosSaved = 0;
  for (let i = 0; i < found; i++) zerosSaved += Math.max(0, places + befores[i] - digits);
  if (!(zerosSaved > LEAST_ZEROS_SAVED * count && digits > 0)) return { places, digits: undefined };
  const placesOfLargest = digits - digitsBeforePoint(Math.max(...rangeOf(values).map(Math.abs)));
  return placesOfLargest >= 0 ? { places: placesOfLargest, digits } : { places, digits: undefined };
}

/** 0 for 0.5, and -1 for 0.05. For 0, it is less than for any other value. */
function digitsBeforePoint(value: number): number {
  return Math.max(-2 * MOST_PLACES, Math.floor(Math.log10(Math.abs(value))) + 1);
}

/**
 * Parts each value into its digits up to `places`, which can be predicted, and the further ones that a smaller value has.
 * `leading` is NaN where that does not give the value back.
 */
export function splitDigits(
  values: Float64Array,
  places: number,
  digits: number,
): { leading: Float64Array; further: number[][] } {
  const leading = new Float64Array(values.length);
  const further = Array.from({ length: digits }, (): number[] => []);
  for (let i = 0; i < values.length; i++) {
    // The nudge keeps 0.29 from being cut to 0.28.
    const first = Math.trunc(toPlaces(values[i], places) * (1 + 2 * Number.EPSILON)) + 0;
    const lacking = digitsLacking(first, digits);
    const whole = wholeOf(values[i], places + lacking);
    const rest = whole - first * powerOfTen(lacking);
    const fits = lacking > 0 ? !Number.isNaN(rest) : rest === 0;
    leading[i] = fits ? first : Number.NaN;
    if (fits && lacking > 0) further[lacking].push(rest * Math.sign(first));
  }
  return { leading, further: further.filter((list) => list.length > 0) };
}
