import type { AddedColumn, Table } from "../recording.js";

export function tableWith(table: Table, added: AddedColumn | undefined): Table {
  if (!added) return table;
  return { names: [...table.names, added.name], rows: table.rows.map((row, i) => [...row, added.values[i]]) };
}
