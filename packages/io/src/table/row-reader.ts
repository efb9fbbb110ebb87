import { InputError } from "@mrpyca/series";
import { counted, LARGEST_VALUE, show } from "@mrpyca/series/internal";
import type { ColumnRole, ReadOptions } from "../recording.js";
import { isComment, isMissing, isTyped } from "./cell-kinds.js";
import type { Plan } from "./columns.js";
import { bare, type Fields, isBlank } from "./fields.js";
import type { Header } from "./header.js";
import { type DecimalMark, markShownBy, parseNumber, parsePlain } from "./numbers.js";
import { TimeReader } from "./time-reader.js";

/** Text after the last row is a footer if it is no longer than this. */
const LONGEST_FOOTER = 50;
const SUMMARY = /^(total|sum|mean|av|min|max|count|end|st)|\s/i;

/** Holds each record to the plan: it is a row of values, something to pass over, or an error. */
export class RowReader {
  /** The last row's channels. */
  readonly values: Float64Array;
  readonly time: TimeReader | undefined;
  /** The plan's roles, as the rows so far have corrected them. */
  readonly roles: ColumnRole[];
  readonly marks: (DecimalMark | undefined)[];
  readonly #place: string;
  readonly #header: Header;
  readonly #plan: Plan;
  readonly #columns: Int32Array;
  /** Per channel, the code of its decimal mark; 0 sends every cell the slow way, and -1 any that has a mark. */
  readonly #codes: Int32Array;
  readonly #leastFields: number;
  readonly #missingWords: Set<string>;
  readonly #missingNumbers: number[];
  readonly #skipBadRows: boolean;
  /** Text that is a footer if no row follows, and otherwise this error. */
  #footer: { error: InputError; first: number; lines: number } | undefined;
  #bad: { first: number; count: number } | undefined;
  #cutShort = 0;

  constructor(file: string, unit: string, header: Header, plan: Plan, options: ReadOptions) {
    this.#place = `${file} ${unit}`;
    this.#header = header;
    this.#plan = plan;
    this.values = new Float64Array(plan.channels.length);
    this.time = plan.time && new TimeReader(file, plan.time, options.dateOrder);
    this.roles = [...plan.roles];
    this.marks = [...plan.marks];
    this.#columns = Int32Array.from(plan.channels);
    this.#codes = this.#columns.map((c) => (plan.roles[c] === "empty" ? 0 : (plan.marks[c]?.charCodeAt(0) ?? -1)));
    this.#leastFields = plan.roles.findLastIndex((role) => role === "channel" || role === "time") + 1;
    this.#missingWords = new Set(options.missing?.map(String));
    this.#missingNumbers = [...this.#missingWords].filter(Boolean).map(Number).filter(Number.isFinite);
    this.#skipBadRows = options.skipBadRows ?? false;
  }

