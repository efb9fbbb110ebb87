// A spreadsheet runs a cell that starts with = + - or @. Such text gets a leading apostrophe, so it stays text.
import { ROWS_PER_CHUNK } from "../limits.js";
import type { Table } from "../recording.js";
import { isTyped } from "../table/cell-kinds.js";
import { cellText, type SampleRow } from "../table/fields.js";

function isFormula(cell: string): boolean {
  return /^\s*[=+\-@]/.test(cell) && !/^\s*(-+|[=+]|[+-](nan|inf|infinity))\s*$/i.test(cell) && !isTyped(cell);
}

export function writeLine(cells: readonly string[], delimiter: string): string {
  return cells
    .map((cell) => (isFormula(cell) ? `'${cell}` : cell))
    .map((cell) => (cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
}

/** A record exactly as it was written, unless a cell would run as a formula. */
export function inertLine({ cells, raw }: SampleRow, delimiter: string): string {
  return cells.some(isFormula) ? writeLine(cells, delimiter) : raw;
}

export function* writeTable({ names, rows }: Table, delimiter: string): Iterable<string> {
  // An empty line would not be a row.
  const line = (cells: readonly unknown[]): string => `${writeLine(cells.map(cellText), delimiter) || '""'}\n`;
  yield line(names);
  for (let first = 0; first < rows.length; first += ROWS_PER_CHUNK) {
    yield rows
      .slice(first, first + ROWS_PER_CHUNK)
      .map(line)
      .join("");
  }
}
