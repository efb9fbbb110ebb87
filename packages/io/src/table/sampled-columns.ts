// The cells of each column in a sample of rows, and what kind they are.
import { type CellKind, isTyped, kindOf } from "./cell-kinds.js";
import { uniqueNames } from "./column-names.js";
import { bare, type SampleRow } from "./fields.js";
import type { Header } from "./header.js";
import type { KnownColumn, TableOptions } from "./known-table.js";
import { areCodes, areLabels } from "./label-cells.js";
import { missingByColumn } from "./missing.js";
import { unitBehind } from "./numbers.js";

/** A column as the sample shows it. */
export interface Column {
  /** Unique, and never empty. */
  readonly name: string;
  readonly named: boolean;
  readonly kind: CellKind;
  /** The cells that are not missing, and their lines. */
  readonly cells: readonly string[];
  readonly lines: readonly number[];
  /** The cells of the first rows, with none left out; and whether any of them is the same as the one before. */
  readonly leading: readonly string[];
  readonly repeats: boolean;
  /** Whether it only holds an instrument's settings, beside the first rows. */
  readonly isSetting: boolean;
}

export interface Sampled {
  readonly columns: readonly Column[];
  numbers(c: number): number[];
  /** Those of its first rows, with NaN where one has none. */
  leadingNumbers(c: number): number[];
  /** Counters and requested channels, which are the time only if their name says so. */
  taken(c: number): boolean;
}

/** Cells judged per column, spread over the sample. */
export const SAMPLE_CELLS = 400;
const LEADING_ROWS = 100;
/** Cells of another kind are strays if they are at most one in this many, or a few words that repeat. */
const CELLS_PER_STRAY = 10;
const MOST_STRAY_WORDS = 3;
/** Numbers may have one unit behind them, or none. With more, they are text. */
const MOST_SUFFIXES = 2;

export function sampleColumns(header: Header, options: TableOptions): Column[] {
  const names = uniqueNames(header.names);
  const sentinels = missingByColumn(names, options.missing);
  const settings = countSettings(header);
  const step = Math.ceil(header.body.length / SAMPLE_CELLS);
  const body = withoutFooter(header.body);
  const isRow = ({ cells }: SampleRow): boolean => !header.lines.includes(cells.join());
  const sample = body.filter((row, i) => i % step === 0 && isRow(row));
  const firstRows = body.slice(0, LEADING_ROWS).filter(isRow);
  return names.map((name, c) => {
    const rows = sample.filter(({ cells }) => kindOf(cells[c]) !== "missing" && !sentinels[c].has(bare(cells[c])));
    const cells = rows.map((row) => bare(row.cells[c]));
    const leading = firstRows.map((row) => bare(row.cells[c]));
    return {
      name,
      named: header.names[c] !== "",
      kind: c < settings ? "word" : kindAsKnown(options.known?.columns.get(name), name, cells),
      cells,
      lines: rows.map(({ line }) => line),
      leading,
      repeats: leading.some((cell, i) => cell === leading[i - 1]),
      isSetting: c < settings,
    };
  });
}

/** Whether this holds of all cells but a few strays, at which reading then stops. */
export function holdsOfNearlyAll({ cells }: Column, holds: (cell: string) => boolean): boolean {
  return cells.length > 0 && cells.filter((cell) => !holds(cell)).length <= cells.length / CELLS_PER_STRAY;
}

/** Last rows such as `Total,24,4033` say nothing of what a column holds. */
function withoutFooter(body: Header["body"]): Header["body"] {
  const startsTyped = ({ cells }: SampleRow): boolean => isTyped(cells[0]);
  const end = body.findLastIndex((row) => kindOf(row.cells[0]) !== "word") + 1;
  const isFooter =
    end < body.length && body.length - end < end && body.slice(0, Math.min(end, LEADING_ROWS)).every(startsTyped);
  return isFooter ? body.slice(0, end) : body;
}

/** Without a comment's sign in front, or a unit behind: in brackets, or as in `time/s`. But `t/h` is tons an hour. */
export function plainName({ name }: Column): string {
  return name
    .normalize("NFKC")
    .replace(/^#|\s?[([].*[)\]]$|( ?\/ ?| in )[mnu\u03bc]?s(ec)?$|(?<=\w\w)( ?\/ ?| in )(min|h|d)$/g, "");
}

/** Oscilloscopes list their settings in the first columns, up to an empty one, and those end before the data does. */
function countSettings({ line, body, names }: Header): number {
  if (line > 0 || kindOf(body[0]?.cells[0]) !== "word") return 0;
  const count = body[body.length - 1].cells.findIndex((cell) => bare(cell) !== "");
  const isParted = count > 1 && count < names.length && body.every(({ cells }) => bare(cells[count - 1]) === "");
  return isParted ? count : 0;
}

function kindAsKnown(known: KnownColumn | undefined, name: string, cells: readonly string[]): CellKind {
  if (known === "channel") return "number";
  if (known === "words") return "word";
  const kind = columnKind(name, cells);
  if (known === undefined) return kind;
  const keepsSpelling = known === "numbers" || cells.every((cell) => String(Number(cell)) === cell);
  return kind === "number" && keepsSpelling ? kind : "word";
}

/** A few stray words do not retype a column; reading then stops at the first of them. */
function columnKind(name: string, cells: readonly string[]): CellKind {
  if (cells.length === 0) return "missing";
  if (areCodes(name, cells)) return "word";
  const kinds = cells.map(kindOf);
  const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
  const [commonest] = (["number", "date", "clock"] as const).toSorted((a, b) => count(b) - count(a));
  const typical = cells.filter((_, i) => kinds[i] === commonest);
  const strays = cells.filter((_, i) => kinds[i] !== commonest);
  if (commonest === "number" && new Set(typical.map(unitBehind)).size > MOST_SUFFIXES) return "word";
  if (commonest === "number" && areLabels(name, typical, strays)) return "word";

  const rare = strays.length <= cells.length / CELLS_PER_STRAY;
  const fewWords = new Set(strays).size <= MOST_STRAY_WORDS && strays.length <= typical.length;
  const mostlyTimes = commonest !== "number" && count("date") + count("clock") > cells.length / 2;
  return rare || fewWords || mostlyTimes ? commonest : "word";
}
