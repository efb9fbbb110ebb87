import { counted, LARGEST_VALUE, show } from "@mrpyca/series/internal";
import { LONGEST_NUMBER } from "../limits.js";
import type { ColumnRole, ReadOptions } from "../recording.js";
import { isMissing } from "./cell-kinds.js";
import type { Plan } from "./columns.js";
import { bare, type Fields, isBlank } from "./fields.js";
import type { Header } from "./header.js";
import { missingByColumn, numbersAmong } from "./missing.js";
import { type DecimalMark, markShownBy, parseNumber } from "./numbers.js";
import { Rejections } from "./rejections.js";
import { TimeReader } from "./time-reader.js";
import { isRounded, notANumber, roundingWarning } from "./value-faults.js";

// In place of a decimal mark's code: the first sends every cell the slow way, and the second any that has a mark.
const ON_TRIAL = 0;
const MARK_UNKNOWN = -1;

/** Holds each record to the plan: it is a row of values, something to pass over, or an error. */
export class RowReader {
  /** The last row's channels. */
  readonly values: Float64Array;
  readonly time: TimeReader | undefined;
  /** The plan's roles, as the rows so far have corrected them. */
  readonly roles: ColumnRole[];
  readonly marks: (DecimalMark | undefined)[];
  hasRows = false;
  readonly #plan: Plan;
  readonly #firstLine: number;
  readonly #columns: Int32Array;
  /** Per channel, the code of its decimal mark. */
  readonly #codes: Int32Array;
  readonly #leastFields: number;
  readonly #lastLine: number | undefined;
  /** By column; and by channel, or undefined if none has any. */
  readonly #missingWords: readonly Set<string>[];
  readonly #missingNumbers: readonly number[][] | undefined;
  /** By column, a warning about the first whole number that a double cannot hold. */
  readonly #rounded = new Map<number, string>();
  readonly #rejections: Rejections;

