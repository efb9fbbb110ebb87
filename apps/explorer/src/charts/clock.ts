// A recording's times as places on the horizontal axis, and as the text of an address, a command or a result.
import { formatTime, parseTime } from "@mrpyca/io";
import { createSeries, type EpochUnit } from "@mrpyca/series";
import { secondsOfClock, secondsPerTick } from "@mrpyca/workflow";
import type { Place } from "mrpyca";
import type { Span } from "./scene.js";

/** Where the axis counts rows, its times are their numbers. */
export interface Timing {
  readonly isTimed: boolean;
  readonly rows: number;
  readonly earliest: number;
  readonly latest: number;
  readonly epochUnit: EpochUnit | undefined;
  /** Times that need 64 bits count from this. */
  readonly timeOrigin?: bigint | undefined;
  readonly utcOffset: number;
}

/** A part of a recording, as the commands take it. */
export interface Range {
  readonly from?: string | undefined;
  readonly until?: string | undefined;
  readonly rows?: string | undefined;
}

/** Where a result lies. One that covers a time may not know its rows. */
export interface Where extends Pick<Place, "startTime" | "endTime"> {
  readonly start?: number | undefined;
  readonly end?: number | undefined;
}

/** Under a second in all, seconds since 1970 are too coarse, so the axis is in the times' own unit. */
const LEAST_DATED_SECONDS = 1;

export class Clock {
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly extent: Span;
  readonly timing: Timing;
  /** The place of time 0, and how many places one unit of time is. */
  readonly #zero: number;
  readonly #unit: number;
  /** The recording's own time at place 0, where the axis has no dates and times need 64 bits. */
  readonly #start: bigint | undefined;

  constructor(timing: Timing) {
    const { earliest, latest, epochUnit, timeOrigin, utcOffset } = timing;
    const seconds = epochUnit ? secondsPerTick(timing) : 0;
    const isWide = epochUnit === "ns" || Math.max(-earliest, latest) > Number.MAX_SAFE_INTEGER;
    const start = timeOrigin === undefined && isWide ? Math.round(earliest) : 0;
    this.timing = timing;
    this.dated = (latest - earliest) * seconds >= LEAST_DATED_SECONDS;
    this.#unit = this.dated ? seconds : 1;
    this.#zero = this.dated ? Number(timeOrigin ?? 0) * seconds + 60 * utcOffset : -start;
    this.#start = timeOrigin ?? (isWide ? BigInt(start) : undefined);
    const [from, to] = this.placesOf([earliest, latest]);
    this.extent = [from, to > from ? to : from + Math.max(1, Math.abs(from) / 100)];
  }

  placeOf(time: number): number {
    return this.#zero + time * this.#unit;
  }

  placesOf([from, to]: Span): Span {
    return [this.placeOf(from), this.placeOf(to)];
  }

  /** At the recording's ends they are its own times, whatever the rounding on the way. */
  timesOf([from, to]: Span): Span {
    const timeOf = (place: number): number => (place - this.#zero) / this.#unit;
    return [
      from <= this.extent[0] ? this.timing.earliest : timeOf(from),
      to >= this.extent[1] ? this.timing.latest : timeOf(to),
    ];
  }

  /** As an address has it. A date has no zone there, since it is on the clock of the axis. */
  textOf(place: number): string {
    return this.dated ? dateOf(place) : String(place);
  }

  /** The inverse of `textOf`, which also takes a date with a zone. NaN for any other text. */
  placeIn(text: string): number {
    if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
    return this.#placeOfTime(text);
  }

  /** An end of the recording is left out. */
  rangeOf([from, to]: Span): Range {
    const [hasStart, hasEnd] = [from > this.extent[0], to < this.extent[1]];
    const { isTimed, earliest, latest } = this.timing;
    if (isTimed) return { from: hasStart ? this.spell(from) : undefined, until: hasEnd ? this.spell(to) : undefined };
    const rows = [Math.max(earliest, Math.ceil(from)), Math.min(latest, Math.floor(to)) + 1];
    return hasStart || hasEnd ? { rows: rows.join(":") } : {};
  }

  /** Undefined where the result has only times, and the axis counts rows. */
  spanOf({ start, end, startTime, endTime }: Where): Span | undefined {
    const isByTime = this.timing.isTimed && startTime !== null && endTime !== null;
    const [from = Number.NaN, to = Number.NaN] = isByTime
      ? [this.#placeOfTime(startTime), this.#placeOfTime(endTime)]
      : [start, end];
    return Number.isNaN(from + to) ? undefined : [Math.min(from, to), Math.max(from, to)];
  }

  /** As a command takes it. */
  spell(place: number): string {
    const { epochUnit, utcOffset } = this.timing;
    if (this.dated) return dateOf(place) + zoneOf(utcOffset);
    const time = this.#start === undefined ? [place] : [this.#start + BigInt(Math.round(place))];
    return formatTime(createSeries({ channels: [[0]], time, epochUnit }), 0, utcOffset);
  }

  /** For people, with no more digits than it takes to tell places that are `resolution` apart. */
  describe(place: number, resolution: number): string {
    if (!this.timing.isTimed) return `row ${Math.round(place)}`;
    const grain = this.dated ? Math.min(1, resolution) : resolution;
    return this.textOf(roundedTo(place, grain)).replace("T", " ");
  }

  #placeOfTime(text: string): number {
    const { epochUnit, utcOffset } = this.timing;
    try {
      if (this.dated)
        return Number(parseTime({ epochUnit: "s", timeOrigin: undefined }, text, utcOffset)) + 60 * utcOffset;
      const ofDay = epochUnit ? undefined : secondsOfClock(text);
      const time = ofDay ?? parseTime({ epochUnit, timeOrigin: this.#start }, text, utcOffset);
      return typeof time === "bigint" ? Number(time - (this.#start ?? 0n)) : time;
    } catch {
      return Number.NaN;
    }
  }
}

/** To the greatest power of ten within `grain`. */
export function roundedTo(place: number, grain: number): number {
  const power = Math.floor(Math.log10(grain));
  if (!Number.isFinite(power)) return place;
  return power < 0 ? Number(place.toFixed(Math.min(100, -power))) : Math.round(place / 10 ** power) * 10 ** power;
}

/** To the microsecond, which is as much as a double holds of today's seconds. */
export function dateOf(seconds: number): string {
  const micros = Math.round(1e6 * seconds);
  const whole = Math.floor(micros / 1e6);
  const fraction = `.${String(micros - 1e6 * whole).padStart(6, "0")}`.replace(/\.?0+$/, "");
  return new Date(1000 * whole).toISOString().slice(0, -5) + fraction;
}

function zoneOf(minutes: number): string {
  if (minutes === 0) return "Z";
  return (minutes < 0 ? "-" : "+") + dateOf(60 * Math.abs(minutes)).slice(11, 16);
}
