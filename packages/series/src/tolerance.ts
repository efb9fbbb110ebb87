// Limits on error, which may be shares of each group's own range.
import { isList } from "./checks.js";
import { lineValues } from "./line-scale.js";
import { rangeOf } from "./range.js";
import { channelLimits, type PerChannel } from "./scaling.js";
import type { Series } from "./series.js";

/** In a channel's own units; or a percentage of its range in each group, and for a log channel of the value. */
export type Amount = number | `${number}%`;

/** One amount for all channels; or one for each, in a list or by name. A channel that is left out is unbounded. */
export type Tolerance = Amount | ArrayLike<Amount> | Readonly<Record<string, Amount>>;

const PERCENTAGE = /^[\d.e+-]+%$/;

/** A slider asks again at each step, and a channel may have millions of rows. */
const spans = /* @__PURE__ */ new WeakMap<Float64Array, number>();

/** Checks a tolerance once. What it returns gives each channel's limit in a series of one group. */
export function readTolerance(whole: Series, option: string, given: Tolerance): (series: Series) => Float64Array {
  const { amounts, areShares } = readAmounts(whole, option, given);
  return (series) =>
    amounts.map((amount, c) => {
      if (areShares[c] !== 1) return amount;
      return series.kinds[c].log ? amount / 100 : (amount / 100) * spanOf(series, c);
    });
}

/** Each channel's number, infinite if it is left out, and a 1 for each that is a percentage. */
export function readAmounts(
  named: Pick<Series, "names">,
  option: string,
  given: Tolerance,
): Record<"amounts" | "areShares", Float64Array> {
  const read = (change: (amount: Amount) => number): Float64Array =>
    channelLimits(named, option, mapAmounts(given, change));
  return { amounts: read(numberIn), areShares: read((amount) => Number(isPercentage(amount))) };
}

function isPercentage(amount: unknown): amount is string {
  return typeof amount === "string" && PERCENTAGE.test(amount);
}

/** Anything else is passed on as it is, to be refused by name. */
function numberIn(amount: Amount): number {
  return isPercentage(amount) ? Number(amount.slice(0, -1)) : (amount as number);
}

function mapAmounts(given: Tolerance, change: (amount: Amount) => number): number | PerChannel {
  if (typeof given !== "object" || given === null) return change(given);
  if (isList(given)) return Array.from(given as ArrayLike<Amount>, change);
  return Object.fromEntries(Object.entries(given).map(([name, amount]) => [name, change(amount)]));
}

/** From the least value to the greatest; 0 for an empty channel. For an angle, the arc that it sweeps, up to a turn. */
export function spanOf({ channels, kinds }: Series, channel: number): number {
  const values = channels[channel];
  const { period } = kinds[channel];
  if (period !== undefined) return Math.min(period, lengthOf(rangeOf(lineValues(values, kinds[channel]))));
  const span = spans.get(values) ?? lengthOf(rangeOf(values));
  spans.set(values, span);
  return span;
}

function lengthOf([least, greatest]: readonly [number, number]): number {
  return Number.isNaN(least) ? 0 : greatest - least;
}
