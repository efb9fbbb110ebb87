// Dates and clock times, by arithmetic alone, so that the machine's zone and locale play no part.
import type { DateOrder } from "../recording.js";

/** The parts of one date and time. Reused from row to row. */
export class Stamp {
  /** The date's three numbers: as written if `ordered` is false, else year, month and day. */
  first = 0;
  second = 0;
  third = 0;
  ordered = true;
  /** Whether the date's separator is a dot, which is only written day first. */
  dotted = false;
  /** Whole seconds since midnight, and the nanoseconds after. */
  seconds = 0;
  nanos = 0;
  /** Minutes east of UTC; NaN if not stated. */
  offset: number = Number.NaN;
}

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = `((?:${MONTHS.join("|")})[a-z]{0,6})\\.?`;
const DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
const YEAR = "(\\d{4}|\\d\\d)";
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/i;
/** Each form, with the groups that hold its year, month and day; 0 where the form has none. */
const FORMS: [RegExp, number, number, number][] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, 1, 2, 3],
  [/^(\d{4})(\d\d)(\d\d)(?=[T_ ]\d)/, 1, 2, 3],
  [/^(\d{4})[-/](\d\d)$/, 1, 2, 0],
  [new RegExp(`^${DAY}[-/. ]*${MONTH}[-/, ]*${YEAR}(?!\\d)`, "i"), 3, 2, 1],
  [new RegExp(`^${MONTH}[-/ ]+${DAY}[-/, ]+${YEAR}(?![\\d:])`, "i"), 3, 1, 2],
  [new RegExp(`^(\\d{4})[-/ ]${MONTH}[-/ ]${DAY}(?!\\d)`, "i"), 1, 2, 3],
  [new RegExp(`^${MONTH}[- ](\\d{4})$`, "i"), 2, 1, 0],
];
const UNORDERED = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
/** C's `Jun 01 07:55:00 2015`, with the year last. */
const YEAR_LAST = /^([a-z]{3} +\d\d?) (\d\d:\d\d:\d\d(?: [a-z]+)?) (\d{4})$/i;
const CLOCK = /^(\d{1,3})(?:([:.-]?)(\d\d)(?:\2(\d\d)(?:[.,:](\d+))?)?)? ?(?:([ap])\.?m\.?)? ?(.*)$/i;
const ZONE = /^(?:z|(?:utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?)(?: ?\(.*\)|\[.*\])?$/i;
/** Hours east of UTC, for the abbreviations that mean one thing. */
const ZONES = new Map(
  Object.entries({
    EST: -5,
    EDT: -4,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
  }),
);

/** Reads a date with an optional time of day. False if it is none, or is impossible in every order. */
export function parseStamp(text: string, stamp: Stamp): boolean {
  if (parseIso(text, 0, text.length, stamp)) return !Number.isNaN(daysOf(stamp, "ymd"));
  const plain = text.replace(WEEKDAY, "").replace(YEAR_LAST, "$1 $3 $2");
  const length = parseDate(plain, stamp);
  if (
    length === 0 ||
    (Number.isNaN(daysOf(stamp, "dmy")) && Number.isNaN(daysOf(stamp, "mdy")) && Number.isNaN(daysOf(stamp, "ymd")))
  ) {
    return false;
  }
  if (length === plain.length) return parseClock("0:00", stamp);
  const separator = /^(?:[T_:-]|,? +(?:at |- )?)/.exec(plain.slice(length));
  return separator !== null && parseClock(plain.slice(length + separator[0].length), stamp) && stamp.seconds <= 86_400;
}

function parseDate(text: string, stamp: Stamp): number {
  const unordered = UNORDERED.exec(text);
  stamp.ordered = !unordered;
  if (unordered) {
    [stamp.first, stamp.second, stamp.third] = [Number(unordered[1]), Number(unordered[3]), Number(unordered[4])];
    stamp.dotted = unordered[2] === ".";
    return unordered[0].length;
  }
  for (const [form, year, month, day] of FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    stamp.first = match[year].length === 2 ? fullYear(Number(match[year])) : Number(match[year]);
    stamp.second = Number(match[month]) || MONTHS.indexOf(match[month].slice(0, 3).toLowerCase()) + 1;
    stamp.third = day > 0 ? Number(match[day]) : 1;
    return match[0].length;
  }
  return 0;
}

/** Nanoseconds since 1970 of a date that needs no order to be stated; undefined for any other text. */
export function nanosOfIso(text: string, utcOffset = 0): bigint | undefined {
  const stamp = new Stamp();
  if (!parseStamp(text.trim().slice(0, 100), stamp) || !stamp.ordered) return undefined;
  const offset = Number.isNaN(stamp.offset) ? utcOffset : stamp.offset;
  return BigInt(daysOf(stamp, "ymd") * 86_400 + stamp.seconds - 60 * offset) * 1_000_000_000n + BigInt(stamp.nanos);
}

/** Reads a time of day, or hours past 24 as a stopwatch shows them, into the stamp's clock parts. */
export function parseClock(text: string, stamp: Stamp): boolean {
  const match = CLOCK.exec(text.replace(/[\u00a0\u202f]/g, " ").replace(/^(\d\d)(\d\d)(\d\d)(?!\d)/, "$1:$2:$3"));
  if (!match) return false;
  const [, hours, , minutes = "0", seconds = "0", fraction = "", half, zone] = match;
  if (Number(minutes) > 59 || Number(seconds) > 60 || (half && Number(hours) > 12)) return false;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  stamp.seconds = 3600 * hour + 60 * Number(minutes) + Number(seconds);
  stamp.nanos = Number(fraction.slice(0, 9).padEnd(9, "0"));
  stamp.offset = zone === "" ? Number.NaN : parseOffset(zone);
  return zone === "" || !Number.isNaN(stamp.offset);
}

/** Minutes east of UTC in `Z`, `+01:00`, `GMT-4` or `CET`; NaN for anything else. */
export function parseOffset(zone: string): number {
  const match = ZONE.exec(zone);
  if (!match) return 60 * (ZONES.get(zone) ?? Number.NaN);
  const [, sign, hours = "0", minutes = "0"] = match;
  return Number(hours) > 14 ? Number.NaN : (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

export function isClock(text: string): boolean {
  return /^\d{1,3}(:\d\d|\.\d\d\.\d\d| ?[ap]m$)/i.test(text) && parseClock(text, new Stamp());
}

/** The common case, straight from the text: `2024-03-01T12:00:00`, with an optional fraction and Z. */
export function parseIso(text: string, start: number, end: number, stamp: Stamp): boolean {
  if (end - start < 19 || text.charCodeAt(start + 4) !== 45 || text.charCodeAt(start + 7) !== 45) return false;
  const between = text.charCodeAt(start + 10);
  if ((between !== 84 && between !== 32) || text.charCodeAt(start + 13) !== 58 || text.charCodeAt(start + 16) !== 58)
    return false;
  const zoned = text.charCodeAt(end - 1) === 90;
  const decimals = end - start - (zoned ? 21 : 20);
  if (decimals !== -1 && (decimals < 1 || decimals > 9 || text.charCodeAt(start + 19) !== 46)) return false;
  const hours = digitsAt(text, start + 11, 2);
  const minutes = digitsAt(text, start + 14, 2);
  const seconds = digitsAt(text, start + 17, 2);
  stamp.first = digitsAt(text, start, 4);
  stamp.second = digitsAt(text, start + 5, 2);
  stamp.third = digitsAt(text, start + 8, 2);
  stamp.ordered = true;
  stamp.seconds = 3600 * hours + 60 * minutes + seconds;
  stamp.nanos = decimals > 0 ? digitsAt(text, start + 20, decimals) * FRACTION_NANOS[decimals] : 0;
  stamp.offset = zoned ? 0 : Number.NaN;
  return (
    (stamp.first | stamp.second | stamp.third | hours | minutes | seconds) >= 0 &&
    stamp.nanos >= 0 &&
    hours < 24 &&
    minutes < 60 &&
    seconds < 61
  );
}

const FRACTION_NANOS = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

/** -1 unless all are digits. */
function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Days since 1970 of the stamp's date, read in `order` unless its form fixes one. NaN if there is no such day. */
export function daysOf({ first, second, third, ordered }: Stamp, order: DateOrder): number {
  if (ordered) return civilDays(first, second, third);
  if (order === "ymd") return civilDays(fullYear(first), second, third);
  return order === "dmy" ? civilDays(fullYear(third), second, first) : civilDays(fullYear(third), first, second);
}

/** POSIX's rule for two digits: 69 to 99 are the last century's. */
function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 69 ? 2000 : 1900);
}

const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_TO_1970 = 719_162;

function civilDays(year: number, month: number, day: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (month < 1 || month > 12 || day < 1) return Number.NaN;
  if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month === 2 ? leap : 0)) return Number.NaN;
  const past = year - 1;
  const yearStart = 365 * past + Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return yearStart - DAYS_TO_1970 + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1;
}
