// Times as a series has them, and as an archive does: a number, and for bigints the millionths after it.
import { type EpochUnit, OptionError } from "@mrpyca/series";
import { SECONDS_PER_UNIT, show } from "@mrpyca/series/internal";
import { FRACTIONS, type Rows } from "./rows.js";
import type { TimeSchema } from "./schema.js";

const PER_WHOLE = 1_000_000n;

/** How the times of a series from this archive count. */
export interface TimeScale {
  readonly epochUnit: EpochUnit | undefined;
  readonly isBigint: boolean;
}

export interface Moment {
  readonly time: number;
  readonly fraction: number;
}

export function scaleOf(time: TimeSchema | undefined, isFine: boolean): TimeScale {
  return { epochUnit: isFine ? "ns" : time?.unit, isBigint: isFine || (time?.isWide ?? false) };
}

export function momentOf(time: bigint): Moment {
  const fraction = ((time % PER_WHOLE) + PER_WHOLE) % PER_WHOLE;
  return { time: Number((time - fraction) / PER_WHOLE), fraction: Number(fraction) };
}

export function bigintAt({ time, fractions }: Rows, row: number): bigint {
  const given = (time as Float64Array)[row];
  const whole = Math.floor(given);
  return BigInt(whole) * PER_WHOLE + BigInt(Math.round((given - whole) * FRACTIONS) + (fractions?.[row] ?? 0));
}

/** A caller's time. */
export function toMoment(name: string, given: unknown, { epochUnit, isBigint }: TimeScale): Moment {
  if (given instanceof Date && !Number.isNaN(given.getTime())) {
    if (!epochUnit)
      throw new OptionError(`${name} is a Date, but the archive's times are not dates. Give a number.`, {
        option: name,
      });
    const perSecond = Math.round(1 / SECONDS_PER_UNIT[epochUnit]);
    if (isBigint) return momentOf((BigInt(given.getTime()) * BigInt(perSecond)) / 1000n);
    return { time: perSecond === 1 ? given.getTime() / 1000 : given.getTime() * (perSecond / 1000), fraction: 0 };
  }
  if (typeof given === "bigint") return isBigint ? momentOf(given) : { time: Number(given), fraction: 0 };
  if (typeof given !== "number" || Number.isNaN(given)) {
    throw new OptionError(`${name} must be a number, a bigint or a valid Date, but is ${show(given)}.`, {
      option: name,
    });
  }
  if (!isBigint || !Number.isFinite(given)) return { time: given, fraction: 0 };
  const { time, fraction } = momentOf(BigInt(Math.floor(given)));
  return { time, fraction: fraction + (given - Math.floor(given)) };
}

export function roughOf({ time, fraction }: Moment): number {
  return time + fraction / FRACTIONS;
}

/** Without a clock, a row's time is its number, from `firstRow`. */
export function momentAt({ time, fractions }: Rows, row: number, firstRow = 0): Moment {
  return { time: time ? time[row] : firstRow + row, fraction: fractions?.[row] ?? 0 };
}

export function compareMoments(a: Moment, b: Moment): number {
  return a.time === b.time ? a.fraction - b.fraction : a.time - b.time;
}
