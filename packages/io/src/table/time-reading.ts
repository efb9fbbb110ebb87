// How the columns of a time are read: one column, a date and a clock, several parts, or a stated format.
import { InputError } from "@mrpyca/series";
import { optionError, show, showOption } from "@mrpyca/series/internal";
import type { Ruling } from "../recording.js";
import type { Decided } from "../rules.js";
import { findColumns, unusedName } from "./column-names.js";
import { canHold, clockBeside, type PartColumns, statedParts, type TimeColumns } from "./find-parts.js";
import { findTimeColumns } from "./find-time.js";
import type { TableOptions } from "./known-table.js";
import type { Column, Sampled } from "./sampled-columns.js";
import { Stamp } from "./stamp.js";
import { findNumberForm, type TimeForm } from "./time-form.js";
import { compileTimeFormat, type TimeFormat } from "./time-format.js";
import { type PartsReader, partsReader } from "./time-parts.js";

/** What the columns' own cells and the rules settle. */
export interface Reading {
  /** One column; a date's and then a clock's; or, with `read`, any number. */
  readonly columns: readonly number[];
  readonly name: string;
  readonly form: TimeForm;
  /** For a time in parts or in a stated format. */
  readonly read?: PartsReader | undefined;
  readonly ruling?: Ruling;
  readonly doubt?: string | undefined;
}

/** A stated format may span this many columns. */
const MOST_COLUMNS = 8;
export const STATED: Ruling = { stage: "time", rule: "stated", evidence: `${showOption("time")} was given` };

export function statedColumns(file: string, sampled: Sampled, time: string): Decided<TimeColumns> {
  const { columns } = sampled;
  const names = columns.map(({ name }) => name);
  // A time in parts can be called by the name that it is given.
  const found = names.includes(time) ? null : findTimeColumns(sampled).verdict;
  if (Array.isArray(found) && nameOfParts(columns, found) === time) return { verdict: found, ruling: STATED };
  const stated = findColumns(file, "time", names, time.split(","));
  const clock = stated.length === 1 ? clockBeside(columns, stated[0]) : undefined;
  const all = clock === undefined ? stated : [...stated, clock];
  return { verdict: all.length === 1 ? all[0] : statedParts(columns, all), ruling: STATED };
}

export function inOneColumn(file: string, { columns, numbers }: Sampled, c: number, options: TableOptions): Reading {
  const { kind, name } = columns[c];
  if (kind === "word" || kind === "missing") throw unknownForm(file, columns[c]);
  if (kind !== "number") return { columns: [c], name, form: kind };
  const { time } = options.known ?? {};
  const known = typeof time === "object" ? time.unit : undefined;
  const { verdict, ruling } = findNumberForm({
    column: columns[c],
    values: numbers(c),
    stated: options.timeUnit,
    known,
  });
  return { columns: [c], name, ruling, ...verdict };
}

function isDateAndClock(parts: PartColumns): boolean {
  return parts.map(([part]) => part).join() === "date,clock";
}

export function inParts(file: string, columns: readonly Column[], parts: PartColumns): Reading {
  const reading = { columns: parts.map(([, c]) => c), name: nameOfParts(columns, parts) };
  if (isDateAndClock(parts)) {
    const [date, clock] = reading.columns.map((c) => columns[c]);
    if (clock.kind === "word") throw unknownForm(file, clock);
    return { ...reading, form: date.kind === "number" ? "digits" : "date" };
  }
  const unfit = parts.find(([part, c]) => part !== "date" && part !== "clock" && !canHold(columns[c], part));
  if (unfit) {
    throw optionError(
      "time",
      `names ${show(columns[unfit[1]].name)} as the ${unfit[0]}, which it cannot be. List a date and a time of ` +
        `day, or the parts from the year down; or give ${showOption("timeFormat")}.`,
    );
  }
  return { ...reading, form: "date", read: partsReader(parts.map(([part]) => part)) };
}

function nameOfParts(columns: readonly Column[], parts: PartColumns): string {
  const used = parts.map(([, c]) => c);
  if (!isDateAndClock(parts)) return freeName(columns, used);
  const [date, clock] = used.map((c) => columns[c]);
  return clock.named ? `${date.name} ${clock.name}` : date.name;
}

/** For the one column that takes the place of these. */
function freeName(columns: readonly Column[], used: readonly number[]): string {
  const others = columns.filter((_, c) => !used.includes(c)).map(({ name }) => name);
  return unusedName(others, "time");
}

export function inStatedFormat(
  file: string,
  columns: readonly Column[],
  text: string,
  time: string | undefined,
): Reading {
  const format = compileTimeFormat(text);
  const names = columns.map(({ name }) => name);
  const isOwnName = time === undefined || (time === "time" && !names.includes(time));
  const used = isOwnName ? firstRunIn(columns, format) : findColumns(file, "time", names, time.split(","));
  if (!used) throw new InputError(`${file} has no column whose first row is written as ${show(text)}.`, { file });
  const name = used.length === 1 ? names[used[0]] : freeName(columns, used);
  return { columns: used, name, form: format.hasDate ? "date" : "clock", read: format.read };
}

/** The first neighbouring columns that together have a time in this format. */
function firstRunIn(columns: readonly Column[], { read }: TimeFormat): number[] | undefined {
  const stamp = new Stamp();
  const firsts = columns.map(({ cells }) => cells[0] ?? "");
  for (let first = 0; first < columns.length; first++) {
    for (let length = 1; length <= Math.min(MOST_COLUMNS, columns.length - first); length++) {
      if (read(firsts.slice(first, first + length), stamp)) return Array.from({ length }, (_, i) => first + i);
    }
  }
  return undefined;
}

function unknownForm(file: string, { kind, name, cells, lines }: Column): InputError {
  if (kind === "missing") {
    return new InputError(
      `${file} has no times in column ${show(name)}. Choose another with ${showOption("time")}, or give ${showOption("time", "none")}.`,
      { option: "time", file },
    );
  }
  return new InputError(
    `${file} line ${lines[0]}: ${show(cells[0])} is not a known form of time in column ${show(name)}. ` +
      `Give its ${showOption("timeFormat")}, such as "%d.%m.%Y %Hh%M"; or choose another with ${showOption("time")}, or give ${showOption("time", "none")}.`,
    { option: "timeFormat", file, line: lines[0] },
  );
}
