import { OptionError, type Series, timeAt } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { nanosOfIso } from "./table/dates.js";

const NANOS = { s: 1_000_000_000n, ms: 1_000_000n, us: 1000n, ns: 1n };
/** The range of a Date. */
const LARGEST_MS = 8.64e15;

/**
 * A row's time as text: ISO 8601 if it is a date, otherwise its number.
 * @param utcOffset Minutes east of UTC to show a date in. Default: UTC.
 * @example
 * ```js
 * import { formatTime } from "@mrpyca/io";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: [[20]], time: [1710320400], epochUnit: "s" });
 * console.log(formatTime(series, 0)); // 2024-03-13T09:00:00Z
 * ```
 */
export function formatTime(series: Series, row: number, utcOffset = 0): string {
  const time = timeAt(series, row);
  const { epochUnit } = series;
  if (!epochUnit) return String(time);
  return isoFromNanos(toNanos(time, NANOS[epochUnit]), utcOffset) ?? String(time);
}

function toNanos(time: number | bigint, perUnit: bigint): bigint {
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

/**
 * The inverse of {@link formatTime}: an ISO 8601 date or a number, as a time of the kind that the series has.
 * @param utcOffset Minutes east of UTC, for a date that states none. Default: UTC.
 */
export function parseTime(
  series: Pick<Series, "epochUnit" | "timeOrigin">,
  text: string,
  utcOffset = 0,
): number | bigint {
  return parseTimeOf(undefined, series, text, utcOffset);
}

/** The same for the value of an option, which its error then names. */
export function parseTimeOf(
  option: string | undefined,
  { epochUnit, timeOrigin }: Pick<Series, "epochUnit" | "timeOrigin">,
  text: string,
  utcOffset: number,
): number | bigint {
  const nanos = epochUnit && nanosOfIso(text, utcOffset);
  if (epochUnit && nanos !== undefined) {
    const per = NANOS[epochUnit];
    return timeOrigin === undefined ? Number(nanos / per) + Number(nanos % per) / Number(per) : nanos / per;
  }
  if (timeOrigin !== undefined && /^-?\d+$/.test(text)) return BigInt(text);
  if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  throw new OptionError(
    `${show(text)} is not ${epochUnit ? "a date such as 2024-03-01T12:00" : "a number, as the times are"}.`,
    { option },
  );
}

/** Of a time of day such as `9:30` or `09:30:15.5`. Undefined for other text. */
export function secondsOfClock(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::([\d.]+))?$/.exec(text) ?? [];
  return hours === undefined ? undefined : 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}
