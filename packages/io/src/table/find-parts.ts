// The columns that hold the parts of a time, such as its year, month and day.
import type { DateOrder } from "../recording.js";
import { parseClock } from "./clocks.js";
import { parseStamp, spellDigits } from "./dates.js";
import { type Column, holdsOfNearlyAll, plainName } from "./sampled-columns.js";
import { civilDays, DAY_SECONDS, daysOf, Stamp } from "./stamp.js";
import { hasTimeName, rises } from "./time-evidence.js";
import { type Part, partsReader } from "./time-parts.js";

/** In the order year, month, day, hour, and so on. */
export type PartColumns = [part: Part, column: number][];

/** One column, the parts of a time, or none. */
export type TimeColumns = number | PartColumns | null;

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
const OF_DAY: readonly Part[] = ["hour", "hhmm", "hhmmss"];
const FINER: Partial<Record<Part, readonly Part[]>> = {
  year: ["month", "dayOfYear"],
  month: ["day"],
  date: OF_DAY,
  day: OF_DAY,
  dayOfYear: OF_DAY,
  hour: ["minute"],
  minute: ["second"],
  hhmm: ["second"],
  clock: ["second", "millisecond"],
  hhmmss: ["millisecond"],
  second: ["millisecond"],
};
/** From the year to the millisecond, with the day twice. */
const MOST_PARTS = 8;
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

/** The seconds since 1970 that these parts give the first rows, with day and month in either order. NaN where they give none. */
export function leadingTimes(columns: readonly Column[], parts: PartColumns): number[][] {
  const read = partsReader(parts.map(([part]) => part));
  const stamp = new Stamp();
  const timesIn = (order: DateOrder): number[] =>
    columns[0].leading.map((_, row) => {
      const isRead = read(
        parts.map(([, c]) => columns[c].leading[row]),
        stamp,
      );
      return isRead ? daysOf(stamp, order) * DAY_SECONDS + stamp.seconds + stamp.nanos / 1e9 : Number.NaN;
    });
  return [timesIn("dmy"), timesIn("mdy")];
}

/** Whether these parts give each of the first rows a later time than the row before. */
export function partsRise(columns: readonly Column[], parts: PartColumns): boolean {
  return leadingTimes(columns, parts).some(rises);
}

/** Unnamed first columns that are a year, a month and so on, as far as it takes to tell the rows apart. */
export function partsByPlace(columns: readonly Column[]): PartColumns | undefined {
  if (columns[0].named || !columns[0].cells.every((cell) => RECENT_YEAR.test(cell))) return undefined;
  const all = fromYearDown(columns, [...columns.keys()].slice(0, Math.min(columns.length - 1, MOST_PARTS)));
  // The day of the year says nothing that the month and the day after it do not.
  const least = all[2]?.[0] === "month" ? 4 : 1;
  const count = all.findIndex((_, c) => c + 1 >= least && partsRise(columns, all.slice(0, c + 1))) + 1;
  return count > 1 ? all.slice(0, count) : undefined;
}

/** These columns as a year and ever finer parts. A day of the year may stand for the month and the day, or before them. */
function fromYearDown(columns: readonly Column[], listed: readonly number[]): PartColumns {
  const [year, second, month, day] = listed;
  if (day !== undefined && statesDayTwice(columns, [year, second, month, day])) {
    const date: PartColumns = [
      ["year", year],
      ["dayOfYear", second],
      ["month", month],
      ["day", day],
    ];
    return withFinerParts(columns, date, listed.slice(4));
  }
  return withFinerParts(columns, [["year", year]], listed.slice(1));
}

/** Whether, in every row of the sample, a day of the year is that of the month and the day after it. */
function statesDayTwice(columns: readonly Column[], listed: readonly number[]): boolean {
  const [years, days, months, daysOfMonth] = listed.map((c) => columns[c].cells.map(Number));
  return years.every(
    (year, row) => civilDays(year, months[row], daysOfMonth[row]) - civilDays(year, 1, 1) + 1 === days[row],
  );
}

/** What may come after the last of some parts, the likeliest first. */
export function partsAfter(parts: PartColumns): readonly Part[] {
  return FINER[parts[parts.length - 1][0]] ?? [];
}

/** Each listed column is the first of the next finer parts that it can hold; or else the likeliest, which reading refuses. */
function withFinerParts(columns: readonly Column[], start: PartColumns, listed: readonly number[]): PartColumns {
  const parts = [...start];
  for (const c of listed) {
    const next: readonly Part[] = MILLISECONDS.test(columns[c].name) ? ["millisecond"] : partsAfter(parts);
    const isClock = next.includes("hour") && columns[c].kind !== "number";
    parts.push([isClock ? "clock" : (next.find((part) => canHold(columns[c], part)) ?? next[0] ?? "second"), c]);
  }
  return parts;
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

/** The parts that `time` lists: by their names and then ever finer, as a date and what follows it, or else from the year down. */
export function statedParts(columns: readonly Column[], stated: readonly number[]): PartColumns {
  const byName = partsByName(stated.map((c) => columns[c]))?.map(([part, i]): PartColumns[number] => [part, stated[i]]);
  const date = stated.find((c) => columns[c].kind === "date" || holdsOfNearlyAll(columns[c], isDateInDigits));
  const isWhole = byName?.length === stated.length;
  const start: PartColumns | undefined = date === undefined || isWhole ? byName : [["date", date]];
  if (!start) return fromYearDown(columns, stated);
  return withFinerParts(
    columns,
    start,
    stated.filter((c) => start.every(([, used]) => used !== c)),
  );
}

function timeOfDayIn(column: Column): Part {
  return OF_DAY.find((part) => canHold(column, part)) ?? "clock";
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
