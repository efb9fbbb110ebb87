// Times and durations as people write them.
import { optionError } from "./checks.js";
import { OptionError } from "./errors.js";
import { show, showOption } from "./show.js";

export const NANOS = { s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n } as const;
/** The range of a Date. */
const LARGEST_MS = 8.64e15;

export function toNanos(time: number | bigint, perUnit: bigint): bigint {
  if (typeof time === "bigint") return time * perUnit;
  const whole = Math.floor(time);
  // A double near 2e9 seconds is only good to a microsecond.
  const micros = Math.round(((time - whole) * Number(perUnit)) / Number(NANOS.us));
  return BigInt(whole) * perUnit + BigInt(micros) * NANOS.us;
}

/** Undefined past the range of a Date. A fraction of a second has 3, 6 or 9 digits, as it needs. */
export function isoFromNanos(nanos: bigint, utcOffset = 0): string | undefined {
  const fraction = ((nanos % NANOS.s) + NANOS.s) % NANOS.s;
  const ms = Number((nanos - fraction) / NANOS.ms) + utcOffset * 60_000;
  if (!(Math.abs(ms) <= LARGEST_MS)) return undefined;
  const toSeconds = new Date(ms).toISOString().slice(0, -".000Z".length);
  const digits = String(fraction)
    .padStart(9, "0")
    .replace(/(000)+$/, "");
  return `${toSeconds}${digits && `.${digits}`}${utcOffset === 0 ? "Z" : zoneText(utcOffset)}`;
}

export function zoneText(utcOffset: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  const minutes = Math.abs(utcOffset);
  return `${utcOffset < 0 ? "-" : "+"}${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`;
}

/** Of a time of day such as `9:30` or `09:30:15.5`. Undefined for other text. */
export function secondsOfClock(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) ?? [];
  return hours === undefined ? undefined : 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

const SECONDS = new Map(Object.entries({ ms: 1e-3, s: 1, min: 60, m: 60, h: 3600, d: 86_400 }));

/** In the unit of the times. A bare number is in seconds for dates, and otherwise in the time column's own unit, or in rows. */
export function parseDuration(option: string, given: string | number, ticksPerSecond: number | undefined): number {
  const [, amount, unit] = /^(\+?[\d.]+(?:e[+-]?\d+)?) ?([a-z]*)$/.exec(String(given)) ?? [];
  const duration = Number(amount) * (unit === "" ? 1 : (SECONDS.get(unit) ?? Number.NaN));
  if (!(duration > 0)) {
    throw optionError(option, `must be above 0, as in 60, 500ms, 5min or 2h, but is ${show(given)}.`);
  }
  if (unit !== "" && ticksPerSecond === undefined) {
    throw new OptionError(
      `The times are not dates, so give ${showOption(option)} as a bare number, in their own unit.`,
      { option },
    );
  }
  return duration * (ticksPerSecond ?? 1);
}

/** Whether a column of elapsed times says that it counts seconds: `seconds`, `Time (s)`, `time/s`. */
export function namesSeconds(timeName: string): boolean {
  return /(^|[\s_([/])(s|secs?|seconds)[)\]]?$/i.test(timeName);
}
