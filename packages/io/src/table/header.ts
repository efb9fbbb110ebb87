// Stage 3: where the data starts, and what its columns are called.
import { InputError } from "@mrpyca/series";
import type { ReadOptions } from "../recording.js";
import { isTyped, kindOf } from "./cell-kinds.js";
import { bare, isBlank, mostCommon, type SampleRow } from "./fields.js";

export interface Header {
  /** One per column; empty where the file gives none. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  /** The line of the names, or 0. */
  readonly line: number;
  /** The cells of the names and units lines, by which a repeat of them is known. */
  readonly lines: readonly string[];
  readonly firstLine: number;
  /** The sample's rows of data. */
  readonly body: readonly SampleRow[];
}

/** A row of names this near after rows of numbers shows that those belonged to a preamble. */
const LONGEST_PREAMBLE = 100;
const UNIT =
  /^([[(].*[\])]|[^ ]*[\u00b0%\u00b2\u00b3\u00b5].*|[a-z]{1,6}\/[a-z\d^/]{1,9}|[mkunh]?(s|m|g|v|a|w|hz|pa|bar|l|n|t)|k|c|f|sec|min|h|deg ?[cf]?|rad|rpm|pp[mb]|lux|db|utc|-|[dmy]{2,4}[-/.].*|hh:mm.*)$/i;

