// Stage 3: where the data starts, and what its columns are called.
import { InputError } from "@mrpyca/series";
import type { ReadOptions } from "../recording.js";
import { isComment, isTyped } from "./cell-kinds.js";
import { findDataStart } from "./data-start.js";
import { isBlank, mostCommon, type SampleRow } from "./fields.js";
import { alignToBody, findNameRows } from "./name-rows.js";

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

/** Excel's `sep=;`, and a rule drawn across the table. */
const NOT_A_ROW = /^"?sep=.|^[-=+|\s]{4,}$/i;
/** Typical rows are this many, from after this share of the sample. */
const TYPICAL_ROWS = 200;
const SKIPPED_SHARE = 1 / 4;

/** `aligned` says that the cells were cut at runs of spaces. */
export function findHeader(name: string, sample: readonly SampleRow[], options: ReadOptions, aligned = false): Header {
  const rows = sample.filter(({ cells, raw }) => !isBlank(cells) && !NOT_A_ROW.test(raw));
  const typical = typicalRows(rows, options.header ?? 0);
  const width = mostCommon(typical.map(({ cells }) => cells.length));
  if (width === undefined) throw noTable(name, rows.length);
  const start = findDataStart(rows, typical, width, options.header);
  if (start < 0) throw new InputError(`${name} has no rows of numbers after line ${options.header}.`);

  const above = rows.slice(0, start);
  const nameRows = findNameRows(above, width, options.header, aligned);
  const body = rows.slice(start).filter(({ cells }) => !isComment(cells));
  const [names = [], units = []] = nameRows.map((row) => alignToBody(row, width, body, aligned));
  const columns = Array.from({ length: Math.max(width, names.findLastIndex((cell) => cell !== "") + 1) });
  return {
    names: columns.map((_, column) => names[column] ?? ""),
    units: columns.map((_, column) => plainUnit(units[column] ?? "")),
    line: nameRows[0]?.line ?? 0,
    lines: above.map(({ cells }) => cells.join()),
    firstLine: rows[start].line,
    body,
  };
}

function noTable(name: string, rows: number): InputError {
  if (rows === 0) return new InputError(`${name} has no rows.`);
  if (rows === 1) return new InputError(`${name} has a header but no rows.`);
  return new InputError(`${name} has no column of numbers. If its fields are not told apart, give --delimiter.`);
}

/** Without its brackets. A dash means none. */
function plainUnit(cell: string): string {
  return cell === "-" ? "" : cell.replace(/^[[(](.*)[\])]$/, "$1");
}

/** Rows with values, from far enough down that a preamble is unlikely to be among them. */
function typicalRows(rows: readonly SampleRow[], afterLine: number): SampleRow[] {
  const hasValue = (cell: string): boolean => isTyped(cell) || /^nan$/i.test(cell);
  const filled = rows.filter(({ cells, line }) => line > afterLine && !isComment(cells) && cells.some(hasValue));
  return filled.slice(Math.floor(filled.length * SKIPPED_SHARE)).slice(0, TYPICAL_ROWS);
}
