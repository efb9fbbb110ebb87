// What becomes of a record that does not fit the table: it is passed over, with or without a warning, or it is an error.
import { InputError } from "@mrpyca/series";
import { counted, showOption } from "@mrpyca/series/internal";
import { isComment, isTyped } from "./cell-kinds.js";
import { bare, type Fields, isBlank } from "./fields.js";
import type { Header } from "./header.js";

/** Text after the last row is a footer if it is no longer than this. */
const LONGEST_FOOTER = 50;
const SUMMARY = /^(total|sum|mean|av|min|max|count|end|st)|\s/i;

export interface Rules {
  readonly file: string;
  /** What it calls a record. */
  readonly unit: string;
  readonly header: Header;
  readonly timed: boolean;
  /** A row needs this many fields to reach its time and all its channels. */
  readonly leastFields: number;
  readonly skipBadRows: boolean;
}

export class Rejections {
  readonly #rules: Rules;
  /** Text that is a footer if no row follows, and otherwise this error. */
  #footer: { error: InputError; first: number; lines: number } | undefined;
  #skipped: { first: number; count: number } | undefined;
  #cutShort: number | undefined;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  /** A record with the wrong number of fields, or with no readable time. */
  badRow(fields: Fields, cause: string): void {
    const { cells, line } = fields.copy();
    if (this.#isFiller(cells)) return;
    if (this.#rules.skipBadRows) {
      this.#skipped ??= { first: line, count: 0 };
      this.#skipped.count++;
      return;
    }
    const lacksTime = this.#rules.timed && bare(cells[0]) === "";
    this.#refuse(fields, ` ${cause} Fix it, or give ${showOption("skipBadRows")}.`, isText(cells) || lacksTime);
  }

  /** A record that is sound but for one value. It is data, unless there is no time and it is headed like a summary. */
  badValue(fields: Fields, cause: string): void {
    const { cells } = fields.copy();
    if (this.#isFiller(cells)) return;
    this.#refuse(fields, `: ${cause}`, isText(cells) && !this.#rules.timed && SUMMARY.test(firstFilled(cells)));
  }

  /** A good row shows that the text before it was no footer. */
  goodRow(): void {
    if (this.#footer) throw this.#footer.error;
  }

  warnings(): string[] {
    const place = `${this.#rules.file} ${this.#rules.unit}`;
    const warnings: string[] = [];
    if (this.#footer) {
      const { first, lines } = this.#footer;
      warnings.push(`${place} ${first}: skipped ${counted(lines, "line")} of text after the data.`);
    }
    if (this.#skipped) {
      const { first, count } = this.#skipped;
      warnings.push(`${place} ${first}: skipped as a bad row, with ${counted(count - 1, "other")}.`);
    }
    if (this.#cutShort !== undefined) {
      warnings.push(`${place} ${this.#cutShort}: the file ends in the middle of this row, so it was skipped.`);
    }
    return warnings;
  }

  /** A blank line, a comment, or the header again. */
  #isFiller(cells: readonly string[]): boolean {
    return isBlank(cells) || isComment(cells) || this.#rules.header.lines.includes(cells.join());
  }

  #refuse(fields: Fields, reason: string, mayBeFooter: boolean): void {
    if (this.#isCutShort(fields)) {
      this.#cutShort = fields.line;
      return;
    }
    const error =
      this.#footer?.error ??
      new InputError(`${this.#rules.file} ${this.#rules.unit} ${fields.line}${reason}`, {
        code: "BAD_ROW",
        file: this.#rules.file,
        ...positionOf(this.#rules.unit, fields.line),
      });
    if (!mayBeFooter) throw error;
    this.#footer ??= { error, first: fields.line, lines: 0 };
    this.#footer.lines++;
    if (this.#footer.lines > LONGEST_FOOTER) throw error;
  }

  /** Whether this is the start of a row that a logger was still writing. */
  #isCutShort(fields: Fields): boolean {
    const { leastFields, header } = this.#rules;
    const isShortLastLine = fields.unterminated && fields.count < leastFields && fields.line > header.firstLine;
    return isShortLastLine && !isText(fields.copy().cells);
  }
}

/** A message counts lines and rows from 1, and an error's `row` counts from 0. */
function positionOf(unit: string, number: number): { line: number } | { row: number } {
  return unit === "line" ? { line: number } : { row: number - 1 };
}

function firstFilled(cells: readonly string[]): string {
  return bare(cells.find((cell) => cell.trim() !== ""));
}

/** Whether a record starts with words, as in "End of data" or "120 samples", and not with a number. */
function isText(cells: readonly string[]): boolean {
  const first = firstFilled(cells);
  return /^\d+ [a-z]{3}/i.test(first) ? !cells.some(isTyped) : !/^[-+.]?\d/.test(first);
}
