// Where a table's data starts. Rows are judged by the columns that hold numbers and dates further down.
import { isComment, kindOf } from "./cell-kinds.js";
import type { SampleRow } from "./fields.js";

/** A row of names this near after rows of numbers shows that those belonged to a preamble. */
const LONGEST_PREAMBLE = 100;
/** Rows that show which columns are typed. */
const TYPING_ROWS = 50;

/** A row, and how many of the typed columns hold a word or a value in it. */
interface Judged extends SampleRow {
  readonly words: number;
  readonly values: number;
}

/** The width of the table, and its columns of numbers and dates. */
interface Shape {
  readonly width: number;
  readonly typed: readonly number[];
}

/** The position of the first row of data, or -1. `header` is the line of the names, where the user states it. */
export function findDataStart(
  sample: readonly SampleRow[],
  typical: readonly SampleRow[],
  width: number,
  header: number | undefined,
): number {
  const shape: Shape = { width, typed: typedColumns(typical.filter(({ cells }) => cells.length === width)) };
  if (header) return sample.findIndex((row) => row.line > header && judge(row, shape).values > 0);

  const firstClean = sample.findIndex((row) => isClean(judge(row, shape), shape));
  const clean = firstClean < 0 ? sample.indexOf(typical[0]) : firstClean;
  const rows = sample.slice(0, clean + LONGEST_PREAMBLE).map((row) => judge(row, shape));
  const { top, named } = rowAboveData(rows, clean, shape);

  const laterNames = rows.findIndex((_, i) => i > clean && startsAnotherTable(rows, i, rows[top], named, width));
  if (laterNames > 0 && header === undefined) return laterNames + 1;
  // A first row with a stray word, too few fields or no values is still data if names stand above it.
  const settingsBetween = rows.slice(top + 1, clean).some((row) => isSetting(row, shape));
  return named && !settingsBetween ? top + 1 : clean;
}

/** The last row before `clean` that cannot be data, or -1; and whether it holds names. */
function rowAboveData(rows: readonly Judged[], clean: number, shape: Shape): { top: number; named: boolean } {
  const mayBeData = (row: Judged): boolean => !isNames(row, shape) && (row.values > 0 || isGapRow(row));
  const top = rows.findLastIndex((row, i) => i < clean && !mayBeData(row));
  if (top < 0) return { top, named: false };
  const wordsJustAbove = top === clean - 1 && rows[top].words > 0 && rows[top].cells.length >= shape.width;
  return { top, named: isNames(rows[top], shape) || wordsJustAbove };
}

/** Whether row i is a full row of new names with values under it. If names came before, a blank line must part them. */
function startsAnotherTable(
  rows: readonly Judged[],
  i: number,
  top: Judged | undefined,
  named: boolean,
  width: number,
): boolean {
  const row = rows[i];
  const allWords = row.cells.filter((cell) => kindOf(cell) === "word").length >= Math.max(2, width);
  const setApart = !named || row.line > rows[i - 1].line + 1;
  return allWords && setApart && row.raw !== top?.raw && rows[i + 1]?.values > 0;
}

function judge(row: SampleRow, { typed }: Shape): Judged {
  return { ...row, ...tally(typed.map((column) => row.cells[column])) };
}

function tally(cells: readonly (string | undefined)[]): { words: number; values: number } {
  const kinds = cells.map(kindOf);
  const words = kinds.filter((kind) => kind === "word").length;
  return { words, values: kinds.filter((kind) => kind !== "missing").length - words };
}

function isWide({ cells }: SampleRow, { width }: Shape): boolean {
  return cells.length >= Math.max(1, width - 1);
}

function isClean(row: Judged, shape: Shape): boolean {
  return isWide(row, shape) && row.words === 0 && row.values > 0 && !isComment(row.cells);
}

function isNames(row: Judged, shape: Shape): boolean {
  const mostlyWords = 2 * row.words > shape.typed.length;
  return isWide(row, shape) && row.values === 0 && mostlyWords && !/^[#%] /.test(row.cells[0]);
}

/** Such as `Interval,60`. */
function isSetting({ cells, values }: Judged, { typed }: Shape): boolean {
  return kindOf(cells[typed[0]]) === "word" && values < 2;
}

/** Such as `NaN,NaN`. */
function isGapRow({ cells }: SampleRow): boolean {
  return cells.every((cell) => kindOf(cell) === "missing") && cells.some((cell) => /[a-z]/i.test(cell));
}

function typedColumns(rows: readonly SampleRow[]): number[] {
  return Array.from(rows[0].cells.keys()).filter((column) => {
    const { words, values } = tally(rows.slice(0, TYPING_ROWS).map(({ cells }) => cells[column]));
    return values > 0 && values >= words;
  });
}
