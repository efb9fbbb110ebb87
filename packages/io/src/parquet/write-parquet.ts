import {
  type BasicType,
  ByteWriter,
  type ColumnSource,
  ParquetWriter,
  parquetWriteBuffer,
  schemaFromColumnData,
} from "hyparquet-writer";
import type { Table } from "../recording.js";
import { cellText } from "../table/fields.js";

const WHOLE_MILLISECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?(Z|[+-]\d\d:\d\d)$/;

interface ColumnType {
  readonly type: BasicType;
  holds(cell: unknown): boolean;
  convert?(cell: never): unknown;
}

/** A column has the first type that holds every cell. */
const TYPES: readonly ColumnType[] = [
  { type: "DOUBLE", holds: (cell) => typeof cell === "number" },
  { type: "BOOLEAN", holds: (cell) => typeof cell === "boolean" },
  { type: "INT64", holds: isInt64, convert: BigInt },
  { type: "TIMESTAMP", holds: isDate, convert: (cell) => new Date(cell) },
  { type: "BYTE_ARRAY", holds: (cell) => cell instanceof Uint8Array },
  { type: "STRING", holds: () => true, convert: cellText },
];

export function writeParquet(table: Table): Uint8Array {
  return new Uint8Array(parquetWriteBuffer({ columnData: columnsOf(table, typesOf(table)) }));
}

/** A table in parts, each a row group. They are read twice: for the types, and then to be written. */
export async function* writeParquetParts(parts: () => AsyncIterable<Table>): AsyncIterable<Uint8Array> {
  let types: (readonly ColumnType[])[] | undefined;
  for await (const part of parts()) types = typesOf(part, types);
  const writer = new ByteWriter();
  let parquet: ParquetWriter | undefined;
  for await (const part of parts()) {
    const columnData = columnsOf(part, types ?? []).map((column) => ({ ...column, nullable: true }));
    parquet ??= new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData }) });
    parquet.write({ columnData, rowGroupSize: part.rows.length });
    yield takeBytes(writer);
  }
  parquet?.finish();
  yield takeBytes(writer);
}

/** What was written since the last call. */
export function takeBytes(writer: ByteWriter): Uint8Array {
  const bytes = writer.getBytes().slice();
  writer.index = 0;
  return bytes;
}

/** For each column, those of its `earlier` types that hold these cells too. */
function typesOf({ names, rows }: Table, earlier?: (readonly ColumnType[])[]): (readonly ColumnType[])[] {
  return names.map((_, column) =>
    (earlier?.[column] ?? TYPES).filter(({ holds }) =>
      rows.every((row) => (row[column] ?? null) === null || holds(row[column])),
    ),
  );
}

function columnsOf({ names, rows }: Table, types: (readonly ColumnType[])[]): ColumnSource[] {
  return names.map((name, column) => {
    const [{ type, convert }] = types[column];
    const cells = rows.map((row) => row[column] ?? null);
    return { name, type, data: convert ? cells.map((cell) => (cell === null ? null : convert(cell as never))) : cells };
  });
}

function isInt64(cell: unknown): boolean {
  return typeof cell === "bigint" ? BigInt.asIntN(64, cell) === cell : Number.isSafeInteger(cell);
}

function isDate(cell: unknown): boolean {
  if (typeof cell !== "string") return cell instanceof Date;
  return WHOLE_MILLISECONDS.test(cell) && !Number.isNaN(Date.parse(cell));
}
