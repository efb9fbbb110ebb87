import { type ColumnSource, parquetWriteBuffer } from "hyparquet-writer";
import type { Table } from "../recording.js";
import { cellText } from "../table/fields.js";

const WHOLE_MILLISECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?(Z|[+-]\d\d:\d\d)$/;

export function writeParquet({ names, rows }: Table): Uint8Array {
  const columnData = names.map((name, column) => {
    const cells = rows.map((row) => row[column] ?? null);
    return typedColumn(name, cells);
  });
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

/** The first type that holds every cell. */
function typedColumn(name: string, data: unknown[]): ColumnSource {
  const all = (holds: (cell: unknown) => boolean): boolean => data.every((cell) => cell === null || holds(cell));
  const converted = (convert: (cell: never) => unknown): unknown[] =>
    data.map((cell) => (cell === null ? null : convert(cell as never)));
  if (all((cell) => typeof cell === "number")) return { name, data, type: "DOUBLE" };
  if (all((cell) => typeof cell === "boolean")) return { name, data, type: "BOOLEAN" };
  if (all(isInt64)) return { name, data: converted(BigInt), type: "INT64" };
  if (all(isDate)) return { name, data: converted((cell) => new Date(cell)), type: "TIMESTAMP" };
  if (all((cell) => cell instanceof Uint8Array)) return { name, data, type: "BYTE_ARRAY" };
  return { name, data: converted(cellText), type: "STRING" };
}

function isInt64(cell: unknown): boolean {
  return typeof cell === "bigint" ? BigInt.asIntN(64, cell) === cell : Number.isSafeInteger(cell);
}

function isDate(cell: unknown): boolean {
  if (typeof cell !== "string") return cell instanceof Date;
  return WHOLE_MILLISECONDS.test(cell) && !Number.isNaN(Date.parse(cell));
}
