// Dates as people and loggers write them.
import { LONGEST_TIME } from "../limits.js";
import type { DateOrder } from "../recording.js";
import { parseClock } from "./clocks.js";
import { parseIso } from "./iso.js";
import { DAY_SECONDS, daysOf, fullYear, Stamp } from "./stamp.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH = `((?:${MONTHS.join("|")})[a-z]{0,6})\\.?`;
const DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
const YEAR = "(\\d{4}|\\d\\d)";
/** Without a year, only a time of day behind it shows a date to be one. */
const BEFORE_HOURS = "(?=,?[ T]+\\d\\d?:\\d)";
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/i;
/** Each form, with the groups that hold its year, month and day; 0 where the form has none. */
const FORMS: [RegExp, number, number, number][] = [
  [new RegExp(`^${MONTH}[- ]+${DAY}${BEFORE_HOURS}`, "i"), 0, 1, 2],
  [new RegExp(`^${DAY}[-. ]*${MONTH}${BEFORE_HOURS}`, "i"), 0, 2, 1],
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, 1, 2, 3],
  // Without a time of day behind it, this could be a stopwatch's hours.
  [/^(\d{4}):(\d\d):(\d\d)(?= \d\d:)/, 1, 2, 3],
  [/^(\d{4})(\d\d)(\d\d)(?=[T_ :-]\d)/, 1, 2, 3],
  [/^(\d{4})[-/](\d\d)$/, 1, 2, 0],
  [new RegExp(`^${DAY}[-/. ]*${MONTH}[-/, ]*${YEAR}(?!\\d)`, "i"), 3, 2, 1],
  [new RegExp(`^${MONTH}[-/ ]+${DAY}[-/, ]+${YEAR}(?![\\d:])`, "i"), 3, 1, 2],
  [new RegExp(`^(\\d{4})[-/ ]${MONTH}[-/ ]${DAY}(?!\\d)`, "i"), 1, 2, 3],
  [new RegExp(`^${MONTH}[- ](\\d{4})$`, "i"), 2, 1, 0],
];
const UNORDERED = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
/** Only a whole year tells it from a time of day. */
const UNORDERED_WITH_COLONS = /^(\d\d?)(:)(\d\d?):((?:19|20)\d\d)(?!\d)/;
const UNORDERED_YEARLESS = new RegExp(`^(\\d\\d?)([-/.])(\\d\\d?)\\.?${BEFORE_HOURS}`);
/** C's `Jun 01 07:55:00 2015`, with the year last. */
const YEAR_LAST = /^([a-z]{3} +\d\d?) (\d\d:\d\d:\d\d(?: [a-z]+)?) (\d{4})$/i;
/** A span of time stands for its start. */
const SPAN = /^(.{6,}?\d:\d\d\S*(?: [a-z()]+)?)(?: [-\u2013] |\/(?=\d{4}-))\d[\w./:+() -]*$/i;
const BEFORE_CLOCK = /^(?:[T_:-]|,? +(?:at |- )?)/;

/** Reads a date with an optional time of day. False if it is none, or is impossible in every order. */
export function parseStamp(text: string, stamp: Stamp): boolean {
  if (parseIso(text, 0, text.length, stamp)) return !Number.isNaN(daysOf(stamp, "ymd"));
  const plain = text.replace(SPAN, "$1").replace(WEEKDAY, "").replace(YEAR_LAST, "$1 $3 $2");
  const length = parseDate(plain, stamp);
  const isPossible = (["dmy", "mdy", "ymd"] as const).some((order) => !Number.isNaN(daysOf(stamp, order)));
  if (length === 0 || !isPossible) return false;
  if (length === plain.length) return parseClock("0:00", stamp);
  const separator = BEFORE_CLOCK.exec(plain.slice(length))?.[0];
  if (separator === undefined) return false;
  return parseClock(plain.slice(length + separator.length), stamp) && stamp.seconds <= DAY_SECONDS;
}

/** Reads the date at the start of the text, and returns its length; 0 if there is none. */
function parseDate(text: string, stamp: Stamp): number {
  const unordered = UNORDERED.exec(text) ?? UNORDERED_WITH_COLONS.exec(text) ?? UNORDERED_YEARLESS.exec(text);
  stamp.ordered = !unordered;
  if (unordered) {
    const [whole, first, separator, second, third] = unordered;
    stamp.first = Number(first);
    stamp.second = Number(second);
    stamp.yearless = third === undefined;
    stamp.third = stamp.yearless ? stamp.assumedYear : Number(third);
    stamp.dotted = separator === ".";
    return whole.length;
  }
  for (const [form, year, month, day] of FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    stamp.yearless = year === 0;
    stamp.first = stamp.yearless ? stamp.assumedYear : yearOf(match[year]);
    stamp.second = monthOf(match[month]);
    stamp.third = day > 0 ? Number(match[day]) : 1;
    return match[0].length;
  }
  return 0;
}

export function yearOf(digits: string): number {
  return digits.length <= 2 ? fullYear(Number(digits)) : Number(digits);
}

/** From its number or its English name; 0 if it is neither. */
export function monthOf(text: string): number {
  return Number(text) || MONTHS.indexOf(text.slice(0, 3).toLowerCase()) + 1;
}

/** Nanoseconds since 1970 of a date that needs no order to be stated, or is in `order`; undefined for any other text. */
export function nanosOfIso(text: string, utcOffset = 0, order?: DateOrder): bigint | undefined {
  const stamp = stampOf(text);
  const days = stamp && (stamp.ordered || order) ? daysOf(stamp, order ?? "ymd") : Number.NaN;
  if (!stamp || Number.isNaN(days)) return undefined;
  const offset = Number.isNaN(stamp.offset) ? utcOffset : stamp.offset;
  const seconds = days * DAY_SECONDS + stamp.seconds - 60 * offset;
  return BigInt(seconds) * 1_000_000_000n + BigInt(stamp.nanos);
}

/** The only order of day and month that suits all of these that need one. Their years must be written in full. */
export function provenOrder(texts: readonly string[]): DateOrder | undefined {
  const stamps = texts.flatMap((text) => stampOf(text) ?? []).filter(({ ordered }) => !ordered);
  const suits = (order: DateOrder, stamp: Stamp): boolean =>
    stamp.third >= 1000 && !(stamp.dotted && order === "mdy") && !Number.isNaN(daysOf(stamp, order));
  const orders = (["dmy", "mdy"] as const).filter((order) => stamps.every((stamp) => suits(order, stamp)));
  return orders.length === 1 ? orders[0] : undefined;
}

function stampOf(text: string): Stamp | undefined {
  const stamp = new Stamp();
  return parseStamp(text.trim().slice(0, LONGEST_TIME), stamp) && !stamp.yearless ? stamp : undefined;
}

/** 20240301120000, or as much of it as 202403, as a date that `parseStamp` reads. */
export function spellDigits(cell: string): string {
  const digits = /^((?:\d\d){3,7})(?:\.0+)?$/.exec(cell)?.[1];
  return digits ? `${digits.slice(0, 8).padEnd(8, "01")}T${digits.slice(8).padEnd(6, "0")}` : "";
}
