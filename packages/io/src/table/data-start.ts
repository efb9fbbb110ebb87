// Where a table's data starts. Rows are judged by the columns that hold numbers and dates further down.
import { showOption } from "@mrpyca/series/internal";
import type { ReadOptions } from "../recording.js";
import { type Decided, decide, type Rule, statedBy } from "../rules.js";
import { type CellKind, isComment, isFault, kindOf } from "./cell-kinds.js";
import type { SampleRow } from "./fields.js";
import { areLabels } from "./label-cells.js";

/** A row of names this near after rows of numbers shows that those belonged to a preamble. */
const LONGEST_PREAMBLE = 100;
/** Rows that show which columns are typed. */
const TYPING_ROWS = 50;
/** A name, a value and a unit. */
const SETTING_CELLS = 3;

/** A row, and how many of the typed columns hold a word or a value in it. */
interface Judged extends SampleRow {
  readonly words: number;
  readonly values: number;
}

/** The width of the table, and its columns of numbers and dates. */
interface Shape {
  readonly width: number;
  readonly typed: readonly number[];
  /** Its columns that hold anything. A spreadsheet pads every row to the widest, which may be one of the preamble. */
  readonly filled: number;
}

/** The first rows of a sample, down to well past the first that is all values. */
interface Top {
  readonly rows: readonly Judged[];
  readonly shape: Shape;
  readonly options: ReadOptions;
  /** The first row that is all values, and the last before it that cannot be data, or -1. */
  readonly clean: number;
  readonly top: number;
  /** Whether that last one holds names. */
  readonly named: boolean;
}

/** Each gives the position of the first row of data. */
const RULES: readonly Rule<Top, number>[] = [
  statedBy("dataStart", ({ rows, options: { dataStart } }) =>
    dataStart === undefined ? undefined : rows.findIndex(({ line }) => line >= dataStart),
  ),
  {
    name: "under the stated names",
    evidence: `the first row below ${showOption("header")} that could be data`,
    apply: ({ rows, shape, options: { header } }) =>
      header ? rows.findIndex((row) => row.line > header && (row.values > 0 || hasNoReadings(row, shape))) : undefined,
  },
  { name: "after settings", evidence: "the numbers further up are followed by a row of names", apply: afterSettings },
  {
    name: "under the names",
    evidence: "the row above is all words, over columns of numbers",
    // A first row with a stray word, too few fields or no values is still data.
    apply: ({ rows, shape, clean, top, named }) =>
      named && !rows.slice(top + 1, clean).some((row) => isSetting(row, shape) && !hasNoReadings(row, shape))
        ? top + 1
        : undefined,
  },
  { name: "first values", evidence: "the first row that is like those further down", apply: ({ clean }) => clean },
];

/** The position of the first row of data, or -1. */
export function findDataStart(
  sample: readonly SampleRow[],
  typical: readonly SampleRow[],
  width: number,
  options: ReadOptions,
): Decided<number> {
  const usual = typical.filter(({ cells }) => cells.length === width);
  const filled = usual[0].cells.filter((_, column) => usual.some(({ cells }) => cells[column].trim() !== "")).length;
  const shape: Shape = { width, typed: typedColumns(usual), filled };
  const firstClean = sample.findIndex((row) => isClean(judge(row, shape), shape));
  const clean = firstClean < 0 ? sample.indexOf(typical[0]) : firstClean;
  const isStated = options.dataStart !== undefined || Boolean(options.header);
  const last = isStated ? sample.indexOf(typical[0]) + 1 : clean + LONGEST_PREAMBLE;
  const rows = sample.slice(0, Math.max(last, clean + 1)).map((row) => judge(row, shape));
  return decide("first row", RULES, { rows, shape, options, clean, ...rowAboveData(rows, clean, shape) });
}

function rowAboveData(rows: readonly Judged[], clean: number, shape: Shape): Pick<Top, "top" | "named"> {
  // A column may be called "error", so such a word is a reading only below another row.
  const mayBeData = (row: Judged, i: number): boolean =>
    (row.values > 0 && !isNames(row, shape)) || isGapRow(row) || (i > 0 && hasNoReadings(row, shape));
  const top = rows.findLastIndex((row, i) => i < clean && !mayBeData(row, i));
  if (top < 0) return { top, named: false };
  const wordsJustAbove = top === clean - 1 && rows[top].words > 0 && rows[top].cells.length >= shape.width;
  return { top, named: isNames(rows[top], shape) || wordsJustAbove };
}

/** Below the last full row of new names, as long as what stands between it and the names before can be settings. */
function afterSettings({ rows, shape, options, clean, top, named }: Top): number | undefined {
  if (options.header !== undefined) return undefined;
  let names = named ? top : -1;
  let start: number | undefined;
  for (let i = clean + 1; i < rows.length; i++) {
    const allWords = rows[i].cells.filter((cell) => kindOf(cell) === "word").length >= Math.max(2, shape.filled);
    if (!allWords || rows[i].raw === rows[names]?.raw || hasNoReadings(rows[i], shape)) continue;
    const first = rows.findIndex((row, below) => below > i && !isNames(row, shape));
    const setApart = options.table !== "none" && rows[i].line > rows[i - 1].line + 1;
    if (!(rows[first]?.values > 0) || !(names < 0 || setApart || areSettings(rows.slice(names + 1, i), shape)))
      continue;
    names = i;
    start = first;
    i = first;
  }
  return start;
}

/** One row that is unlike those of the data, or rows that each start with a name of their own. */
function areSettings(rows: readonly Judged[], { width }: Shape): boolean {
  if (rows.length === 1) return rows[0].words > 0 || rows[0].cells.length !== width;
  const keys = rows.map(({ cells }) => cells[0]);
  return new Set(keys).size === keys.length && keys.every((key) => kindOf(key) === "word");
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
  return (
    kindOf(cells[typed[0]]) === "word" && values < 2 && cells.filter((cell) => cell.trim()).length <= SETTING_CELLS
  );
}

/** Such as `NaN,NaN`. */
function isGapRow({ cells }: SampleRow): boolean {
  return cells.every((cell) => kindOf(cell) === "missing") && cells.some((cell) => /[a-z]/i.test(cell));
}

/** Such as `ERR,ERR`, or a gap. */
function hasNoReadings(row: Judged, { typed }: Shape): boolean {
  const cells = typed.map((column) => row.cells[column]);
  return isGapRow(row) || (cells.some(isFault) && cells.every((cell) => isFault(cell) || kindOf(cell) === "missing"));
}

function typedColumns(rows: readonly SampleRow[]): number[] {
  return Array.from(rows[0].cells.keys()).filter((column) => {
    const own = rows.slice(0, TYPING_ROWS).map(({ cells }) => cells[column]);
    const { words, values } = tally(own);
    const kinds = words > 0 ? own.map(kindOf) : [];
    const ofKind = (kind: CellKind): string[] => own.filter((_, row) => kinds[row] === kind);
    const numbers = ofKind("number");
    const holdsLabels = words > 0 && numbers.length === values && areLabels("", numbers, ofKind("word"));
    return values > 0 && values >= words && !holdsLabels;
  });
}
