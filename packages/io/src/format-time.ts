import { OptionError, type Series, timeAt } from "@mrpyca/series";
import { isoFromNanos, NANOS, show, toNanos } from "@mrpyca/series/internal";
import { nanosOfIso } from "./table/dates.js";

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
