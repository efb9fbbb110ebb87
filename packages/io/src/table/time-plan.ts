// Stage 5a: which columns are the time, and how they are read.

import { InputError, MrpycaError } from "@mrpyca/series";
import { show, showList, showOption } from "@mrpyca/series/internal";
import type { DateOrder, Ruling } from "../recording.js";
import { findRowColumn } from "../signals/positions.js";
import { parseOffset } from "./clocks.js";
import { parseStamp } from "./dates.js";
import type { TimeColumns } from "./find-parts.js";
import { findTimeColumns } from "./find-time.js";
import type { KnownTime, TableOptions } from "./known-table.js";
import { type DecimalMark, parseNumber } from "./numbers.js";
import type { Column, Sampled } from "./sampled-columns.js";
import { COMMON_YEAR, DAY_SECONDS, daysOf, LEAP_YEAR, Stamp } from "./stamp.js";
import { timeDoubts } from "./time-doubts.js";
import type { TimeForm } from "./time-form.js";
import { inOneColumn, inParts, inStatedFormat, type Reading, STATED, statedColumns } from "./time-reading.js";

export interface TimePlan extends Pick<Reading, "columns" | "name" | "form" | "read"> {
  /** Whether it is the column `row` of a file that had no time. */
  readonly positions: boolean;
  /** Whether its numbers have more digits than a double holds. */
  readonly wide: boolean;
  readonly mark: DecimalMark;
  /** What the column's name states: minutes east of UTC, and the order of day and month. */
  readonly utcOffset: number | undefined;
  readonly order: DateOrder | undefined;
  /** That of the first row, where dates give none. */
  readonly year: number | undefined;
  /** For dates that could be read either way: the order of earlier tables, or else their latest date. */
  readonly usualOrder: DateOrder | undefined;
  readonly latest: number | undefined;
}

export interface PlannedTime {
  readonly time: TimePlan | undefined;
  readonly rulings: readonly Ruling[];
  readonly warnings: readonly string[];
}

const ORDERS_IN_NAMES: readonly [DateOrder, RegExp][] = [
  ["mdy", /\bmm?[-/.:]dd?[-/.:]yy/i],
  ["dmy", /\bdd?[-/.:]mm?[-/.:]yy/i],
  ["ymd", /\byy[-/.:]mm[-/.:]dd/i],
];

/** Whether times of this form are read as calendar dates. */
export function isDated(form: TimeForm): form is "date" | "digits" | "serial" {
  return form === "date" || form === "digits" || form === "serial";
}

/** `taken` marks counters and requested channels, which are the time only if their name says so. */
export function planTime(
  file: string,
  columns: readonly Column[],
  marks: readonly (DecimalMark | undefined)[],
  options: TableOptions,
  taken: (column: number) => boolean,
): PlannedTime {
  if (options.time === "none") return { time: undefined, rulings: [STATED], warnings: [] };
  const numbersIn = (cells: readonly string[], c: number): number[] =>
    cells.map((cell) => parseNumber(cell, marks[c] ?? "."));
  const sampled: Sampled = {
    columns,
    numbers: (c) => numbersIn(columns[c].cells, c).filter((value) => !Number.isNaN(value)),
    leadingNumbers: (c) => numbersIn(columns[c].leading, c),
    taken,
  };
  const { reading, ruling, doubts } = readingAsBefore(file, sampled, options) ?? findReading(file, sampled, options);
  if (!reading) return { time: undefined, rulings: [ruling], warnings: doubts };
  const { time, rulings, warnings } = planReading(file, columns, marks, options, reading);
  return { time, rulings: [ruling, ...rulings], warnings: [...doubts, ...warnings] };
}

interface Found {
  readonly reading: Reading | undefined;
  readonly ruling: Ruling;
  readonly doubts: string[];
}

