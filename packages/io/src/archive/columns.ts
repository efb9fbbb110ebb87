// Rows of an archive as the columns of a table.
import {
  type Cell,
  type Column,
  cellAt,
  cellColumnsOf,
  channelsOf,
  groupColumns,
  namesOf,
  type Rows,
  type Schema,
} from "@mrpyca/store/archive/internal";
import type { Table } from "../recording.js";
import { timeCells } from "./time-cells.js";

export interface TableColumn {
  readonly name: string;
  /** Whether its cells may be a user's text. */
  readonly isText: boolean;
  cellAt(row: number): Cell;
}

/** Those that `rows` has, or only the `wanted` ones, in that order. */
export function tableColumns(
  rows: Rows,
  schema: Schema,
  isFine: boolean,
  wanted: readonly Column[] = schema.columns,
): TableColumn[] {
  const times = schema.time ? timeCells(rows, schema.time, isFine, namesOf(schema, "time").length) : [];
  const groups = groupColumns(rows, schema);
  const among = (columns: readonly Column[], column: Column): number =>
    columns.filter(({ role }) => role === column.role).indexOf(column);
  const channels = channelsOf(schema);
  const cellColumns = cellColumnsOf(schema);
  const readerOf = (column: Column): TableColumn["cellAt"] | undefined => {
    if (column.role === "time") return times[among(schema.columns, column)] ?? times[0];
    if (column.role === "group") {
      const { words, codes } = groups[among(schema.columns, column)];
      return (row) => words[codes[row]] || null;
    }
    const channel = rows.channels[(channels as Column[]).indexOf(column)];
    const cells = rows.cells[cellColumns.indexOf(column)];
    if (channel) return (row) => cellAt(channel, row);
    // A column that became a state later has its first words as they were read.
    if (column.role === "state") return cells && ((row) => (cells[row] === null ? null : String(cells[row])));
    return cells && ((row) => cells[row]);
  };
  return wanted.flatMap((column) => {
    const reader = readerOf(column);
    return reader
      ? [{ name: column.name, isText: column.role !== "time" && column.role !== "channel", cellAt: reader }]
      : [];
  });
}

export function tableOfRows(rows: Rows, schema: Schema, isFine: boolean, wanted?: readonly Column[]): Table {
  const columns = tableColumns(rows, schema, isFine, wanted);
  return {
    names: columns.map(({ name }) => name),
    rows: Array.from({ length: rows.count }, (_, row) => columns.map((column) => column.cellAt(row))),
  };
}
