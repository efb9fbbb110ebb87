// The parts of a date, and the calendar. It is all arithmetic, so that the machine's zone and locale play no part.
import type { DateOrder } from "../recording.js";

export const DAY_SECONDS = 86_400;

/** Stand-ins for a year that is not given. */
export const LEAP_YEAR = 2000;
export const COMMON_YEAR = 2001;

/** The parts of one date and time. Reused from row to row. */
export class Stamp {
  /** The date's three numbers: as written if `ordered` is false, else year, month and day. */
  first = 0;
  second = 0;
  third = 0;
  ordered = true;
  /** Whether the date's separator is a dot, which is only written day first. */
  dotted = false;
  /** Whether the date gave no year, and so has `assumedYear`. */
  yearless = false;
  assumedYear: number = LEAP_YEAR;
  /** Whole seconds since midnight, and the nanoseconds after. */
  seconds = 0;
  nanos = 0;
  /** Minutes east of UTC; NaN if not stated. */
  offset: number = Number.NaN;
}

/** Days since 1970 of the stamp's date, read in `order` unless its form fixes one. NaN if there is no such day. */
export function daysOf({ first, second, third, ordered }: Stamp, order: DateOrder): number {
  if (ordered) return civilDays(first, second, third);
  if (order === "ymd") return civilDays(fullYear(first), second, third);
  return order === "dmy" ? civilDays(fullYear(third), second, first) : civilDays(fullYear(third), first, second);
}

/** POSIX's rule for two digits: 69 to 99 are the last century's. */
export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 69 ? 2000 : 1900);
}

/** The days of a common year before each month, and the days from the year 1 to 1970. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_TO_1970 = 719_162;

export function civilDays(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (month < 1 || month > 12 || day < 1) return Number.NaN;
  if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month === 2 ? leap : 0)) return Number.NaN;
  const past = year - 1;
  const yearStart = 365 * past + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return yearStart - DAYS_TO_1970 + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1;
}
