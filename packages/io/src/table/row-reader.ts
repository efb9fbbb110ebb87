import { counted, LARGEST_VALUE, show, showOption } from "@mrpyca/series/internal";
import { LONGEST_NUMBER } from "../limits.js";
import type { ColumnRole } from "../recording.js";
import { isMissing } from "./cell-kinds.js";
import type { Plan } from "./columns.js";
import { bare, type Fields, isBlank, ON_TRIAL } from "./fields.js";
import type { Header } from "./header.js";
import type { TableOptions } from "./known-table.js";
import { missingByColumn, numbersAmong } from "./missing.js";
import { type DecimalMark, markShownBy, parseNumber } from "./numbers.js";
import { Rejections } from "./rejections.js";
import { ORDER_WORDS } from "./time-column.js";
import { TimeReader } from "./time-reader.js";
import { extremeIn, extremesWarning, isInfinity, isRounded, notANumber, roundingWarning } from "./value-faults.js";

/** In place of a decimal mark's code, it sends any cell that has a mark the slow way. */
const MARK_UNKNOWN = -1;

/** Holds each record to the plan: it is a row of values, something to pass over, or an error. */
export class RowReader {
  /** The last row's channels. */
  readonly values: Float64Array;
  /** Those of them that count as missing since they are too large, with what they were. */
  readonly extremes: [channel: number, value: number][] = [];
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
  /** By column, the first such value and their count. */
  readonly #extremes = new Map<number, { text: string; line: number; count: number }>();
  readonly #rejections: Rejections;
  readonly #place: string;
  readonly #options: TableOptions;
  readonly #sample: Header["body"];
  #cutWarning: string | undefined;

  constructor(file: string, unit: string, header: Header, plan: Plan, options: TableOptions) {
    this.values = new Float64Array(plan.channels.length);
    this.time = plan.time && new TimeReader(file, plan.time, options.dateOrder);
    this.roles = [...plan.roles];
    this.marks = [...plan.marks];
    this.#plan = plan;
    this.#place = `${file} ${unit}`;
    this.#options = options;
    this.#sample = header.body;
    this.#firstLine = header.firstLine;
    this.#columns = Int32Array.from(plan.channels);
    this.#codes = this.#columns.map((c) => (plan.roles[c] === "empty" ? ON_TRIAL : codeOf(plan.marks[c])));
    this.#leastFields =
      plan.roles.findLastIndex((role) => role === "channel" || role === "time" || role === "group") + 1;
    this.#lastLine = Number.isFinite(header.lastLine) ? header.lastLine : undefined;
    this.#missingWords = missingByColumn(plan.names, options.missing);
    this.#missingNumbers = options.missing && plan.channels.map((c) => numbersAmong(this.#missingWords[c]));
    this.#rejections = new Rejections({
      file,
      unit,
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
    const doubt = fields.unterminated && this.#options.isForArchive ? this.#doubtOfLastNumber(fields) : undefined;
    const isRow = this.#checkWidth(fields) && this.#readTime(fields) && this.#readValues(fields);
    if (isRow) this.#rejections.goodRow();
    if (isRow && doubt) this.#cutWarning = doubt;
    this.hasRows ||= isRow;
    return isRow;
  }

