// ISO 8601 on the clock of a zone.
import type { EpochUnit } from "@mrpyca/series";
import { NANOS, secondsOfClock, toNanos } from "@mrpyca/series/internal";
import { DAY_MS, instantOf, MINUTE_MS, parseOffset, suffixOf, type Zone } from "./zone.js";

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)? ?(Z|[+-][\d:]+)?)?$/i;
const NANOS_PER_MS = 1_000_000n;
/** The range of a Date, less a day. */
const LARGEST_MS = 8.64e15 - DAY_MS;

/** Nanoseconds since 1970. Undefined for any other text. */
export function parseIso(text: string, zone: Zone, which: "first" | "last"): bigint | undefined {
  const [, date, hours = "00", minutes = "00", seconds = "00", decimals = "", stated] = ISO.exec(text) ?? [];
  const wall = Date.parse(`${date}T${hours}:${minutes}:${seconds}Z`);
  const offset = stated ? parseOffset(stated) : 0;
  // A Date takes 30 February for a day in March.
  if (Number.isNaN(wall) || offset === undefined || !new Date(date).toISOString().startsWith(date)) return undefined;
  const instant = stated ? wall - offset * MINUTE_MS : instantOf(zone, wall, which);
  return BigInt(instant) * NANOS_PER_MS + BigInt(decimals.padEnd(9, "0"));
}

/** A fraction of a second has 3, 6 or 9 digits, as it needs. Past the range of a Date it gives undefined. */
export class IsoWriter {
  readonly #zone: Zone;
  /** Results come in order of time, and spelling a date takes far longer than the rest. */
  #day = Number.NaN;
  #date = "";

  constructor(zone: Zone) {
    this.#zone = zone;
  }

  ofNanos(nanos: bigint): string | undefined {
    const rest = ((nanos % NANOS_PER_MS) + NANOS_PER_MS) % NANOS_PER_MS;
    return this.ofInstant(Number((nanos - rest) / NANOS_PER_MS), Number(rest));
  }

  /** Whole milliseconds, and the nanoseconds after them. */
  ofInstant(instant: number, nanos = 0): string | undefined {
    if (!(Math.abs(instant) <= LARGEST_MS)) return undefined;
    const offset = this.#zone.offsetAt(instant);
    const wall = instant + offset * MINUTE_MS;
    const day = Math.floor(wall / DAY_MS);
    if (day !== this.#day) {
      this.#day = day;
      this.#date = new Date(wall).toISOString().slice(0, -"00:00:00.000Z".length);
    }
    const ms = wall - day * DAY_MS;
    // Joined, it is one string. A sum would keep its parts, which take far more memory.
    return [this.#date, clockText(Math.floor(ms / 1000), (ms % 1000) * 1e6 + nanos), suffixOf(this.#zone, offset)].join(
      "",
    );
  }
}

/** Its hours count on at 24. A time that would not be read back the same stays a number. */
export function timeOfDayText(seconds: number): string {
  const whole = Math.floor(seconds);
  const text = clockText(whole, Math.min(999_999_999, Math.round((seconds - whole) * 1e9)));
  return secondsOfClock(text) === seconds ? text : String(seconds);
}

function clockText(seconds: number, nanos: number): string {
  const decimals =
    nanos === 0
      ? ""
      : `.${String(nanos)
          .padStart(9, "0")
          .replace(/(000)+$/, "")}`;
  return `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}${decimals}`;
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** Writes the times of a series as results have them. `isClock` says that they are those of the day, in seconds. */
export function timeWriter(
  { epochUnit, isClock }: { readonly epochUnit: EpochUnit | undefined; readonly isClock: boolean },
  zone: Zone,
): (time: number | bigint | undefined) => string | null {
  const writer = new IsoWriter(zone);
  return (time) => {
    if (time === undefined) return null;
    if (epochUnit) return writer.ofNanos(toNanos(time, NANOS[epochUnit])) ?? String(time);
    return isClock && time >= 0 ? timeOfDayText(Number(time)) : String(time);
  };
}
