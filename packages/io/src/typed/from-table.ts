// Cells by row as a typed table.
import { asColumnType, type Cell, type ColumnType, typeOfCells } from "@mrpyca/store/archive/internal";
import type { Recording, Table } from "../recording.js";
import { textOf } from "../table/stored-cells.js";
import { toCell } from "../table/to-cell.js";
import { type Storable, type TypedTable, valuesOfCells } from "./typed-table.js";

/** So many rows make one part. */
const PART_ROWS = 2 ** 16;

/** A column gets its declared type if that holds its cells. */
export function typedTableOf(
  { names, rows }: Table,
  declared: Recording["columnTypes"],
  storable: Storable,
): TypedTable {
  const cells = names.map((_, c) =>
    rows.map(({ [c]: cell }) => (cell instanceof Uint8Array ? textOf(cell) : toCell(cell))),
  );
  const columns = names.map((name, c) => {
    const given =
      asColumnType(declared?.get(name) ?? "") ??
      typeByKind(rows.map((row) => row[c]).find((cell) => (cell ?? null) !== null));
    const type = typeOfCells(cells[c], "null", given);
    return { name, type: storable(type === "boolean" && !given ? "string" : type) };
  });
  function* parts(): Iterable<ReturnType<typeof valuesOfCells>[]> {
    for (let first = 0; first < rows.length; first += PART_ROWS) {
      const count = Math.min(PART_ROWS, rows.length - first);
      yield columns.map((column, c) => valuesOfCells(column, count, (row): Cell => cells[c][first + row]));
    }
  }
  return { columns, parts: parts() };
}

/** Some rows do not show that a column has only whole numbers, so numbers are floats. Text may be a date. */
function typeByKind(cell: unknown): ColumnType | undefined {
  if (cell instanceof Uint8Array) return "binary";
  if (typeof cell === "boolean") return "boolean";
  return typeof cell === "number" || cell === undefined ? "float64" : undefined;
}
