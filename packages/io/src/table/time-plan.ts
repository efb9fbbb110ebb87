// Stage 5a: which column is the time, and how it counts.
import { type EpochUnit, InputError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { ReadOptions, TimeUnit } from "../recording.js";
import { type Column, findColumns } from "./columns.js";
import { parseClock, parseOffset, parseStamp, Stamp } from "./dates.js";
import { type DecimalMark, parseNumber } from "./numbers.js";

export interface TimePlan {
  /** One column, or a date's and then a clock's. */
  readonly columns: readonly number[];
  readonly name: string;
  /** `"digits"` is a date such as 20240301 or 20240301120000. */
  readonly form: "date" | "digits" | "clock" | TimeUnit;
  /** Whether its numbers have more digits than a double holds. */
  readonly wide: boolean;
  readonly mark: DecimalMark;
  /** Minutes east of UTC, where the column's name states them. */
  readonly utcOffset: number | undefined;
  readonly warnings: readonly string[];
}

const TIME_NAME =
  /^(t|ts|(elapsed|unix|epoch|utc|rel|relative|sample|gps|local)?[ _.-]?(time|timestamp|stamp|datetime|date[ _/]time|date)([ _.-]?(stamp|utc|[mun]?s|sec|seconds|millis|elapsed))?|t_[mun]?s|elapsed(_\w+)?|(unix|epoch)(_\w+)?|(milli|micro|nano)?sec(ond)?s?|millis|micros|nanos|[mun]s|zeit|datum|temps|tiempo|fecha|year|day)$/i;
/** Times since 1970 are told by size: 1989 to 2103, in each unit. */
const EPOCH_SECONDS = [6e8, 4.2e9];
const PER_SECOND: [EpochUnit, number][] = [
  ["s", 1],
  ["ms", 1e3],
  ["us", 1e6],
  ["ns", 1e9],
];
/** A spreadsheet's days, from 1954 to 2119. */
const SERIAL_DAYS = [20_000, 80_000];

/** `taken` marks counters and requested channels, which are the time only if their name says so. */
export function planTime(
  file: string,
  columns: readonly Column[],
  marks: readonly (DecimalMark | undefined)[],
  options: ReadOptions,
  taken: (column: number) => boolean,
): TimePlan | undefined {
  if (options.time === "none") return undefined;
  const numbers = (c: number): number[] =>
    columns[c].cells.map((cell) => parseNumber(cell, marks[c] ?? ".")).filter((value) => !Number.isNaN(value));
  const stated = options.time !== undefined;
  const names = columns.map(({ name }) => name);
  const chosen = stated
    ? findColumns(file, "--time", names, (options.time as string).split(","))
    : detect(columns, numbers, taken);
  if (chosen.length === 0) return undefined;
  if (chosen.length > 2) throw new OptionError("--time takes one column, or a date column and a time column.");

  const column = columns[chosen[0]];
  if (column.kind === "word" || column.kind === "missing") {
    const cause =
      column.kind === "word"
        ? `line ${column.lines[0]}: ${show(column.cells[0])} is not a known form of time`
        : "has no times";
    throw new InputError(
      `${file} ${cause} in column ${show(column.name)}. Choose another with --time, or give --time none.`,
    );
  }
  const warnings: string[] = [];
  const form =
    column.kind === "number" ? (options.timeUnit ?? numberForm(column, numbers(chosen[0]), warnings)) : column.kind;
  const dated = form === "date" || form === "digits";
  const clock = dated && chosen.length === 1 ? clockBeside(columns, chosen[0]) : [];
  if (!dated && chosen.length === 2)
    throw new OptionError(`--time names two columns, but ${show(column.name)} holds no dates.`);
  if (!stated && !column.named && form === "elapsed") {
    warnings.push("The first column only rises, so it was taken as the time. If it is a channel, give --time none.");
  }
  const used = [...chosen, ...clock];
  const name = used
    .filter((c, i) => i === 0 || columns[c].named)
    .map((c) => names[c])
    .join(" ");
  const zone = /\b(?:GMT|UTC) ?([+-]\d\d?(?::?\d\d)?)/.exec(name)?.[1];
  const long = form === "s" ? /^\d+[.,]\d{7,}$/ : /^-?\d{16,19}$/;
  const wide =
    form !== "serial" &&
    column.kind === "number" &&
    column.cells.some((cell) => long.test(cell) && (form === "s" || !Number.isSafeInteger(Number(cell))));
  return {
    columns: used,
    name,
    form,
    wide,
    mark: marks[chosen[0]] ?? ".",
    utcOffset: zone && dated ? parseOffset(zone) : undefined,
    warnings,
  };
}

/** The first that applies: dates, a clock, numbers named like a time, or a first column that looks like one. */
function detect(columns: readonly Column[], numbers: (c: number) => number[], taken: (c: number) => boolean): number[] {
  const ofKind = (kind: Column["kind"]): number[] => [...columns.keys()].filter((c) => columns[c].kind === kind);
  const hasName = (c: number): boolean =>
    TIME_NAME.test(columns[c].name.normalize("NFKC").replace(/ ?[([].*[)\]]$/, ""));
  const varies = (c: number): boolean => new Set(columns[c].cells).size > 1 || columns[c].cells.length === 1;
  const isNamedTime = (c: number): boolean => {
    if (!hasName(c)) return false;
    // A capital T is more often a temperature, and a year or a day is only one part of a date.
    if (!/^(T|[yY]ear|[dD]ay)\b/.test(columns[c].name)) return c === 0 || (orderliness(numbers(c)) > 0.9 && varies(c));
    return c === 0 && numbers(c).every((value, i, list) => i === 0 || value > list[i - 1]);
  };
  const looksLikeTime = (c: number): boolean => {
    const values = numbers(c);
    if (taken(c) || orderliness(values) < 1 || !varies(c)) return false;
    return (
      epochUnitOf(values) !== undefined ||
      (!columns[c].named && values.length > 4 && values[0] < values[values.length - 1])
    );
  };
  // The only column of numbers is the channel.
  const numeric = ofKind("number").length > 1 ? ofKind("number") : [];
  const found =
    ofKind("date").find((c) => varies(c) || clockBeside(columns, c).length > 0) ??
    ofKind("clock").find(varies) ??
    numeric.find(isNamedTime) ??
    numeric.find((c) => c === 0 && looksLikeTime(c)) ??
    ofKind("date").at(0) ??
    // Times in a form that is not known get an error, and are not passed over as text.
    ofKind("word").find((c) => hasName(c) && /\d/.test(columns[c].cells[0]));
  return found === undefined ? [] : [found];
}

/** The share of steps that do not go against the main direction. */
function orderliness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const against = Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
  return 1 - against / (steps.length || 1);
}

