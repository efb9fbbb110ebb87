// Where the tables of a file are, if it has several. A table is a row of names and at least two rows of values.
import { counted, show } from "@mrpyca/series/internal";
import { type Choice, chooseTable } from "../choose-table.js";
import type { ReadOptions } from "../recording.js";
import { isComment, isTyped, kindOf } from "./cell-kinds.js";
import { bare, Fields, type SampleRow } from "./fields.js";

/** Fewer rows under names are settings, such as a station's latitude and longitude. */
const LEAST_ROWS = 2;
const SHOWN_NAMES = 4;
const STARTS_WITH_DIGIT = /^["\s-]{0,20}\d[\d.:/ -]*([,;|\t"T]|$)/;

export interface TableLines {
  /** From its first line of preamble to its last row, or to the end of the file. */
  readonly first: number;
  readonly last: number;
  readonly rows: number;
  describe(): string;
}

/** Rows of values, and the names above them. */
interface Run {
  readonly names: readonly string[];
  readonly start: number;
  end: number;
  rows: number;
}

export class TableFinder {
  readonly #runs: Run[] = [];
  /** Names that start a run if values follow. */
  #pending: Run | undefined;
  #blankSinceValues = false;

  push(record: SampleRow | Fields): void {
    // Nearly every line is settled without cutting it into cells.
    if (!this.#pending && STARTS_WITH_DIGIT.test(record.raw)) this.#pushValues(record.line);
    else this.#pushCells(record instanceof Fields ? record.copy() : record);
  }

  finish(): TableLines[] {
    const runs = this.#runs.filter(({ rows }) => rows >= LEAST_ROWS);
    // Settings come before their table, so what comes after the last one is a table however short.
    const last = this.#runs[this.#runs.length - 1];
    if (runs.length > 0 && !runs.includes(last)) runs.push(last);
    return runs.map((run, i) => ({
      first: i === 0 ? 1 : runs[i - 1].end + 1,
      last: i === runs.length - 1 ? Number.POSITIVE_INFINITY : run.end,
      rows: run.rows,
      describe: () => describe(run),
    }));
  }

  #pushCells({ cells, line }: SampleRow): void {
    if (isComment(cells)) return;
    const filled = cells.map(bare).filter(Boolean);
    if (filled.length === 0) this.#blankSinceValues = true;
    else if (areValues(filled)) this.#pushValues(line, filled.length);
    else if (filled.length > 1 && !filled.some(isTyped)) this.#pushWords(filled, line);
  }

  #pushValues(line: number, cells = 0): void {
    // A few words over a wide row are a note. One name may be lacking, as that of R's row names is.
    if (this.#pending && this.#runs.length > 0 && this.#pending.names.length < cells - 1) this.#pending = undefined;
    if (this.#pending || this.#runs.length === 0) this.#runs.push(this.#pending ?? runFrom(line, []));
    const run = this.#runs[this.#runs.length - 1];
    run.end = line;
    run.rows++;
    this.#pending = undefined;
    this.#blankSinceValues = false;
  }

  /** Words among rows are a bad row, unless they stand apart or share a name with those above. */
  #pushWords(words: string[], line: number): void {
    const names = this.#runs.at(-1)?.names ?? [];
    if (words.join() === names.join()) {
      // The same names again carry the table on, whatever stood above them.
      this.#pending = undefined;
      this.#blankSinceValues = false;
      return;
    }
    const startsTable = names.length === 0 || this.#blankSinceValues || names[0] === words[0];
    // Of several lines of words, the names have the most different ones.
    const isBetter = new Set(words).size > new Set(this.#pending?.names).size;
    if (startsTable && isBetter) this.#pending = runFrom(line, words);
  }
}

export function tablesIn(rows: readonly SampleRow[]): TableLines[] {
  const finder = new TableFinder();
  for (const row of rows) finder.push(row);
  return finder.finish();
}

/** A file in which no table was told apart is one. */
export function chooseLines(file: string, found: readonly TableLines[], options: ReadOptions): Choice<TableLines> {
  const whole = { first: 1, last: Number.POSITIVE_INFINITY, rows: 0, describe: () => "the whole file" };
  if (options.table === "none") return chooseTable(file, [whole], 1);
  const tables = found.length > 0 ? found : [whole];
  const line = options.dataStart ?? (options.header || undefined);
  return chooseTable(
    file,
    tables,
    options.table,
    line === undefined ? undefined : tables.find(({ last }) => line <= last),
  );
}

function runFrom(line: number, names: readonly string[]): Run {
  return { names, start: line, end: line, rows: 0 };
}

/** A setting starts with its name. A row may start with a sensor's, but then it has a date and a number. */
function areValues(filled: readonly string[]): boolean {
  if (isTyped(filled[0])) return true;
  const kinds = filled.map(kindOf);
  return kinds.includes("date") && kinds.includes("number");
}

function describe({ names, start, end, rows }: Run): string {
  const shown = names.slice(0, SHOWN_NAMES).map(show).join(", ") + (names.length > SHOWN_NAMES ? ", ..." : "");
  return `lines ${start}-${end} (${counted(rows, "row")}${shown && ` of ${shown}`})`;
}
