// The columns that hold the parts of a time, such as its year, month and day.
import type { DateOrder } from "../recording.js";
import { parseClock } from "./clocks.js";
import { parseStamp, spellDigits } from "./dates.js";
import { type Column, holdsOfNearlyAll, plainName } from "./sampled-columns.js";
import { DAY_SECONDS, daysOf, Stamp } from "./stamp.js";
import { hasTimeName, rises } from "./time-evidence.js";
import { type Part, partsReader } from "./time-parts.js";

/** In the order year, month, day, hour, and so on. */
export type PartColumns = [part: Part, column: number][];

const NAMES: Partial<Record<Part, RegExp>> = {
  year: /^(yy|yyyy|yr|year|jahr|ann[eé]e|a[nñ]n?o)$/i,
  month: /^(mm|mo|mn|mon|month|monat|mois|mes)$/i,
  day: /^(dd|dy|da|day|tag|jour|d[ií]a)$/i,
  dayOfYear: /^(doy|[jy]day|day[ _]?of[ _]?year|julian[ _]?day|day)$/i,
  hhmm: /^(hhmm|hrmn|hour[ _/]?min(ute)?|hour|(\w{3}_)?time|zeit)$/i,
  hhmmss: /^(hhmmss|time|zeit)$/i,
  hour: /^(hh|hr|hour([ _]?ending)?|stunde|heure|hora)$/i,
  minute: /^(mm|mn|mi|min|minute)$/i,
  second: /^(ss|sec|seconds?|sekunde)$/i,
};
const CALENDAR: readonly Part[] = ["year", "month", "day", "hour", "minute", "second", "millisecond"];
const MILLISECONDS = /^(ms|msec|millis(econds?)?)$/i;
const RECENT_YEAR = /^(19|20)\d\d$/;

export function isDateInDigits(cell: string): boolean {
  return /^(19|20)/.test(cell) && parseStamp(spellDigits(cell), new Stamp());
}

export function canHold(column: Column, part: Part): boolean {
  const read = partsReader([part]);
  const stamp = new Stamp();
  return holdsOfNearlyAll(column, (cell) => read([cell], stamp));
}

/** Adds the first unused column that is named as one of these parts and can hold it. False if there is none. */
function addNamed(columns: readonly Column[], found: PartColumns, ...parts: Part[]): boolean {
  for (const part of parts) {
    const isFree = (c: number): boolean => found.every(([, used]) => used !== c);
    const c = columns.findIndex((each, i) => isFree(i) && NAMES[part]?.test(plainName(each)) && canHold(each, part));
    if (c < 0) continue;
    found.push([part, c]);
    return true;
  }
  return false;
}

/** A year and a month, a month and a day, or a year and a day of it; and any finer parts. */
export function partsByName(columns: readonly Column[]): PartColumns | undefined {
  const found: PartColumns = [];
  addNamed(columns, found, "year");
  const hasDay = addNamed(columns, found, "month")
    ? addNamed(columns, found, "day")
    : addNamed(columns, found, "dayOfYear");
  // With no year, `mm` is more likely rain.
  if (found.length < 2 || (found[0][0] === "month" && columns[found[0][1]].name.length < 3)) return undefined;
  return hasDay ? withTimeOfDay(columns, found) : found;
}

/** A day's parts, and after them those of its time of day, if any column has one. */
export function withTimeOfDay(columns: readonly Column[], day: PartColumns): PartColumns {
  const found = [...day];
  const isClock = (column: Column, c: number): boolean =>
    column.kind === "clock" && (hasTimeName(column) || !column.named || partsRise(columns, [...day, ["clock", c]]));
  const clock = columns.findIndex(isClock);
  if (clock >= 0) return [...found, ["clock", clock]];
  if (!addNamed(columns, found, "hour")) addNamed(columns, found, "hhmm", "hhmmss");
  else if (addNamed(columns, found, "minute")) addNamed(columns, found, "second");
  return found;
}

/** Whether these parts give each of the first rows a later time than the row before. */
function partsRise(columns: readonly Column[], parts: PartColumns): boolean {
  const read = partsReader(parts.map(([part]) => part));
  const stamp = new Stamp();
  const risesIn = (order: DateOrder): boolean =>
    rises(
      columns[0].leading.map((_, row) => {
        const isRead = read(
          parts.map(([, c]) => columns[c].leading[row]),
          stamp,
        );
        return isRead ? daysOf(stamp, order) * DAY_SECONDS + stamp.seconds + stamp.nanos / 1e9 : Number.NaN;
      }),
    );
  return risesIn("dmy") || risesIn("mdy");
}