  /** Whether the record is a row. If so, `values` and `time` hold it. */
  read(fields: Fields): boolean {
    if (fields.line < this.#header.firstLine) return false;
    const width = this.#plan.names.length;
    if (fields.count !== width && (fields.count < this.#leastFields || !isBlank(fields.copy().cells.slice(width)))) {
      return this.#reject(fields, `has ${counted(fields.count, "field")}, but the table has ${width}.`, true);
    }
    if (this.time && !this.time.read(fields)) {
      const { columns, name } = this.time.plan;
      const text = columns
        .map((column) => fields.cell(column).trim())
        .join(" ")
        .trim();
      const cause = text === "" ? "has no time" : `has ${show(text)}, which is not a time like those above,`;
      return this.#reject(fields, `${cause} in column ${show(name)}.`, true);
    }
    const { values } = this;
    let plain = 0;
    for (let c = 0; c < values.length; c++) {
      const column = this.#columns[c];
      const mark = this.#codes[c];
      const quick = mark !== 0 && column < fields.count;
      let value = quick
        ? parsePlain(fields.textOf(column), fields.startOf(column), fields.endOf(column), mark)
        : Number.NaN;
      if (Math.abs(value) <= LARGEST_VALUE) plain++;
      else {
        const text = bare(fields.cell(column));
        value = this.#readSlowly(c, text);
        if (Math.abs(value) > LARGEST_VALUE && !this.#missingNumbers.includes(value)) {
          const cause = `${show(text)} is not a number in column ${show(this.#plan.names[column])}.`;
          return this.#reject(fields, `${cause} Use --missing to treat it as a gap.`, false);
        }
      }
      values[c] = this.#missingNumbers.length > 0 && this.#missingNumbers.includes(value) ? Number.NaN : value;
    }
    if (plain === 0 && !this.time && this.#isEmptyLine(fields)) return false;
    if (this.#footer) throw this.#footer.error;
    return true;
  }

  /** Warnings about what was passed over. */
  finish(): string[] {
    const [footer, bad, place] = [this.#footer, this.#bad, this.#place];
    return [
      footer && `${place} ${footer.first}: skipped ${counted(footer.lines, "line")} of text after the data.`,
      bad && `${place} ${bad.first}: skipped as a bad row, with ${counted(bad.count - 1, "other")}.`,
      this.#cutShort > 0 && `${place} ${this.#cutShort}: the file ends in the middle of this row, so it was skipped.`,
    ].filter((warning) => typeof warning === "string");
  }

  /** NaN for a missing cell, and Infinity for one that is not a number. */
  #readSlowly(channel: number, text: string): number {
    const column = this.#columns[channel];
    if (text === "" || this.roles[column] === "text" || isMissing(text) || this.#missingWords.has(text))
      return Number.NaN;
    const suffix = this.#plan.suffixes[column];
    const number = suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length).trimEnd() : text.slice(0, 400);
    if (this.marks[column] === undefined) {
      const shown = markShownBy(number);
      this.marks[column] = shown === "either" ? (this.marks.find(Boolean) ?? ".") : shown;
    }
    const value = parseNumber(number, this.marks[column] ?? ".");
    if (this.roles[column] === "empty") this.roles[column] = Number.isNaN(value) ? "text" : "channel";
    if (this.roles[column] === "text") return Number.NaN;
    this.#codes[channel] = this.marks[column]?.charCodeAt(0) ?? -1;
    return Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
  }

  /** Where there is no time, a line of bare delimiters, or a quoted nothing, is a row of missing cells. */
  #isEmptyLine(fields: Fields): boolean {
    return !fields.cells && fields.raw.trim() === "";
  }

  #reject(fields: Fields, cause: string, skippable: boolean): false {
    const { cells } = fields.copy();
    if (isBlank(cells) || isComment(cells) || this.#header.lines.includes(cells.join())) return false;
    const { line } = fields;
    if (skippable && this.#skipBadRows) {
      this.#bad ??= { first: line, count: 0 };
      this.#bad.count++;
      return false;
    }
    const error = new InputError(
      `${this.#place} ${line}${skippable ? ` ${cause} Fix it, or give --skip-bad-rows.` : `: ${cause}`}`,
    );
    const text = isText(cells);
    if (!text && fields.unterminated && fields.count < this.#leastFields && line > this.#header.firstLine) {
      this.#cutShort = line;
      return false;
    }
    const untimed = this.time !== undefined && bare(cells[0]) === "";
    // A row that is sound but for one value is data, unless there is no time and it is headed like a summary.
    const mayBeFooter = skippable ? text || untimed : text && !this.time && SUMMARY.test(firstFilled(cells));
    if (!mayBeFooter) throw this.#footer?.error ?? error;
    this.#footer ??= { error, first: line, lines: 0 };
    if (++this.#footer.lines > LONGEST_FOOTER) throw this.#footer.error;
    return false;
  }
}

function firstFilled(cells: readonly string[]): string {
  return bare(cells.find((cell) => cell.trim() !== ""));
}

/** Whether a record starts with words, as in "End of data" or "120 samples", and not with a number. */
function isText(cells: readonly string[]): boolean {
  const first = firstFilled(cells);
  return /^\d+ [a-z]{3}/i.test(first) ? !cells.some(isTyped) : !/^[-+.]?\d/.test(first);
}
