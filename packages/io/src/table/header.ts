// Stage 3: where the data starts, and what its columns are called.

import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import type { Choice } from "../choose-table.js";
import type { ReadOptions, Ruling } from "../recording.js";
import { isComment, isTyped } from "./cell-kinds.js";
import { findDataStart } from "./data-start.js";
import { isBlank, mostCommon, type SampleRow } from "./fields.js";
import { headerDoubts } from "./header-doubts.js";
import { alignToBody, findNameRows } from "./name-rows.js";
import { unitsAbove } from "./settings-above.js";
import type { TableLines } from "./tables.js";

export interface Header {
  /** One per column; empty where the file gives none. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  /** The line of the names, or 0. */
  readonly line: number;
  /** The cells of the names and units lines, by which a repeat of them is known. */
  readonly lines: readonly string[];
  /** The rows of the table above its data. */
  readonly above: readonly SampleRow[];
  readonly firstLine: number;
  /** Infinity, unless another table follows. */
  readonly lastLine: number;
  /** The sample's rows of data. */
  readonly body: readonly SampleRow[];
  readonly rulings: readonly Ruling[];
  readonly warnings: readonly string[];
}

/** Excel's `sep=;`, and a rule drawn across the table. */
const NOT_A_ROW = /^"?sep=.|^[-=+|\s]{4,}$/i;
/** Typical rows are this many, from after this share of the sample. */
const TYPICAL_ROWS = 200;
const SKIPPED_SHARE = 1 / 4;

/** For a format that names its columns itself. */
export function givenHeader(names: readonly string[], body: readonly SampleRow[]): Header {
  const lastLine = Number.POSITIVE_INFINITY;
  return { names, units: [], line: 0, lines: [], above: [], firstLine: 1, lastLine, body, rulings: [], warnings: [] };
}

/** `aligned` says that the cells were cut at runs of spaces. */
export function findHeader(
  name: string,
  sample: readonly SampleRow[],
  choice: Choice<TableLines>,
  options: ReadOptions,
  aligned = false,
): Header {
  const { first, last } = choice.table;
  const inTable = sample.filter(({ line }) => line >= first && line <= last);
  const rows = inTable.filter(({ cells, raw }) => !isBlank(cells) && !NOT_A_ROW.test(raw));
  const lastAbove = options.dataStart === undefined ? (options.header ?? 0) : options.dataStart - 1;
  const typical = typicalRows(rows, lastAbove);
  const width = mostCommon(typical.map(({ cells }) => cells.length));
  if (width === undefined) throw noTable(name, rows.length, lastAbove);
  const { verdict: start, ruling: startRuling } = findDataStart(rows, typical, width, options);
  if (start < 0) throw noTable(name, rows.length, lastAbove);

  const above = rows.slice(0, start);
  const { verdict: nameRows, ruling: namesRuling } = findNameRows({ above, width, stated: options.header, aligned });
  const body = rows.slice(start).filter(({ cells }) => !isComment(cells));
  const cellsOf = (row: SampleRow | undefined): string[] => (row ? alignToBody(row, width, body, aligned) : []);
  const names = cellsOf(nameRows.names);
  const units = nameRows.units
    ? cellsOf(nameRows.units)
    : unitsAbove(
        above.filter((row) => row !== nameRows.names),
        width,
      );
  const columns = Array.from({ length: Math.max(width, names.findLastIndex((cell) => cell !== "") + 1) });
  const found = { above, body, width, names, aligned, namesRow: nameRows.names };
  return {
    names: columns.map((_, column) => names[column] ?? ""),
    units: columns.map((_, column) => plainUnit(units[column] ?? "")),
    line: nameRows.names?.line ?? 0,
    lines: above.filter(({ cells }) => !cells.every(isTyped)).map(({ cells }) => cells.join()),
    above,
    firstLine: options.dataStart ?? firstLineOf(rows[start], inTable, names),
    lastLine: last,
    body,
    rulings: [...choice.rulings, startRuling, namesRuling],
    warnings: [...choice.warnings, ...headerDoubts(name, found, options)],
  };
}

/** Under the name of a lone column, an empty line is a row already. */
function firstLineOf(first: SampleRow, sample: readonly SampleRow[], names: readonly string[]): number {
  const isLone = names[0] && names.every((name, column) => column === 0 || name === "");
  const lastFilled = sample.findLast(({ line, cells }) => line < first.line && !isBlank(cells));
  return isLone && lastFilled ? lastFilled.line + 1 : first.line;
}

function noTable(name: string, rows: number, afterLine: number): InputError {
  if (rows > 1 && afterLine > 0)
    return new InputError(`${name} has no rows of numbers after line ${afterLine}.`, { file: name });
  if (rows === 0) return new InputError(`${name} has no rows.`, { file: name, code: "NO_ROWS" });
  if (rows === 1) return new InputError(`${name} has a header but no rows.`, { file: name, code: "NO_ROWS" });
  return new InputError(
    `${name} has no column of numbers. If its fields are not told apart, give ${showOption("delimiter")}.`,
    { option: "delimiter", file: name },
  );
}

/** Without its brackets. A dash means none. */
function plainUnit(cell: string): string {
  return cell === "-" || isTyped(cell) ? "" : cell.replace(/^[[(](.*)[\])]$/, "$1");
}

/** Rows with values, from far enough down that a preamble is unlikely to be among them. */
function typicalRows(rows: readonly SampleRow[], afterLine: number): SampleRow[] {
  const hasValue = (cell: string): boolean => isTyped(cell) || /^nan$/i.test(cell);
  const filled = rows.filter(({ cells, line }) => line > afterLine && !isComment(cells) && cells.some(hasValue));
  return filled.slice(Math.floor(filled.length * SKIPPED_SHARE)).slice(0, TYPICAL_ROWS);
}