  constructor(file: string, unit: string, header: Header, plan: Plan, options: ReadOptions) {
    this.values = new Float64Array(plan.channels.length);
    this.time = plan.time && new TimeReader(file, plan.time, options.dateOrder);
    this.roles = [...plan.roles];
    this.marks = [...plan.marks];
    this.#plan = plan;
    this.#firstLine = header.firstLine;
    this.#columns = Int32Array.from(plan.channels);
    this.#codes = this.#columns.map((c) => (plan.roles[c] === "empty" ? ON_TRIAL : codeOf(plan.marks[c])));
    this.#leastFields =
      plan.roles.findLastIndex((role) => role === "channel" || role === "time" || role === "group") + 1;
    this.#lastLine = Number.isFinite(header.lastLine) ? header.lastLine : undefined;
    this.#missingWords = missingByColumn(plan.names, options.missing);
    this.#missingNumbers = options.missing && plan.channels.map((c) => numbersAmong(this.#missingWords[c]));
    this.#rejections = new Rejections({
      place: `${file} ${unit}`,
      header,
      timed: plan.time !== undefined,
      leastFields: this.#leastFields,
      skipBadRows: options.skipBadRows ?? false,
    });
  }

  /** Whether the record is a row. If so, `values` and `time` hold it. */
  read(fields: Fields): boolean {
    const { line } = fields;
    if (line < this.#firstLine || line > (this.#lastLine ?? line)) return false;
    const isRow = this.#checkWidth(fields) && this.#readTime(fields) && this.#readValues(fields);
    if (isRow) this.#rejections.goodRow();
    this.hasRows ||= isRow;
    return isRow;
  }

  /** Warnings about what was passed over or rounded. */
  finish(): string[] {
    return [...this.#rejections.warnings(), ...this.#rounded.values()];
  }

  /** Fields that nothing needs may be lacking, and blank ones may be added. */
  #checkWidth(fields: Fields): boolean {
    const width = this.#plan.names.length;
    if (fields.count === width) return true;
    if (fields.count >= this.#leastFields && isBlank(fields.copy().cells.slice(width))) return true;
    this.#rejections.badRow(fields, `has ${counted(fields.count, "field")}, but the table has ${width}.`);
    return false;
  }

  #readTime(fields: Fields): boolean {
    if (!this.time || this.time.read(fields)) return true;
    const { columns, name, year } = this.time.plan;
    const cells = columns.map((column) => fields.cell(column).trim());
    const text = cells.join(" ").trim();
    const cause = text === "" ? "has no time" : `has ${show(text)}, which is not a time like those above,`;
    const assumed = year === undefined ? "" : ` It was read as starting in ${year}; a leap day needs the right --year.`;
    this.#rejections.badRow(fields, `${cause} in column ${show(name)}.${assumed}`);
    return false;
  }

  #readValues(fields: Fields): boolean {
    const { values } = this;
    const missing = this.#missingNumbers;
    let anyPlain = false;
    for (let c = 0; c < values.length; c++) {
      let value = this.#readPlain(fields, c);
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
        anyPlain = true;
      } else {
        value = this.#readUnusual(fields, c, value);
        if (Math.abs(value) > LARGEST_VALUE) return this.#rejectValue(fields, c);
      }
      values[c] = missing?.[c].includes(value) ? Number.NaN : value;
    }
    // Where there is no time, a line of bare delimiters, or a quoted nothing, is a row of missing cells.
    return anyPlain || this.time !== undefined || !fields.isEmptyLine;
  }

  #readPlain(fields: Fields, channel: number): number {
    const column = this.#columns[channel];
    const mark = this.#codes[channel];
    if (mark === ON_TRIAL || column >= fields.count) return Number.NaN;
    return fields.plainNumber(column, mark);
  }

  /** For a cell that is not a plain number, or a very large one. */
  #readUnusual(fields: Fields, channel: number, plain: number): number {
    const column = this.#columns[channel];
    const text = bare(fields.cell(column));
    const value = Math.abs(plain) <= LARGEST_VALUE ? plain : this.#readSlowly(channel, text);
    if (this.#missingNumbers?.[channel].includes(value)) return Number.NaN;
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !this.#rounded.has(column) && isRounded(text, value)) {
      this.#rounded.set(column, roundingWarning(text, value, this.#plan.names[column]));
    }
    return value;
  }

  /** NaN for a missing cell, and Infinity for one that is not a number. */
  #readSlowly(channel: number, text: string): number {
    const column = this.#columns[channel];
    if (text === "" || this.roles[column] === "text" || isMissing(text) || this.#missingWords[column].has(text)) {
      return Number.NaN;
    }
    const number = withoutSuffix(text, this.#plan.suffixes[column]);
    this.marks[column] ??= this.#markShownBy(number);
    const value = parseNumber(number, this.marks[column] ?? ".");
    if (this.roles[column] === "empty") this.roles[column] = Number.isNaN(value) ? "text" : "channel";
    if (this.roles[column] === "text") return Number.NaN;
    this.#codes[channel] = codeOf(this.marks[column]);
    return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
  }

  /** Where the cell could have either, it is that of the other columns. */
  #markShownBy(number: string): DecimalMark | undefined {
    const shown = markShownBy(number);
    return shown === "either" ? (this.marks.find(Boolean) ?? ".") : shown;
  }

  #rejectValue(fields: Fields, channel: number): false {
    const column = this.#columns[channel];
    const { names, suffixes } = this.#plan;
    this.#rejections.badValue(fields, notANumber(bare(fields.cell(column)), names[column], suffixes[column]));
    return false;
  }
}

function codeOf(mark: DecimalMark | undefined): number {
  return mark?.charCodeAt(0) ?? MARK_UNKNOWN;
}

function withoutSuffix(text: string, suffix: string): string {
  return suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length).trimEnd() : text.slice(0, LONGEST_NUMBER);
}
