import { isList } from "./checks.js";
import { InputError } from "./errors.js";
import { show } from "./show.js";

/** Facts about a channel's present values. An empty channel has mean and deviation 0. */
export interface ChannelStats {
  /** How many cells are missing. */
  readonly missing: number;
  readonly mean: number;
  /** Population standard deviation. */
  readonly deviation: number;
}

/** Beyond this, sums of squares overflow. No instrument reads so high; a sentinel such as 1.8e308 does. */
export const LARGEST_VALUE = 1e100;

export function toValues(input: unknown, name: string): Float64Array {
  if (input instanceof Float64Array) return input;
  if (!isList(input)) {
    throw new InputError(
      `Channel ${show(name)} must be an array of numbers, but is ${show(input)}. For one channel, write [values].`,
    );
  }
  const values = new Float64Array(input.length);
  for (let row = 0; row < values.length; row++) {
    const value = input[row];
    if (typeof value === "number") values[row] = value;
    else if (value === null) values[row] = Number.NaN;
    else {
      throw new InputError(
        `Channel ${show(name)}, row ${row}: ${show(value)} is not a number. Use NaN or null for a missing value.`,
        { row },
      );
    }
  }
  return values;
}

export function describeChannel(values: Float64Array, name: string): ChannelStats {
  // Sums are relative to the first value, so a large offset cannot cancel and a constant gives exactly 0.
  const origin = values[0];
  const [sum, squares] = sumAbout(values, origin);
  const clean = Math.abs(origin) + Math.sqrt(squares) <= LARGEST_VALUE;
  return clean ? fromSums(0, values.length, origin, sum, squares) : describeWithCare(values, name);
}

/** Four partial sums, so that each addition need not wait for the one before. */
function sumAbout(values: Float64Array, origin: number): [sum: number, squares: number] {
  let sumEven = 0;
  let sumOdd = 0;
  let squaresEven = 0;
  let squaresOdd = 0;
  // The first row is the origin and adds nothing, so an odd length leaves it out.
  const first = values.length % 2;
  for (let row = first; row < values.length; row += 2) {
    const even = values[row] - origin;
    const odd = values[row + 1] - origin;
    sumEven += even;
    sumOdd += odd;
    squaresEven += even * even;
    squaresOdd += odd * odd;
  }
  return [sumEven + sumOdd, squaresEven + squaresOdd];
}

function describeWithCare(values: Float64Array, name: string): ChannelStats {
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  let present = 0;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (Math.abs(value) > LARGEST_VALUE) {
      throw new InputError(
        `Channel ${show(name)}, row ${row}: ${value} is outside ±${LARGEST_VALUE}. Use NaN for a missing value.`,
        { row },
      );
    }
    present++;
    sum += value - origin;
    squares += (value - origin) ** 2;
  }
  return fromSums(values.length - present, present || 1, origin, sum, squares);
}

function fromSums(missing: number, count: number, origin: number, sum: number, squares: number): ChannelStats {
  const shift = sum / count;
  return { missing, mean: origin + shift, deviation: Math.sqrt(Math.max(0, squares / count - shift * shift)) };
}
