// Formats that come with typed cells go through the same stages as text, so that a table reads the same in each.
import { InputError, LimitError } from "@mrpyca/series";
import { MOST_CELLS, MOST_COLUMNS } from "../limits.js";
import type { InputFormat, ReadOptions, Recording, Table } from "../recording.js";
import { Collector } from "./collector.js";
import { planColumns } from "./columns.js";
import type { SampleRow } from "./fields.js";
import { findHeader, givenHeader, type Header } from "./header.js";
import { chooseLines, tablesIn } from "./tables.js";
import { sampleRowOf, TypedFields } from "./typed-fields.js";

/** The columns are judged on this many rows. */
const SAMPLE_ROWS = 2000;

export interface Cells {
  /** Undefined where a header has to be found among the rows, as in a sheet. */
  readonly names: Table["names"] | undefined;
  readonly count: number;
  /** The array may be used again for the next row. */
  rowAt(position: number): readonly unknown[];
}

export function cellsIn(names: Cells["names"], rows: Table["rows"]): Cells {
  return { names, count: rows.length, rowAt: (position) => rows[position] };
}

export function checkTableSize(name: string, rows: number, columns: number): void {
  if (columns > MOST_COLUMNS) throw new LimitError(`${name} has over ${MOST_COLUMNS} columns.`, { file: name });
  if (rows * columns > MOST_CELLS) {
    throw new LimitError(
      `${name} has over ${MOST_CELLS / 1e6} million cells, the limit for this format. CSV has no such limit.`,
      { file: name },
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
  const { count, rowAt } = table;
  if (count === 0) throw new InputError(`${name} has no rows.`, { file: name, code: "NO_ROWS" });
  const header = headerOf(name, table, options);
  const plan = planColumns(name, header, options);
  const collector = new Collector(name, "row", header, plan, options, count);
  const fields = new TypedFields();
  for (let position = 0; position < count; position++) collector.add(fields.holdValues(rowAt(position), position + 1));
  const { series, warnings, lineOf, decisions } = collector.finish();
  const { header: _header, decimal: _decimal, ...typed } = decisions;
  const cellsAt = (row: number): unknown[] => {
    const cells = rowAt(lineOf(row) - 1);
    return plan.names.map((_, column) => cells[column] ?? null);
  };
  const recording: Recording = {
    name,
    series,
    warnings,
    decisions: { format, ...(table.names ? typed : decisions) },
    locate: (row) => `row ${lineOf(row)} of the file`,
    select: async (kept) => ({ names: plan.names, rows: Array.from(kept, cellsAt) }),
  };
  return { recording, positionOf: (row) => lineOf(row) - 1 };
}

export function sampleOfCells({ count, rowAt }: Cells, first = 0, most: number = SAMPLE_ROWS): SampleRow[] {
  const length = Math.max(0, Math.min(most, count - first));
  return Array.from({ length }, (_, i) => sampleRowOf(rowAt(first + i), first + i + 1));
}

function headerOf(name: string, table: Cells, options: ReadOptions): Header {
  const { dataStart = 1, header = 0 } = options;
  if (table.names) return { ...givenHeader(table.names, sampleOfCells(table, dataStart - 1)), firstLine: dataStart };
  const rows = sampleOfCells(table, 0, table.count);
  const choice = chooseLines(name, tablesIn(rows), options);
  const first = choice.table.first - 1;
  return findHeader(name, rows.slice(first, Math.max(first, dataStart, header) + SAMPLE_ROWS), choice, options);
}