/** Unnamed first columns that are a year, a month and so on, as far as it takes to tell the rows apart. */
export function partsByPlace(columns: readonly Column[]): PartColumns | undefined {
  if (columns[0].named || !columns[0].cells.every((cell) => RECENT_YEAR.test(cell))) return undefined;
  const all = CALENDAR.slice(0, columns.length - 1).map((part, c): PartColumns[number] => [part, c]);
  const count = all.findIndex((_, c) => partsRise(columns, all.slice(0, c + 1))) + 1;
  return count > 1 ? all.slice(0, count) : undefined;
}

/** A date, and the unnamed column after it as its hour or its time of day in digits, if that tells the rows apart. */
export function withUnnamedClock(columns: readonly Column[], date: number): PartColumns | undefined {
  const next = columns[date + 1];
  if (next?.kind !== "number" || next.named || date + 2 >= columns.length) return undefined;
  const parts: PartColumns = [
    ["date", date],
    [timeOfDayIn(next), date + 1],
  ];
  return partsRise(columns, parts) ? parts : undefined;
}

/** The column after these parts, if it is named as milliseconds and can hold them. */
export function millisecondsAfter(columns: readonly Column[], parts: PartColumns): PartColumns | undefined {
  const next = Math.max(...parts.map(([, c]) => c)) + 1;
  const isNamed = columns[next] !== undefined && MILLISECONDS.test(columns[next].name);
  return isNamed && canHold(columns[next], "millisecond") ? [...parts, ["millisecond", next]] : undefined;
}

/** With those milliseconds, if it takes them to tell the rows apart. Otherwise they may be a reading, such as a delay. */
export function withMilliseconds(columns: readonly Column[], parts: PartColumns): PartColumns {
  const finer = millisecondsAfter(columns, parts);
  return finer && !partsRise(columns, parts) && partsRise(columns, finer) ? finer : parts;
}

/** The parts that `time` lists: by their names, as a date and what follows it, or else from the year down. */
export function statedParts(columns: readonly Column[], stated: readonly number[]): PartColumns {
  const listed = stated.map((c) => columns[c]);
  const [first, second] = listed;
  const byName = partsByName(listed);
  if (byName?.length === stated.length) return byName.map(([part, i]) => [part, stated[i]]);
  const isDate = first.kind === "date" || first.cells.every(isDateInDigits);
  const parts: readonly Part[] = isDate ? ["date", timeOfDayIn(second), "minute", "second"] : CALENDAR;
  return stated.map((c, i) => [
    i > 0 && MILLISECONDS.test(columns[c].name) ? "millisecond" : (parts[i] ?? "second"),
    c,
  ]);
}

function timeOfDayIn(column: Column): Part {
  return (["hour", "hhmm", "hhmmss"] as const).find((part) => canHold(column, part)) ?? "clock";
}

/** The column next to a bare date that holds its time of day, if any. */
export function clockBeside(columns: readonly Column[], date: number): number | undefined {
  if (!isBareDate(columns[date])) return undefined;
  return [date + 1, date - 1].find((c) => columns[c] !== undefined && holdsClocks(columns[c]));
}

/** Whether a column has days, with no time of day. */
export function isBareDate(column: Column): boolean {
  const { kind, cells } = column;
  const isDayInDigits = (cell: string): boolean => /^\d{8}(\.|$)/.test(cell) && isDateInDigits(cell);
  if (kind !== "date") return kind === "number" && holdsOfNearlyAll(column, isDayInDigits);
  const stamp = new Stamp();
  return !cells.some((cell) => parseStamp(cell, stamp) && stamp.seconds > 0);
}

/** 10.11.12 passes for a date, but beside one it is a time of day. */
function holdsClocks({ kind, cells }: Column): boolean {
  const isDottedClock = (cell: string): boolean => /^\d\d?\.\d\d\.\d\d$/.test(cell) && parseClock(cell, new Stamp());
  return kind === "clock" || (kind === "date" && cells.every(isDottedClock));
}
