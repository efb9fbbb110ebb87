// Formats that come with typed cells go through the same stages as text, so that a table reads the same in each.
import { InputError, LimitError } from "@mrpyca/series";
import { MOST_CELLS, MOST_COLUMNS } from "../limits.js";
import type { InputFormat, ReadOptions, Recording, Table } from "../recording.js";
import { Collector } from "./collector.js";
import { planColumns } from "./columns.js";
import { cellText, Fields, type SampleRow } from "./fields.js";
import { findHeader, type Header } from "./header.js";

/** The columns are judged on this many rows. */
const SAMPLE_ROWS = 2000;

export interface Cells {
  /** Undefined where a header has to be found among the rows, as in a sheet. */
  readonly names: Table["names"] | undefined;
  readonly rows: Table["rows"];
}

export function checkTableSize(name: string, rows: number, columns: number): void {
  if (columns > MOST_COLUMNS) throw new LimitError(`${name} has over ${MOST_COLUMNS} columns.`);
  if (rows * columns > MOST_CELLS) {
    throw new LimitError(
      `${name} has over ${MOST_CELLS / 1e6} million cells, the limit for this format. CSV has no such limit.`,
    );
  }
}

/** `positionOf` finds a row of the series among the table's. */
export function fromCells(
  name: string,
  format: InputFormat,
  table: Cells,
  options: ReadOptions,
): { recording: Recording; positionOf: (row: number) => number } {
  const { rows } = table;
  if (rows.length === 0) throw new InputError(`${name} has no rows.`);
  const texts = (row: readonly unknown[]): string[] => Array.from(row, cellText);
  const sample = rows
    .slice(0, SAMPLE_ROWS)
    .map((row, i): SampleRow => ({ cells: texts(row), line: i + 1, raw: texts(row).join() }));
  const header: Header = table.names
    ? { names: table.names, units: [], line: 0, lines: [], firstLine: 1, body: sample }
    : findHeader(name, sample, options);
  const plan = planColumns(name, header, options);
  const collector = new Collector(name, "row", header, plan, options, rows.length);
  const fields = new Fields();
  rows.forEach((row, i) => {
    collector.add(fields.hold(texts(row), i + 1));
  });
  const { series, warnings, lineOf, decisions } = collector.finish();
  const { header: _header, decimal: _decimal, ...typed } = decisions;
  const recording: Recording = {
    name,
    series,
    warnings,
    decisions: { format, ...(table.names ? typed : decisions) },
    locate: (row) => `row ${lineOf(row)} of the file`,
    select: async (kept) => ({
      names: plan.names,
      rows: Array.from(kept, (row) => plan.names.map((_, column) => rows[lineOf(row) - 1][column] ?? null)),
    }),
  };
  return { recording, positionOf: (row) => lineOf(row) - 1 };
}
