// An archive's times, spelled as the table that was packed had them.
import { zoneText } from "@mrpyca/series/internal";
import {
  bigintAt,
  type Cell,
  type Instant,
  instantsOf,
  type Rows,
  scaleOf,
  type TimeSchema,
  timeOfDayAt,
  ZONE,
} from "@mrpyca/store/archive/internal";
import { DAY_SECONDS } from "../table/stamp.js";

const NANOS = 1e9;
/** The days that a Date can be. */
const MOST_DAYS = 1e8 - 1;
const TWO_DIGITS = /* @__PURE__ */ Array.from({ length: 60 }, (_, n) => String(n).padStart(2, "0"));

type CellAt = (row: number) => Cell;

/** One for each time column: two are a date and a time of day. */
export function timeCells(rows: Rows, schema: TimeSchema, isFine: boolean, columns: number): CellAt[] {
  const time = rows.time as Float64Array;
  const { isBigint } = scaleOf(schema, isFine);
  const asNumber: CellAt = (row) => (isBigint ? bigintAt(rows, row) : time[row]);
  if (schema.style === "clock") return [(row) => clockText(time[row], rows.zones?.[row] === 1, schema.decimals)];
  if (schema.style === "number" || !schema.unit) return [asNumber, asNumber];
  const instantAt = instantsOf(rows, schema);
  if (schema.style === "seconds") return [(row) => secondsText(instantAt(row))];

  const dateOf = dateTexts();
  const partsAt = (row: number): [date: string | undefined, clock: string, zone: string] => {
    const [utc, nanos] = instantAt(row);
    const zone = rows.zones?.[row] || (schema.style === "utc" ? ZONE.utc : 0);
    const local = utc + 60 * (zone === 0 ? schema.utcOffset : offsetOf(zone));
    const days = Math.floor(local / DAY_SECONDS);
    return [dateOf(days), timeOfDay(local - days * DAY_SECONDS, nanos, schema.decimals), suffixOf(zone)];
  };
  if (columns === 2) return [(row) => partsAt(row)[0] ?? asNumber(row), (row) => partsAt(row).slice(1).join("")];
  return [
    (row) => {
      const [date, clock, zone] = partsAt(row);
      if (date === undefined) return asNumber(row);
      return schema.joint === "" && clock === "00:00:00" && zone === ""
        ? date
        : `${date}${schema.joint || "T"}${clock}${zone}`;
    },
  ];
}

export function offsetOf(zone: number): number {
  return zone === ZONE.utc ? 0 : zone - ZONE.offsets;
}

export function suffixOf(zone: number): string {
  if (zone === 0) return "";
  return zone === ZONE.utc ? "Z" : zoneText(zone - ZONE.offsets);
}

/** Most rows have the day of the row before. */
export function dateTexts(): (days: number) => string | undefined {
  let last: { days: number; text: string | undefined } = { days: Number.NaN, text: undefined };
  return (days) => {
    if (days === last.days) return last.text;
    last = {
      days,
      text: Math.abs(days) <= MOST_DAYS ? new Date(days * DAY_SECONDS * 1000).toISOString().split("T")[0] : undefined,
    };
    return last.text;
  };
}

function timeOfDay(seconds: number, nanos: number, decimals: number): string {
  const hours = Math.floor(seconds / 3600);
  return `${TWO_DIGITS[hours] ?? hours}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}${fractionText(nanos, decimals)}`;
}

function fractionText(nanos: number, decimals: number): string {
  let digits = 9;
  let rest = nanos;
  for (; digits > decimals && rest % 10 === 0; digits--) rest /= 10;
  return digits === 0 ? "" : `.${String(rest).padStart(digits, "0")}`;
}

/** A stopwatch counts hours past 24. */
function clockText(time: number, isStopwatch: boolean, decimals: number): string {
  const [seconds, nanos] = timeOfDayAt(time);
  return timeOfDay(isStopwatch ? seconds : seconds % DAY_SECONDS, nanos, decimals);
}

function secondsText([seconds, nanos]: Instant): string {
  if (seconds >= 0 || nanos === 0) return `${seconds}${fractionText(nanos, 9)}`;
  return `-${-seconds - 1}${fractionText(NANOS - nanos, 9)}`;
}
