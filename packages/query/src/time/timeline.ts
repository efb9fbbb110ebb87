// A recording's times as plain numbers, called ticks, and those as people write them. A tick is the unit of its times, or a
// row if it has none. Times that need a bigint count from an origin, so that ticks keep their digits.
import type { EpochUnit } from "@mrpyca/series";
import {
  NANOS,
  namesSeconds,
  optionError,
  parseDuration,
  SECONDS_PER_UNIT,
  secondsOfClock,
  show,
  toNanos,
} from "@mrpyca/series/internal";
import {
  type Extent,
  extentOf,
  FRACTIONS,
  type Moment,
  momentOf,
  type Rows,
  scaleOf,
} from "@mrpyca/store/archive/internal";
import type { Source } from "../source/source.js";
import type { Duration, Time } from "../types.js";
import { IsoWriter, parseIso, timeOfDayText } from "./iso.js";
import type { Zone } from "./zone.js";

/** Both are included. */
export interface Times {
  readonly from: number;
  readonly until: number;
}

export class Timeline {
  readonly zone: Zone;
  readonly isTimed: boolean;
  /** Set for dates. */
  readonly epochUnit: EpochUnit | undefined;
  /** Undefined where the unit of the times is not known. */
  readonly perSecond: number | undefined;
  readonly #style: string | undefined;
  /** In the archive's whole units. Undefined unless the times are bigints. */
  readonly #origin: number | undefined;
  readonly #writer: IsoWriter;

  constructor({ schema, isFine, pages }: Source, zone: Zone) {
    const { epochUnit, isBigint } = scaleOf(schema.time, isFine);
    const countsSeconds =
      schema.time?.style === "clock" || schema.reading?.rate !== undefined || namesSeconds(schema.time?.name ?? "");
    this.zone = zone;
    this.isTimed = schema.time !== undefined;
    this.epochUnit = epochUnit;
    this.perSecond = epochUnit && Math.round(1 / SECONDS_PER_UNIT[epochUnit]);
    if (!epochUnit && this.isTimed && countsSeconds) this.perSecond = 1;
    this.#style = schema.time?.style;
    this.#origin = isBigint ? Math.floor(extentOf(pages).earliest) : undefined;
    this.#writer = new IsoWriter(zone);
  }

  /** The recording's time at tick 0. */
  get origin(): bigint {
    return BigInt(this.#origin ?? 0) * BigInt(FRACTIONS);
  }

  ticksOf({ time, fraction }: Moment): number {
    return this.#origin === undefined ? time : Math.round((time - this.#origin) * FRACTIONS) + fraction;
  }

  /** `numbers` are the recording's rows, as a piece has them. */
  ticksOfRows({ count, time, fractions }: Rows, numbers: number | Float64Array): Float64Array {
    const origin = this.#origin;
    if (time && origin === undefined) return time;
    if (!time && typeof numbers !== "number") return numbers;
    const ticks = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      ticks[i] = time
        ? Math.round((time[i] - (origin as number)) * FRACTIONS) + (fractions?.[i] ?? 0)
        : (numbers as number) + i;
    }
    return ticks;
  }

  /** They hold every row of an extent. */
  timesOf({ earliest, latest }: Omit<Extent, "count">): Times {
    return { from: this.ticksNear(earliest, -1), until: this.ticksNear(latest, 1) };
  }

  /** The least (-1) or the most (1) that a rough time stands for, since it may be a little off. */
  ticksNear(rough: number, side: -1 | 1): number {
    const origin = this.#origin;
    return origin === undefined ? rough : (rough - origin) * FRACTIONS + side * (1 + noiseAt(rough) * FRACTIONS);
  }

  /** Whether rows that are in order never step back. A clock that has no dates may restart. */
  get rises(): boolean {
    return this.epochUnit !== undefined || !this.isTimed;
  }

  /** Of a length of rough time. */
  ticksInRough(length: number): number {
    return this.#origin === undefined ? length : length * FRACTIONS;
  }

  momentAt(ticks: number): Moment {
    const isPlain = this.#origin === undefined || !Number.isFinite(ticks);
    return isPlain ? { time: ticks, fraction: 0 } : momentOf(this.origin + BigInt(Math.round(ticks)));
  }