/** The column next to a bare date that holds its time of day, if any. */
function clockBeside(columns: readonly Column[], date: number): number[] {
  const stamp = new Stamp();
  if (columns[date].cells.some((cell) => parseStamp(cell, stamp) && stamp.seconds > 0)) return [];
  const isClocks = (column: Column | undefined): boolean =>
    !!column &&
    (column.kind === "clock" ||
      (column.kind === "date" &&
        column.cells.every((cell) => /^\d\d?\.\d\d\.\d\d$/.test(cell) && parseClock(cell, stamp))));
  return [date + 1, date - 1].filter((c) => isClocks(columns[c])).slice(0, 1);
}

function epochUnitOf(values: readonly number[]): EpochUnit | undefined {
  const middle = values[values.length >> 1];
  return PER_SECOND.find(([, per]) => middle >= EPOCH_SECONDS[0] * per && middle <= EPOCH_SECONDS[1] * per)?.[0];
}

function numberForm({ name, cells }: Column, values: readonly number[], warnings: string[]): TimePlan["form"] {
  const stamp = new Stamp();
  const digits = cells.every(
    (cell) => /^(19|20)\d{6}(\d{4}|\d{6})?$/.test(cell) && parseStamp(spellDigits(cell), stamp),
  );
  if (digits && /date|datum|stamp/i.test(name)) return "digits";
  const unit = epochUnitOf(values);
  if (unit) return unit;
  const inDays = values.every((value) => value >= SERIAL_DAYS[0] && value <= SERIAL_DAYS[1]);
  if (!inDays || /[([]|sec|elapsed|milli|micro|nano|(^|_)[mun]?s$/i.test(name)) return "elapsed";
  if (/date|datum|fecha|day/i.test(name)) return "serial";
  if (values.every(Number.isInteger)) return "elapsed";
  warnings.push(`Column ${show(name)} was read as a spreadsheet's dates. If it is not, give --time-unit elapsed.`);
  return "serial";
}

/** 20240301120000 as a date that `parseStamp` reads. */
export function spellDigits(cell: string): string {
  return /^\d{8}(\d{4}|\d{6})?$/.test(cell) ? `${cell.slice(0, 8)}T${cell.slice(8).padEnd(6, "0")}` : "";
}