  /** Warnings about what was passed over or rounded. */
  finish(): string[] {
    const extremes = Array.from(this.#extremes, ([column, { text, line, count }]) =>
      extremesWarning(`${this.#place} ${line}`, text, this.#plan.names[column], count),
    );
    return [
      ...this.#rejections.warnings(),
      ...this.#rounded.values(),
      ...extremes,
      ...(this.#cutWarning ? [this.#cutWarning] : []),
    ];
  }

  /** A file that ends with no line ending may have been copied while a logger wrote it. `values` must still be the row's before. */
  #doubtOfLastNumber(fields: Fields): string | undefined {
    const column = fields.count - 1;
    const channel = this.#columns.indexOf(column);
    if (channel < 0 || !this.hasRows) return undefined;
    const text = bare(fields.cell(column));
    const before = Number.isNaN(this.values[channel]) ? "" : String(this.values[channel]);
    const others = this.#sample.map(({ cells }) => bare(cells[column]));
    if (![before, ...others].some(({ length }) => length > text.length)) return undefined;
    const name = show(this.#plan.names[column]);
    return `${this.#place} ${fields.line} has no line ending, so its ${show(text)} in column ${name} may be cut short. It was taken as it stands.`;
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
    const assumed =
      year === undefined
        ? ""
        : ` It was read as starting in ${year}; a leap day needs the right ${showOption("year")}.`;
    const { example, orders } = this.time;
    const order =
      example && orders.length === 1 && text !== ""
        ? ` Those were read ${ORDER_WORDS[orders[0]]}, which ${showOption("dateOrder")} sets.`
        : "";
    const untimed = text === "" ? ` ${showOption("time", "none")} keeps such rows.` : "";
    this.#rejections.badRow(fields, `${cause} in column ${show(name)}.${untimed || assumed}${order}`);
    return false;
  }

  #readValues(fields: Fields): boolean {
    const { values } = this;
    const missing = this.#missingNumbers;
    const short = missing ? 0 : fields.readShortNumbers(this.#columns, this.#codes, values);
    let anyPlain = short > 0;
    if (this.extremes.length > 0) this.extremes.length = 0;
    for (let c = short; c < values.length; c++) {
      let value = this.#readPlain(fields, c);
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) {
        anyPlain = true;
      } else {
        value = this.#readUnusual(fields, c, value);
        if (Math.abs(value) > LARGEST_VALUE) value = this.#readExtreme(fields, c);
        if (value === Number.POSITIVE_INFINITY) return this.#rejectValue(fields, c);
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

  /** NaN for a number that is too large, and Infinity for a cell that is none. */
  #readExtreme(fields: Fields, channel: number): number {
    const column = this.#columns[channel];
    const text = bare(fields.cell(column));
    const value = extremeIn(withoutSuffix(text, this.#plan.suffixes[column]), this.marks[column] ?? ".");
    if (value === undefined) return Number.POSITIVE_INFINITY;
    const seen = this.#extremes.get(column) ?? { text, line: fields.line, count: 0 };
    this.#extremes.set(column, { ...seen, count: seen.count + 1 });
    this.extremes.push([channel, value]);
    return Number.NaN;
  }

  /** NaN for a missing cell, and Infinity for one that is not a number. */
  #readSlowly(channel: number, text: string): number {
    const column = this.#columns[channel];
    if (text === "" || this.roles[column] === "text" || isMissing(text) || this.#missingWords[column].has(text)) {
      return Number.NaN;
    }
    const number = withoutSuffix(text, this.#plan.suffixes[column]);
    this.marks[column] ??= this.#markShownBy(number);
    const value = isInfinity(number) ? Number.POSITIVE_INFINITY : parseNumber(number, this.marks[column] ?? ".");
    if (this.roles[column] === "empty") this.roles[column] = Number.isNaN(value) ? "text" : "channel";
    if (this.roles[column] === "text") return Number.NaN;
    this.#codes[channel] = codeOf(this.marks[column]);
    return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
  }

  /** Where the cell could have either, it is that of the other columns, or of earlier tables. */
  #markShownBy(number: string): DecimalMark | undefined {
    const shown = markShownBy(number);
    return shown === "either" ? (this.marks.find(Boolean) ?? this.#plan.usualMark ?? ".") : shown;
  }

  #rejectValue(fields: Fields, channel: number): false {
    const column = this.#columns[channel];
    const { names, suffixes } = this.#plan;
    const advice = this.#options.isForArchive
      ? ` If the column holds labels, name it with ${showOption("by")} or ${showOption("states")}.`
      : "";
    this.#rejections.badValue(fields, notANumber(bare(fields.cell(column)), names[column], suffixes[column]) + advice);
    return false;
  }
}

function codeOf(mark: DecimalMark | undefined): number {
  return mark?.charCodeAt(0) ?? MARK_UNKNOWN;
}

function withoutSuffix(text: string, suffix: string): string {
  return suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length).trimEnd() : text.slice(0, LONGEST_NUMBER);
}
