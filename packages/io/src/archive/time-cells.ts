// An archive's times, spelled as the table that was packed had them.
import { bigintAt, type Cell, type Rows, scaleOf, type TimeSchema, ZONE } from "@mrpyca/store/archive/internal";
import { zoneText } from "../format-time.js";
import { DAY_SECONDS } from "../table/stamp.js";

const NANOS = 1e9;
const PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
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

function suffixOf(zone: number): string {
  if (zone === 0) return "";
  return zone === ZONE.utc ? "Z" : zoneText(zone - ZONE.offsets);
}

type Instant = [seconds: number, nanos: number];

function instantsOf({ time, fractions }: Rows, { unit = "ms", isWide }: TimeSchema): (row: number) => Instant {
  const times = time as Float64Array;
  const perSecond = PER_SECOND[unit];
  if (isWide) {
    return (row) => {
      const fraction = fractions?.[row] ?? 0;
      return [
        (times[row] * 1e6) / perSecond + Math.floor(fraction / perSecond),
        ((fraction % perSecond) * NANOS) / perSecond,
      ];
    };
  }
  return (row) => {
    const seconds = Math.floor(times[row] / perSecond);
    // A double near 2e9 seconds is only good to a microsecond.
    const micros = Math.round(((times[row] - seconds * perSecond) * 1e6) / perSecond);
    const nanos = 1000 * micros + (fractions?.[row] ?? 0);
    return nanos >= NANOS ? [seconds + 1, nanos - NANOS] : [seconds, nanos];
  };
}

/** Most rows have the day of the row before. */
function dateTexts(): (days: number) => string | undefined {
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
  const seconds = Math.max(0, Math.floor(time));
  // A double holds nanoseconds for only some weeks.
  const unit = seconds < 2 ** 21 ? 1 : 1000;
  const nanos = Math.min(NANOS - unit, unit * Math.round((Math.max(0, time - seconds) * NANOS) / unit));
  return timeOfDay(isStopwatch ? seconds : seconds % DAY_SECONDS, nanos, decimals);
}

function secondsText([seconds, nanos]: Instant): string {
  if (seconds >= 0 || nanos === 0) return `${seconds}${fractionText(nanos, 9)}`;
  return `-${-seconds - 1}${fractionText(NANOS - nanos, 9)}`;
}
