// What some values add up to. Decimals are added as the integers behind them, so the order of adding makes no difference.
import { placesOf } from "../../codec/decimals.js";
import { LARGEST_WHOLE, powerOfTen } from "../../codec/forms.js";

/** The `places` of values that are no short decimals. */
export const NO_PLACES = -1;
export const MOST_SUMMED_PLACES = 22;
/** Adding this and taking it away rounds to a whole number, in half the time of `Math.round`. */
const ROUNDER = 1.5 * 2 ** 52;

/** `excess` and `squares` are in units of the last decimal place, and are taken near the values, so a large offset costs no digits. */
export interface Sums {
  /** Of the values that are not missing. */
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly places: number;
  /** The sum of each value less `min`. */
  readonly excess: number;
  /** The sum of squares about the mean, which for decimals is rounded to a whole unit. NaN if it was not asked for. */
  readonly squares: number;
}

export const NO_SUMS: Sums = { count: 0, min: Number.NaN, max: Number.NaN, places: 0, excess: 0, squares: 0 };

/** Adds up one part of a channel after another, and expects each to have the decimals of the last. */
export class Adder {
  readonly #hasSquares: boolean;
  #places = 0;

  constructor(hasSquares: boolean) {
    this.#hasSquares = hasSquares;
  }

  sumsOf(values: Float64Array, start: number, stop: number): Sums {
    let first = start;
    while (first < stop && Number.isNaN(values[first])) first++;
    if (first === stop) return NO_SUMS;
    const sums = this.#asDecimals(values, first, stop) ?? addDoubles(values, first, stop);
    return this.#hasSquares ? { ...sums, squares: squaresOf(values, first, stop, sums) } : sums;
  }

  #asDecimals(values: Float64Array, start: number, stop: number): Sums | undefined {
    for (let places = this.#places; places <= MOST_SUMMED_PLACES; ) {
      const outcome = addDecimals(values, start, stop, places);
      if (typeof outcome === "number") {
        places = Math.max(places + 1, placesOf(outcome));
      } else if (fits(outcome, places)) {
        this.#places = places;
        return outcome;
      } else {
        break;
      }
    }
    this.#places = 0;
    return undefined;
  }
}

/** The first value must be present. Gives a value that has more places, if there is one. */
function addDecimals(values: Float64Array, start: number, stop: number, places: number): Sums | number {
  const unit = powerOfTen(places);
  const first = wholeAt(values[start], unit);
  let min = values[start];
  let max = min;
  let missing = 0;
  let sum = 0;
  for (let i = start; i < stop; i++) {
    const value = values[i];
    const whole = value * unit + ROUNDER - ROUNDER;
    if (whole / unit === value) {
      sum += whole - first;
      if (value < min) min = value;
      if (value > max) max = value;
    } else if (Number.isNaN(value)) {
      missing++;
    } else {
      return value;
    }
  }
  const count = stop - start - missing;
  const excess = sum + count * (first - wholeAt(min, unit));
  return { count, min: min + 0, max: max + 0, places, excess, squares: Number.NaN };
}

function addDoubles(values: Float64Array, start: number, stop: number): Sums {
  let min = values[start];
  let max = min;
  for (let i = start; i < stop; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  let count = 0;
  let excess = 0;
  // Kahan's summation.
  let lost = 0;
  for (let i = start; i < stop; i++) {
    if (Number.isNaN(values[i])) continue;
    const term = values[i] - min - lost;
    const next = excess + term;
    lost = next - excess - term;
    excess = next;
    count++;
  }
  return { count, min: min + 0, max: max + 0, places: NO_PLACES, excess, squares: Number.NaN };
}

function squaresOf(values: Float64Array, start: number, stop: number, sums: Sums): number {
  const isDecimal = sums.places !== NO_PLACES;
  const unit = unitOf(sums.places);
  const least = isDecimal ? wholeAt(sums.min, unit) : sums.min;
  const centre = centreOf(sums);
  let squares = 0;
  for (let i = start; i < stop; i++) {
    const off = (isDecimal ? values[i] * unit + ROUNDER - ROUNDER : values[i]) - least - centre;
    if (!Number.isNaN(off)) squares += off * off;
  }
  return squares;
}

/** Of the values of both. */
export function joinSums(one: Sums, other: Sums): Sums {
  if (one.count === 0) return other;
  if (other.count === 0) return one;
  const count = one.count + other.count;
  const min = Math.min(one.min, other.min);
  const max = Math.max(one.max, other.max);
  const finer = Math.max(one.places, other.places);
  const areDecimals = one.places !== NO_PLACES && other.places !== NO_PLACES && fits({ min, max }, finer);
  const places = areDecimals ? finer : NO_PLACES;
  const excess = excessOver(one, min, places) + excessOver(other, min, places);
  const centre = centreOf({ count, excess, places });
  const squares = squaresAbout(one, min, centre, places) + squaresAbout(other, min, centre, places);
  return { count, min, max, places, excess, squares };
}

/** The sum of its values less `min`, in units of `places`. */
function excessOver(sums: Sums, min: number, places: number): number {
  return rescaled(sums.excess, sums.places, places) + sums.count * distance(min, sums.min, places);
}

/** The sum of its squares about what lies `centre` above `min`, in units of `places`. */
function squaresAbout(sums: Sums, min: number, centre: number, places: number): number {
  const own = centreOf(sums);
  const shift = distance(min, sums.min, places) + rescaled(own, sums.places, places) - centre;
  const squares = rescaled(rescaled(sums.squares, sums.places, places), sums.places, places);
  return squares + 2 * shift * rescaled(restOf(sums), sums.places, places) + sums.count * shift * shift;
}

export function totalOf({ count, min, places, excess }: Sums): number {
  if (count === 0) return 0;
  const unit = unitOf(places);
  return places === NO_PLACES ? count * min + excess : (count * wholeAt(min, unit) + excess) / unit;
}

export function meanOf({ count, min, max, places, excess }: Sums): number {
  const unit = unitOf(places);
  const base = count * wholeAt(min, unit);
  const isExact = places !== NO_PLACES && Math.max(Math.abs(base) + excess, count * unit) <= Number.MAX_SAFE_INTEGER;
  return isExact ? (base + excess) / (count * unit) : Math.min(max, min + excess / count / unit);
}

/** Of the population. */
export function deviationOf(sums: Sums): number {
  const { count, squares, places } = sums;
  return Math.sqrt(Math.max(0, squares - restOf(sums) ** 2 / count) / count) / unitOf(places);
}

/** How far above `min` the squares are taken. */
function centreOf({ count, excess, places }: Pick<Sums, "count" | "excess" | "places">): number {
  return places === NO_PLACES ? excess / count : Math.floor(excess / count + 0.5);
}

/** The sum of each value less the centre. */
function restOf(sums: Sums): number {
  return sums.places === NO_PLACES ? 0 : sums.excess - sums.count * centreOf(sums);
}

function fits({ min, max }: Pick<Sums, "min" | "max">, places: number): boolean {
  return Math.max(-min, max) * powerOfTen(places) <= LARGEST_WHOLE;
}

function unitOf(places: number): number {
  return places === NO_PLACES ? 1 : powerOfTen(places);
}

function wholeAt(value: number, unit: number): number {
  return value * unit + ROUNDER - ROUNDER;
}

function distance(from: number, to: number, places: number): number {
  return places === NO_PLACES ? to - from : wholeAt(to, unitOf(places)) - wholeAt(from, unitOf(places));
}

function rescaled(amount: number, from: number, to: number): number {
  return to === NO_PLACES ? amount / unitOf(from) : amount * powerOfTen(to - from);
}
