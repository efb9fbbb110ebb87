// Stage 5a: which column is the time, and how it counts.
import { InputError, OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { ReadOptions, TimeUnit } from "../recording.js";
import { findRowColumn } from "../signals/positions.js";
import { parseOffset } from "./clocks.js";
import { findColumns } from "./column-names.js";
import { parseStamp, spellDigits } from "./dates.js";
import { clockBeside, epochUnitOf, findTimeColumn } from "./find-time.js";
import { type DecimalMark, parseNumber } from "./numbers.js";
import type { Column } from "./sampled-columns.js";
import { Stamp } from "./stamp.js";

export interface TimePlan {
  /** One column, or a date's and then a clock's. */
  readonly columns: readonly number[];
  readonly name: string;
  /** `"digits"` is a date such as 20240301 or 20240301120000. */
  readonly form: "date" | "digits" | "clock" | TimeUnit;
  /** Whether it is the column `row` of a file that had no time. */
  readonly positions: boolean;
  /** Whether its numbers have more digits than a double holds. */
  readonly wide: boolean;
  readonly mark: DecimalMark;
  /** Minutes east of UTC, where the column's name states them. */
  readonly utcOffset: number | undefined;
  readonly warnings: readonly string[];
}

/** A spreadsheet's days, from 1954 to 2119. */
const SERIAL_DAYS = { first: 20_000, last: 80_000 };
/** A name that states a unit, or says that the time is elapsed. */
const ELAPSED_NAME = /[([]|sec|elapsed|milli|micro|nano|(^|_)[mun]?s$/i;

/** Whether times of this form are read as calendar dates. */
export function isDated(form: TimePlan["form"]): form is "date" | "digits" | "serial" {
  return form === "date" || form === "digits" || form === "serial";
}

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
  const stated = options.time === undefined ? undefined : statedColumns(file, columns, options.time);
  const main = stated?.[0] ?? findTimeColumn(columns, numbers, taken);
  if (main === undefined) return undefined;

  const column = columns[main];
  const warnings: string[] = [];
  const kind = checkKind(file, column);
  const form = kind === "number" ? (options.timeUnit ?? numberForm(column, numbers(main), warnings)) : kind;
  if (!stated && !column.named && form === "elapsed") {
    warnings.push("The first column only rises, so it was taken as the time. If it is a channel, give --time none.");
  }
  const writtenAsDate = form === "date" || form === "digits";
  const clock = clockColumn(columns, main, stated?.[1], writtenAsDate);
  const name = clock !== undefined && columns[clock].named ? `${column.name} ${columns[clock].name}` : column.name;
  return {
    columns: clock === undefined ? [main] : [main, clock],
    name,
    form,
    positions: form === "elapsed" && main === findRowColumn(columns),
    wide: isWide(column, form),
    mark: marks[main] ?? ".",
    utcOffset: writtenAsDate ? offsetInName(name) : undefined,
    warnings,
  };
}

function statedColumns(file: string, columns: readonly Column[], time: string): number[] {
  const names = columns.map(({ name }) => name);
  const stated = findColumns(file, "--time", names, time.split(","));
  if (stated.length > 2) throw new OptionError("--time takes one column, or a date column and a time column.");
  return stated;
}

function checkKind(file: string, { kind, name, cells, lines }: Column): "number" | "date" | "clock" {
  if (kind !== "word" && kind !== "missing") return kind;
  const cause = kind === "word" ? `line ${lines[0]}: ${show(cells[0])} is not a known form of time` : "has no times";
  throw new InputError(`${file} ${cause} in column ${show(name)}. Choose another with --time, or give --time none.`);
}

/** The time of day that goes with a column of dates. */
function clockColumn(
  columns: readonly Column[],
  main: number,
  stated: number | undefined,
  writtenAsDate: boolean,
): number | undefined {
  if (writtenAsDate) return stated ?? clockBeside(columns, main);
  if (stated === undefined) return undefined;
  throw new OptionError(`--time names two columns, but ${show(columns[main].name)} holds no dates.`);
}

function offsetInName(name: string): number | undefined {
  const zone = /\b(?:GMT|UTC) ?([+-]\d\d?(?::?\d\d)?)/.exec(name)?.[1];
  return zone ? parseOffset(zone) : undefined;
}

/** Seconds with more than six decimals, or whole numbers past 2^53. */
function isWide({ kind, cells }: Column, form: TimePlan["form"]): boolean {
  if (kind !== "number" || form === "serial") return false;
  if (form === "s") return cells.some((cell) => /^\d+[.,]\d{7,}$/.test(cell));
  return cells.some((cell) => /^-?\d{16,19}$/.test(cell) && !Number.isSafeInteger(Number(cell)));
}

function numberForm({ name, cells }: Column, values: readonly number[], warnings: string[]): TimePlan["form"] {
  if (/date|datum|stamp/i.test(name) && cells.every(isDateInDigits)) return "digits";
  const unit = epochUnitOf(values);
  if (unit) return unit;
  const inDays = values.every((value) => value >= SERIAL_DAYS.first && value <= SERIAL_DAYS.last);
  if (!inDays || ELAPSED_NAME.test(name)) return "elapsed";
  if (/date|datum|fecha|day/i.test(name)) return "serial";
  if (values.every(Number.isInteger)) return "elapsed";
  warnings.push(`Column ${show(name)} was read as a spreadsheet's dates. If it is not, give --time-unit elapsed.`);
  return "serial";
}

function isDateInDigits(cell: string): boolean {
  return /^(19|20)/.test(cell) && parseStamp(spellDigits(cell), new Stamp());
}