/** Undefined unless the table has the time that the archive's earlier ones had. */
function readingAsBefore(file: string, sampled: Sampled, options: TableOptions): Found | undefined {
  const known = options.known?.time;
  if (typeof known !== "object" || options.time !== undefined) return undefined;
  const attempt = ({ columns, format }: KnownTime): Found | undefined => {
    try {
      const found = findReading(file, sampled, { ...options, time: columns, timeFormat: options.timeFormat ?? format });
      const { read, columns: used = [] } = found.reading ?? {};
      const firsts = used.map((c) => sampled.columns[c].cells[0] ?? "");
      return format === undefined || read?.(firsts, new Stamp()) ? found : undefined;
    } catch (error) {
      if (!(error instanceof MrpycaError)) throw error;
      if (format === undefined) refuseUnreadParts(file, sampled, columns.split(","));
      return undefined;
    }
  };
  return attempt(known) ?? (known.format === undefined ? undefined : attempt({ ...known, format: undefined }));
}

/** For a table that has all the parts of the archive's time, and cannot be read by them. With fewer, its time would be coarser. */
function refuseUnreadParts(file: string, { columns }: Sampled, parts: readonly string[]): void {
  if (parts.length === 1 || !parts.every((part) => columns.some(({ name }) => name === part))) return;
  throw new InputError(
    `In ${file}, the columns ${showList(parts.map(show))} do not hold the time as they did in the archive's earlier tables. ` +
      "Write them as whole numbers, as they were there.",
    { file, code: "SCHEMA_MISMATCH" },
  );
}

/** A column that the archive has in another role is not the time. */
function isTaken(verdict: TimeColumns, { columns }: Sampled, { known }: TableOptions): boolean {
  const used = typeof verdict === "number" ? [verdict] : (verdict?.map(([, c]) => c) ?? []);
  return used.some((c) => known?.names.has(columns[c].name));
}

function findReading(file: string, sampled: Sampled, options: TableOptions): Found {
  const { time, timeFormat } = options;
  if (timeFormat !== undefined) {
    const reading = inStatedFormat(file, sampled.columns, timeFormat, time);
    return { reading, ruling: { ...STATED, evidence: `${showOption("timeFormat")} was given` }, doubts: [] };
  }
  const { verdict, ruling } = time === undefined ? findTimeColumns(sampled) : statedColumns(file, sampled, time);
  const isOpen = time === undefined && options.rate === undefined && options.known?.time === undefined;
  const doubts = isOpen ? timeDoubts(sampled, verdict) : [];
  if (verdict === null || (time === undefined && isTaken(verdict, sampled, options)))
    return { reading: undefined, ruling, doubts };
  const reading =
    typeof verdict === "number"
      ? inOneColumn(file, sampled, verdict, options)
      : inParts(file, sampled.columns, verdict);
  return { reading, ruling, doubts: [...doubts, ...guessWarnings(ruling, reading)] };
}

function planReading(
  file: string,
  columns: readonly Column[],
  marks: readonly (DecimalMark | undefined)[],
  options: TableOptions,
  { ruling, doubt, ...reading }: Reading,
): PlannedTime {
  const { form } = reading;
  const [main] = reading.columns;
  const names = reading.columns.map((c) => columns[c].name).join(" ");
  const { latest, dateOrder: usualOrder } = options.known ?? {};
  const anyYear = form === "date" ? yearToAssume(columns, reading) : undefined;
  const assumed = anyYear && latest !== undefined ? yearNear(latest, columns, reading, usualOrder) : anyYear;
  const yearDoubt = `The dates of ${file} have no year, so they were read as starting in ${assumed}. Give theirs with ${showOption("year")}.`;
  const time = {
    ...reading,
    positions: form === "elapsed" && main === findRowColumn(columns),
    wide: isWide(columns[main], form),
    mark: marks[main] ?? ".",
    utcOffset: form === "date" || form === "digits" ? offsetInName(names) : undefined,
    order: orderInName(columns[main]) ?? (usualOrder === "ymd" ? usualOrder : undefined),
    usualOrder,
    latest,
    year: assumed && (options.year ?? assumed),
  };
  const warnings = [doubt, assumed && options.year === undefined ? yearDoubt : undefined];
  return {
    time,
    rulings: ruling ? [ruling] : [],
    warnings: warnings.filter((each) => each !== undefined),
  };
}

