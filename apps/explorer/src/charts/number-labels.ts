// Numbers with every digit that matters, and no more.
import type { ChannelStats } from "mrpyca";
import type { Figures } from "./scene.js";

/** Beyond this many digits, a number shows the rounding of the sums that made it. */
const TRUSTED_DIGITS = 15;
/** Outside this range a number gets an exponent. */
const PLAIN = { least: 1e-4, most: 1e15 };
/** A measured number is given to this share of the range that it was measured in. */
const SHARE_OF_RANGE = 1e-3;
/** A stored value is given as it is if that takes at most so many digits. */
const SHORT_DIGITS = 8;
/** A tick's label may be off by this share of the step to the next. */
const SHARE_OF_STEP = 0.01;

/** With its digits down to the place of `resolution`, or with all if that is 0. Thousands are set apart. */
export function figureTo(value: number, resolution: number): string {
  if (!Number.isFinite(value)) return "–";
  if (value === 0 || Math.abs(value) < resolution / 2) return "0";
  const wanted = 1 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution));
  const rounded = Number(value.toPrecision(Math.max(1, Math.min(TRUSTED_DIGITS, wanted))));
  if (Math.abs(rounded) < PLAIN.least || Math.abs(rounded) >= PLAIN.most) return rounded.toExponential();
  return String(rounded).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Each tells its tick from those beside it. On a log axis, a tick may be far less than the step to the next. */
export function numberLabels(ticks: readonly number[]): string[] {
  return ticks.map((tick, i) => {
    const steps = [ticks[i - 1], ticks[i + 1]].map((other) => Math.abs(tick - other)).filter((step) => step > 0);
    const step = steps.length > 0 ? Math.min(...steps) : 0;
    const isRoundedZero = Math.abs(tick) < step * 10 ** -(TRUSTED_DIGITS - 1);
    return isRoundedZero ? "0" : figureTo(tick, SHARE_OF_STEP * Math.min(step, Math.abs(tick)));
  });
}

/** A value of some that lie within `range` of each other. */
export function figureAmong(value: number, range: number): string {
  const isShort = Number(value.toPrecision(SHORT_DIGITS)) === value;
  return figureTo(value, isShort ? 0 : SHARE_OF_RANGE * range);
}

/** The least, the mean and the greatest. */
export function figuresInWords({ min, mean, max }: Figures): string[] {
  return [figureAmong(min, max - min), figureTo(mean, SHARE_OF_RANGE * (max - min)), figureAmong(max, max - min)];
}

export function figuresOf({ min, mean, max }: ChannelStats): Figures {
  return { min: min ?? Number.NaN, mean: mean ?? Number.NaN, max: max ?? Number.NaN };
}