export function isComment(cells: readonly string[]): boolean {
  return /^\s*(#|%|\/\/)/.test(cells[0]) && kindOf(cells[0]) === "word";
}

export function findHeader(name: string, sample: readonly SampleRow[], options: ReadOptions, aligned = false): Header {
  const rows = sample.filter(({ cells, raw }) => !isBlank(cells) && !/^"?sep=.|^[-=+|\s]{4,}$/i.test(raw));
  const filled = rows.filter(
    ({ cells, line }) => line > (options.header ?? 0) && !isComment(cells) && cells.some(isTypedOrGap),
  );
  const later = filled.slice(filled.length >> 2).slice(0, 200);
  const width = mostCommon(later.map(({ cells }) => cells.length));
  if (width === undefined) {
    const cause = rows.length > 1 ? "no column of numbers" : rows.length === 1 ? "a header but no rows" : "no rows";
    throw new InputError(
      `${name} has ${cause}.${rows.length > 1 ? " If its fields are not told apart, give --delimiter." : ""}`,
    );
  }
  const typed = typedColumns(later.filter(({ cells }) => cells.length === width));
  const words = ({ cells }: SampleRow): number => typed.filter((column) => kindOf(cells[column]) === "word").length;
  const values = ({ cells }: SampleRow): number => typed.filter((column) => isTyped(cells[column])).length;
  const wide = (row: SampleRow | undefined): row is SampleRow => !!row && row.cells.length >= Math.max(1, width - 1);
  const isNames = (row: SampleRow | undefined): boolean =>
    wide(row) && values(row) === 0 && 2 * words(row) > typed.length && !/^[#%] /.test(row.cells[0]);

  let start: number;
  if (options.header) start = rows.findIndex((row) => row.line > (options.header as number) && values(row) > 0);
  else {
    start = rows.findIndex((row) => wide(row) && words(row) === 0 && values(row) > 0 && !isComment(row.cells));
    if (start < 0) start = rows.indexOf(later[0]);
    // A first row with a stray word, too few fields or no values is still data if names stand above it.
    let above = start - 1;
    while (above >= 0 && !isNames(rows[above]) && (values(rows[above]) > 0 || isGapRow(rows[above]))) above--;
    const underNames =
      above >= 0 &&
      (isNames(rows[above]) || (above === start - 1 && words(rows[above]) > 0 && rows[above].cells.length >= width));
    const afterBlank = (i: number): boolean => rows[i].line > rows[i - 1].line + 1;
    const full = (row: SampleRow): boolean =>
      row.cells.filter((cell) => kindOf(cell) === "word").length >= Math.max(2, width);
    const namesBelow = rows
      .slice(0, start + LONGEST_PREAMBLE)
      .findIndex(
        (row, i) =>
          i > start &&
          i < rows.length - 1 &&
          full(row) &&
          (!underNames || afterBlank(i)) &&
          row.raw !== rows[above]?.raw &&
          values(rows[i + 1]) > 0,
      );
    if (namesBelow > 0 && options.header !== 0) start = namesBelow + 1;
    else if (underNames && rows.slice(above + 1, start).every(({ cells }) => kindOf(cells[typed[0]]) !== "word"))
      start = above + 1;
  }
  if (start < 0) throw new InputError(`${name} has no rows of numbers after line ${options.header}.`);

  const block = options.header === 0 ? [] : headerBlock(rows.slice(0, start), width, options.header, aligned);
  const body = rows.slice(start).filter(({ cells }) => !isComment(cells));
  const [names = [], units = []] = block.map((row) => alignToBody(row, width, body, aligned));
  const columns = Array.from({ length: Math.max(width, names.findLastIndex((cell) => cell !== "") + 1) });
  return {
    names: columns.map((_, column) => names[column] ?? ""),
    units: columns.map((_, column) => (units[column] ?? "").replace(/^[[(](.*)[\])]$|^-$/, "$1")),
    line: block[0]?.line ?? 0,
    lines: rows.slice(0, start).map(({ cells }) => cells.join()),
    firstLine: rows[start].line,
    body,
  };
}

function isGapRow({ cells }: SampleRow): boolean {
  return cells.every((cell) => kindOf(cell) === "missing") && cells.some((cell) => /[a-z]/i.test(cell));
}

function isTypedOrGap(cell: string): boolean {
  return isTyped(cell) || /^nan$/i.test(cell);
}

function typedColumns(rows: readonly SampleRow[]): number[] {
  return Array.from(rows[0].cells.keys()).filter((column) => {
    const kinds = rows.slice(0, 50).map(({ cells }) => kindOf(cells[column]));
    const words = kinds.filter((kind) => kind === "word").length;
    const values = kinds.filter((kind) => kind !== "missing").length - words;
    return values > 0 && values >= words;
  });
}

/** The row of names, then the row of units if there is one. Rows under the names hold units, types or the like. */
function headerBlock(
  above: readonly SampleRow[],
  width: number,
  stated: number | undefined,
  aligned: boolean,
): SampleRow[] {
  if (stated) return above.filter(({ line }) => line >= stated).slice(0, 2);
  const distinct = ({ cells }: SampleRow): number => new Set(cells.map(bare).filter(Boolean)).size;
  const isUnits = ({ cells }: SampleRow): boolean => {
    const given = cells.map(bare).filter(Boolean);
    return 2 * given.filter((cell) => UNIT.test(cell)).length >= given.length;
  };
  const uncommented = above.filter(({ cells }) => !isComment(cells) || cells.length >= width);
  const plain = above.filter(
    ({ cells }) => !isComment(cells) || (/^#$/.test(cells[0]) !== aligned && cells[0] === "#"),
  );
  const rows =
    plain.length > 0 &&
    plain[plain.length - 1].cells.length >= width - 1 &&
    distinct(plain[plain.length - 1]) >= width - 1
      ? plain
      : uncommented;
  if (rows[0]?.cells[0] === "TOA5") return rows.slice(1, 3);

  let names = rows.length - 1;
  const fits = (row: SampleRow | undefined): row is SampleRow =>
    !!row && row.cells.length >= width - 1 && 2 * distinct(row) >= Math.min(width, 3) && !row.cells.some(isTyped);
  for (let row = rows[names - 1]; fits(row) && rows[names].line === row.line + 1; row = rows[names - 1]) {
    const under = rows[names];
    const sparser = distinct(under) < distinct(row) && under.cells.length === row.cells.length;
    if (!sparser && !(isUnits(under) && distinct(row) >= distinct(under))) break;
    names--;
  }
  const row = rows[names];
  if (!row || row.cells.length < width - 1) return [];
  const title =
    width > 2 &&
    distinct(row) === 1 &&
    row.cells.filter((cell) => bare(cell) !== "").length === 1 &&
    row.cells[0] !== "";
  return title ? [] : rows.slice(names, names + 2);
}

/** A header's cells, one over each column of the body. */
function alignToBody(row: SampleRow, width: number, body: readonly SampleRow[], aligned: boolean): string[] {
  let cells = row.cells.map(bare);
  if (aligned && /^[#%]$/.test(cells[0]) && cells.length > width) cells.shift();
  else cells[0] = cells[0].replace(/^[#%] +/, "");
  if (aligned && cells.length !== width) {
    const spaced = row.raw
      .trim()
      .replace(/^[#%] */, "")
      .split(/\s{2,}|\t/);
    if (spaced.length === width || spaced.length === width - 1) cells = spaced;
  }
  const first = body[0].cells;
  if (cells.length !== width - 1 || body.every((each) => bare(each.cells[width - 1]) === "")) return cells;
  // One name short: spaces have cut a date from its time, or the rows have names of their own, as R writes them.
  const clock = aligned
    ? first.findIndex((cell, i) => kindOf(cell) === "clock" && kindOf(first[i - 1]) === "date")
    : -1;
  return cells.toSpliced(Math.max(0, clock), 0, "");
}
