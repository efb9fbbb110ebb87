import { MOST_COLUMNS } from "../limits.js";
import { parseIso, parseIsoBytes } from "./iso.js";
import { parsePlain, storeShort } from "./numbers.js";
import type { Stamp } from "./stamp.js";

/** In place of a decimal mark's code, it sends every cell the slow way. */
export const ON_TRIAL = 0;
const QUOTE = '"'.charCodeAt(0);

/** A record that can be held on to. */
export interface SampleRow {
  readonly cells: string[];
  readonly line: number;
  /** As it was written, without its line ending. */
  readonly raw: string;
}

/** The current record of a table: ready-made `cells`, or stretches of `text` that start at `bounds`. */
export class Fields {
  count = 0;
  line = 0;
  cells: string[] | undefined;
  text = "";
  /** The same as bytes, where it is all ASCII. They are quicker to read. */
  ascii: Uint8Array | undefined;
  /** Field i runs from `bounds[i]` to one before `bounds[i + 1]`. */
  readonly bounds: Int32Array = new Int32Array(MOST_COLUMNS + 1);
  /** Whether those stretches may have quotes around them. */
  quoted = false;
  /** Whether the file ends in this record, with no line ending. */
  unterminated = false;

  hold(cells: string[], line: number, raw = ""): this {
    this.cells = cells;
    this.count = cells.length;
    this.line = line;
    this.text = raw;
    return this;
  }

  cell(column: number): string {
    if (column >= this.count) return "";
    return this.cells ? this.cells[column] : this.text.slice(this.startOf(column), this.endOf(column));
  }

  /** The string that holds a field, from {@link startOf} up to {@link endOf}. Reading it there makes no new string. */
  textOf(column: number): string {
    return this.cells ? this.cells[column] : this.text;
  }

  startOf(column: number): number {
    return this.cells ? 0 : this.bounds[column] + this.#quotes(column);
  }

  endOf(column: number): number {
    return this.cells ? this.cells[column].length : this.bounds[column + 1] - 1 - this.#quotes(column);
  }

  /** NaN unless it is only digits, a sign and the decimal mark with this character code. */
  plainNumber(column: number, mark: number): number {
    const { cells, bounds } = this;
    if (cells) return parsePlain(cells[column], 0, cells[column].length, mark);
    const quotes = this.#quotes(column);
    return parsePlain(this.text, bounds[column] + quotes, bounds[column + 1] - 1 - quotes, mark);
  }

  /** Reads these columns into `values` for as long as they are short plain numbers, as most are. Returns how many it read. */
  readShortNumbers(columns: Int32Array, marks: Int32Array, values: Float64Array): number {
    const { ascii, bounds, count } = this;
    if (!ascii || this.cells || this.quoted) return 0;
    for (let c = 0; c < columns.length; c++) {
      const column = columns[c];
      const mayBe = column < count && marks[c] !== ON_TRIAL;
      if (!mayBe || !storeShort(ascii, bounds[column], bounds[column + 1] - 1, marks[c], values, c)) return c;
    }
    return columns.length;
  }

  /** False unless it is a date in the common form of ISO 8601. */
  readIso(column: number, stamp: Stamp): boolean {
    const start = this.startOf(column);
    const end = this.endOf(column);
    if (this.ascii && !this.cells) return parseIsoBytes(this.ascii, start, end, stamp);
    return parseIso(this.textOf(column), start, end, stamp);
  }

  /** Milliseconds since 1970, where a format has a type for them. */
  instant(_column: number): number | undefined {
    return undefined;
  }

  /** Whether it is a line of text with nothing on it, not even quotes. */
  get isEmptyLine(): boolean {
    return !this.cells && this.raw.trim() === "";
  }

  #quotes(column: number): number {
    return this.quoted && this.text.charCodeAt(this.bounds[column]) === QUOTE ? 1 : 0;
  }

  get raw(): string {
    return this.cells ? this.text : this.text.slice(this.bounds[0], this.bounds[this.count] - 1);
  }

  copy(): SampleRow {
    const cells = this.cells ?? [];
    for (let column = cells.length; column < this.count; column++) cells.push(this.cell(column));
    return { cells, line: this.line, raw: this.raw };
  }
}

/** A cell without padding, nor the quotes that padding hid from the CSV parser. */
export function bare(cell = ""): string {
  const trimmed = cell.trim();
  return trimmed.length > 1 && trimmed[0] === '"' && trimmed.endsWith('"') ? trimmed.slice(1, -1).trim() : trimmed;
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** Any cell as text that reads back to the same value. */
export function cellText(cell: unknown): string {
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "" : cell.toISOString();
  if (typeof cell !== "object") return String(cell);
  return JSON.stringify(cell, (_, value) => (typeof value === "bigint" ? String(value) : value));
}

/** Among equally common values, the largest. */
export function mostCommon(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0];
}