function guessWarnings({ rule }: Ruling, { columns }: Reading): string[] {
  const otherwise = `If that is wrong, give ${showOption("time", "none")}.`;
  if (rule === "parts by place")
    return [`The first ${columns.length} columns were taken as the parts of a date. ${otherwise}`];
  if (rule !== "rising" || columns[0] > 0) return [];
  return [
    `The first column only rises, so it was taken as the time. If it is a channel, give ${showOption("time", "none")}.`,
  ];
}

/** Undefined if the dates have a year. A common one, unless the sample has the 29th of February. */
function yearToAssume(columns: readonly Column[], { columns: used, read }: Reading): number | undefined {
  const stamp = new Stamp();
  stamp.assumedYear = COMMON_YEAR;
  const parse = (texts: readonly string[]): boolean => (read ? read(texts, stamp) : parseStamp(texts[0], stamp));
  const rows = columns[used[0]].cells.map((_, row) => used.map((c) => columns[c].cells[row] ?? ""));
  parse(rows[0] ?? []);
  if (!stamp.yearless) return undefined;
  const isReal = (texts: readonly string[]): boolean =>
    parse(texts) && (["dmy", "mdy"] as const).some((order) => !Number.isNaN(daysOf(stamp, order)));
  return rows.every(isReal) ? COMMON_YEAR : LEAP_YEAR;
}

/** The year that brings the first of some dates without one nearest to `latest`. */
function yearNear(
  latest: number,
  columns: readonly Column[],
  { columns: used, read }: Reading,
  order: DateOrder = "dmy",
): number {
  const texts = used.map((c) => columns[c].cells[0] ?? "");
  const distanceIn = (year: number): number => {
    const stamp = new Stamp();
    stamp.assumedYear = year;
    if (read) read(texts, stamp);
    else parseStamp(texts[0], stamp);
    const days = [order, "dmy", "mdy"].map((each) => daysOf(stamp, each as DateOrder)).find(Number.isFinite);
    return Math.abs((days ?? Number.MAX_SAFE_INTEGER) * DAY_SECONDS * 1000 - latest);
  };
  const year = new Date(latest).getUTCFullYear();
  return [year, year + 1, year - 1].sort((a, b) => distanceIn(a) - distanceIn(b))[0];
}

function offsetInName(name: string): number | undefined {
  const zone = /\b(?:GMT|UTC) ?([+-]\d\d?(?::?\d\d)?)/.exec(name)?.[1];
  return zone ? parseOffset(zone) : undefined;
}

/** As in `Date (MM/DD/YYYY)`, unless the dates show otherwise: a spreadsheet may have rewritten them. */
function orderInName({ name, cells }: Column): DateOrder | undefined {
  const [order] = ORDERS_IN_NAMES.find(([, pattern]) => pattern.test(name)) ?? [];
  if (!order) return undefined;
  const stamp = new Stamp();
  const isPossible = (cell: string): boolean => !parseStamp(cell, stamp) || !Number.isNaN(daysOf(stamp, order));
  return cells.every(isPossible) ? order : undefined;
}

/** Seconds with more than six decimals, or whole numbers past 2^53. */
function isWide({ kind, cells }: Column, form: TimeForm): boolean {
  if (kind !== "number" || isDated(form) || form === "clock") return false;
  if (form === "s") return cells.some((cell) => /^\d+[.,]\d{7,}$/.test(cell));
  return cells.some((cell) => /^-?\d{16,19}$/.test(cell) && !Number.isSafeInteger(Number(cell)));
}
