// Sensor values are nearly always short decimals. These functions find how short.
import { digitsLacking, fromPlaces, LARGEST_WHOLE, MOST_DIGITS, powerOfTen, toPlaces } from "./forms.js";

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

/** Judged on a sample. Undefined if most values are no short decimals. */
export function shapeOf(values: Float64Array, largest: number): Shape | undefined {
  const count = Math.min(SAMPLED, values.length);
  const sample = Array.from({ length: count }, (_, i) => values[Math.floor((i * values.length) / count)])
    .map((value) => ({ places: placesOf(value), before: digitsBeforePoint(value) }))
    .filter(({ places }) => Number.isFinite(places));
  if (2 * sample.length <= count) return undefined;
  const usual = (numbers: number[]): number => numbers.sort((a, b) => a - b)[Math.floor(USUAL_SHARE * numbers.length)];
  const places = usual(sample.map((each) => each.places));
  const digits = Math.min(MOST_DIGITS, usual(sample.map((each) => each.places + each.before)));
  const zerosSaved = sample.reduce((sum, { before }) => sum + Math.max(0, places + before - digits), 0);
  const placesOfLargest = digits - digitsBeforePoint(largest);
  const pays = zerosSaved > LEAST_ZEROS_SAVED * count && digits > 0 && placesOfLargest >= 0;
  return pays ? { places: placesOfLargest, digits } : { places, digits: undefined };
}

/** 0 for 0.5, and -1 for 0.05. */
function digitsBeforePoint(value: number): number {
  return Math.floor(Math.log10(Math.abs(value))) + 1;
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