  /** For dates: the milliseconds since 1970. */
  instantAt(ticks: number): number {
    return this.#originMs + ticks * (1000 / (this.perSecond as number));
  }

  ticksAt(instant: number): number {
    const since = instant - this.#originMs;
    return this.perSecond === 1 ? since / 1000 : since * ((this.perSecond as number) / 1000);
  }

  get #originMs(): number {
    return (this.#origin ?? 0) * (1e9 / (this.perSecond as number));
  }

  /** A local time that the clock shows twice is inside a range both times, so `end` says which end of one it is. */
  parse(option: string, given: Time, end: "from" | "until"): number {
    const ticks = this.#parse(given, end);
    if (ticks !== undefined && !Number.isNaN(ticks)) return ticks;
    const kind = this.epochUnit
      ? "a date such as 2024-03-01T12:00"
      : `a number, as the ${this.isTimed ? "times" : "rows"} are`;
    throw optionError(option, `has ${show(given instanceof Date ? given.toJSON() : given)}, which is not ${kind}.`);
  }

  #parse(given: Time, end: "from" | "until"): number | undefined {
    if (given instanceof Date) return this.epochUnit && this.ticksAt(given.getTime());
    if (typeof given === "bigint") return Number(given - this.origin);
    if (typeof given === "number") return given - Number(this.origin);
    const text = typeof given === "string" ? given.trim() : "";
    const nanos = this.epochUnit && parseIso(text, this.zone, end === "from" ? "first" : "last");
    if (nanos !== undefined) return this.#ticksOfNanos(nanos);
    const seconds = this.#style === "seconds" ? /^(\d+)(?:\.(\d{0,9}))?$/.exec(text) : null;
    if (seconds) return this.#parse(BigInt(seconds[1] + (seconds[2] ?? "").padEnd(9, "0")), end);
    if (/^-?\d+$/.test(text)) return this.#parse(BigInt(text), end);
    const ofDay = this.#style === "clock" ? secondsOfClock(text) : undefined;
    return ofDay ?? (text === "" ? undefined : this.#parse(Number(text), end));
  }

  #ticksOfNanos(nanos: bigint): number {
    const per = NANOS[this.epochUnit as EpochUnit];
    return Number(nanos / per - this.origin) + Number(nanos % per) / Number(per);
  }

  /** Null where there are no times. */
  textOf({ time, fraction }: Moment): string | null {
    if (!this.isTimed) return null;
    const unit = this.epochUnit;
    if (this.#origin === undefined) {
      if (!unit) return this.#style === "clock" && time >= 0 ? timeOfDayText(time) : String(time);
      const instant = this.instantAt(time);
      return (
        (Number.isInteger(instant)
          ? this.#writer.ofInstant(instant)
          : this.#writer.ofNanos(toNanos(time, NANOS[unit]))) ?? String(time)
      );
    }
    const whole = Math.floor(time);
    const exact = BigInt(whole) * BigInt(FRACTIONS) + BigInt(Math.round((time - whole) * FRACTIONS) + fraction);
    return (unit && this.#writer.ofNanos(exact * NANOS[unit])) ?? String(exact);
  }

  /** Whether they are written alike. */
  areSame(ticks: number, other: number): boolean {
    return ticks === other || this.textOf(this.momentAt(ticks)) === this.textOf(this.momentAt(other));
  }

  ticksIn(option: string, duration: Duration): number {
    return Number(parseDuration(option, duration, this.perSecond).toPrecision(15));
  }

  /** Or in the times' own unit, where that is not known. */
  secondsIn(ticks: number): number {
    return ticks / (this.perSecond ?? 1);
  }
}

/** From one time to another, without the noise that times with decimals leave in their difference. */
export function ticksBetween(early: number, late: number): number {
  const ticks = late - early;
  if (Number.isInteger(ticks) || !Number.isFinite(ticks)) return ticks;
  const places = Math.floor(-Math.log10(noiseAt(Math.max(Math.abs(early), Math.abs(late)))));
  return places > 0 && places <= 100 ? Number(ticks.toFixed(places)) : ticks;
}

/** How far rounding may have moved a difference of times of this size. */
export function noiseAt(ticks: number): number {
  return 2 * Number.EPSILON * Math.abs(ticks);
}
