// A time that comes in parts: from several columns, or from the directives of a stated format.
import { nanosOf, parseClock, parseOffset } from "./clocks.js";
import { monthOf, parseStamp, spellDigits, yearOf } from "./dates.js";
import { civilDays, DAY_SECONDS, type Stamp } from "./stamp.js";

/** False if the text cannot be that part. */
type PartReader = (text: string, stamp: Stamp) => boolean;

const HALF_DAY = DAY_SECONDS / 2;
/** A table of floats writes 7 as 7.0. */
const WHOLE = /^\d+(\.0+)?$/;

function whole(least: number, most: number, set: (value: number, stamp: Stamp) => void): PartReader {
  return (text, stamp) => {
    const value = Number(text);
    if (!WHOLE.test(text) || value < least || value > most) return false;
    set(value, stamp);
    return true;
  };
}

/** In the order in which they are applied. */
const READERS: Record<Part, PartReader> = {
  date: (text, stamp) => parseStamp(spellDigits(text) || text, stamp),
  year: whole(0, 9999, (year, stamp) => {
    stamp.first = yearOf(String(year));
    stamp.yearless = false;
  }),
  month: (text, stamp) => {
    stamp.second = monthOf(text);
    return Number.isInteger(stamp.second) && stamp.second >= 1 && stamp.second <= 12;
  },
  day: whole(1, 31, (day, stamp) => {
    stamp.third = day;
  }),
  dayOfYear: whole(1, 366, (day, stamp) => {
    const date = new Date((civilDays(stamp.first, 1, 1) + day - 1) * DAY_SECONDS * 1000);
    stamp.second = date.getUTCMonth() + 1;
    // Day 366 of a common year is no day.
    stamp.third = date.getUTCFullYear() === stamp.first ? date.getUTCDate() : 0;
  }),
  clock: parseClock,
  hhmmss: (text, stamp) => parseDigitalClock(text, 6, stamp),
  hhmm: (text, stamp) => parseDigitalClock(text, 4, stamp),
  hour: whole(0, 24, (hour, stamp) => {
    stamp.seconds += 3600 * hour;
  }),
  minute: whole(0, 60, (minute, stamp) => {
    stamp.seconds += 60 * minute;
  }),
  second: (text, stamp) => {
    const [, seconds, fraction = ""] = /^(\d\d?)(?:[.,](\d*))?$/.exec(text) ?? [];
    stamp.seconds += Number(seconds);
    stamp.nanos = nanosOf(fraction);
    return Number(seconds) <= 60;
  },
  millisecond: whole(0, 999, (ms, stamp) => {
    stamp.nanos = 1e6 * ms;
  }),
  fraction: (text, stamp) => {
    stamp.nanos = nanosOf(text);
    return true;
  },
  half: (text, stamp) => {
    stamp.seconds = (stamp.seconds % HALF_DAY) + (/^p/i.test(text) ? HALF_DAY : 0);
    return true;
  },
  zone: (text, stamp) => {
    stamp.offset = parseOffset(text);
    return !Number.isNaN(stamp.offset);
  },
};

export type Part =
  | "date"
  | "year"
  | "month"
  | "day"
  | "dayOfYear"
  | "clock"
  | "hhmmss"
  | "hhmm"
  | "hour"
  | "minute"
  | "second"
  | "millisecond"
  | "fraction"
  | "half"
  | "zone";

/** Reads a text for each part. The day may still be one that its month does not have. */
export type PartsReader = (texts: readonly string[], stamp: Stamp) => boolean;

export function partsReader(parts: readonly Part[]): PartsReader {
  const rank = (i: number): number => Object.keys(READERS).indexOf(parts[i]);
  const order = [...parts.keys()].sort((a, b) => rank(a) - rank(b));
  return (texts, stamp) => {
    stamp.first = stamp.assumedYear;
    stamp.second = 1;
    stamp.third = 1;
    stamp.ordered = true;
    stamp.yearless = true;
    stamp.seconds = 0;
    stamp.nanos = 0;
    stamp.offset = Number.NaN;
    return order.every((i) => READERS[parts[i]](texts[i], stamp));
  };
}

export function isOfDate(part: Part): boolean {
  return ["date", "year", "month", "day", "dayOfYear"].includes(part);
}

/** As a number, 09:30 has lost its first zero, and a spreadsheet may write 10:30 as 1,030. */
function parseDigitalClock(text: string, digits: number, stamp: Stamp): boolean {
  const number = text.replace(/^(\d{1,3})[,'\s](\d{3})$/, "$1$2");
  const padded = String(Number(number)).padStart(digits, "0");
  return WHOLE.test(number) && padded.length === digits && parseClock(padded, stamp) && stamp.seconds <= DAY_SECONDS;
}
