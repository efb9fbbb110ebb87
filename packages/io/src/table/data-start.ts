// Where a table's data starts. Rows are judged by the columns that hold numbers and dates further down.
import { isComment, kindOf } from "./cell-kinds.js";
import type { SampleRow } from "./fields.js";

/** A row of names this near after rows of numbers shows that those belonged to a preamble. */
const LONGEST_PREAMBLE = 100;

/** A row, and how many of the typed columns hold a word or a value in it. */
interface Judged extends SampleRow {
  readonly words: number;
  readonly values: number;
}

/** The position of the first row of data, or -1. `header` is the line of the names, where the user states it. */
export function findDataStart(
  sample: readonly SampleRow[],
  typical: readonly SampleRow[],
  width: number,
  header: number | undefined,
): number {
  const typed = typedColumns(typical.filter(({ cells }) => cells.length === width));
  const judge = (row: SampleRow): Judged => {
    const kinds = typed.map((column) => kindOf(row.cells[column]));
    const words = kinds.filter((kind) => kind === "word").length;
    return { ...row, words, values: kinds.filter((kind) => kind !== "missing").length - words };
  };
  const isWide = ({ cells }: SampleRow): boolean => cells.length >= Math.max(1, width - 1);
  const isClean = (row: Judged): boolean => isWide(row) && row.words === 0 && row.values > 0 && !isComment(row.cells);
  if (header) return sample.findIndex((row) => row.line > header && judge(row).values > 0);
  const found = sample.findIndex((row) => isClean(judge(row)));
  const clean = found < 0 ? sample.indexOf(typical[0]) : found;
  const rows = sample.slice(0, clean + LONGEST_PREAMBLE).map(judge);

  // A first row with a stray word, too few fields or no values is still data if names stand above it.
  const isNames = (row: Judged): boolean =>
    isWide(row) && row.values === 0 && 2 * row.words > typed.length && !/^[#%] /.test(row.cells[0]);
  const top = rows.findLastIndex((row, i) => i < clean && (isNames(row) || !(row.values > 0 || isGapRow(row))));
  const named =
    top >= 0 && (isNames(rows[top]) || (top === clean - 1 && rows[top].words > 0 && rows[top].cells.length >= width));

  const laterNames = rows.findIndex(
    (row, i) =>
      i > clean &&
      row.cells.filter((cell) => kindOf(cell) === "word").length >= Math.max(2, width) &&
      (!named || row.line > rows[i - 1].line + 1) &&
      row.raw !== rows[top]?.raw &&
      rows[i + 1]?.values > 0,
  );
  if (laterNames > 0 && header === undefined) return laterNames + 1;
  const isSetting = ({ cells, values }: Judged): boolean => kindOf(cells[typed[0]]) === "word" && values < 2;
  return named && !rows.slice(top + 1, clean).some(isSetting) ? top + 1 : clean;
}

function isGapRow({ cells }: SampleRow): boolean {
  return cells.every((cell) => kindOf(cell) === "missing") && cells.some((cell) => /[a-z]/i.test(cell));
}

function typedColumns(rows: readonly SampleRow[]): number[] {
  return Array.from(rows[0].cells.keys()).filter((column) => {
    const kinds = rows.slice(0, 50).map(({ cells }) => kindOf(cells[column]));
    const words = kinds.filter((kind) => kind === "word").length;
    const values = kinds.filter((kind) => kind !== "missing").length - words;
    return values > 0 && values >= words;
  });
}
