import { LimitError } from "@mrpyca/series";
import { type ColumnMetaData, type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { type ColumnSource, parquetWriteBuffer } from "hyparquet-writer";
import { isoFromNanos } from "../format-time.js";
import { unpackedLimit } from "../limits.js";
import type { ReadOptions, Recording, Table } from "../recording.js";
import { asInputError } from "../source.js";
import { cellText } from "../table/fields.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";
import { checkPages } from "./parquet-pages.js";

/** A Date would drop what is finer than a millisecond; such times stay exact as text. */
const fromNanos = (nanos: bigint): Date | string | undefined =>
  nanos % 1_000_000n === 0n ? new Date(Number(nanos / 1_000_000n)) : isoFromNanos(nanos);

export async function readParquet(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  const file = Uint8Array.from(bytes).buffer;
  let table: Table;
  try {
    const metadata = parquetMetadata(file);
    const names = parquetSchema(metadata).children.map(({ element }) => element.name);
    checkSizes(name, metadata, names.length, bytes.length);
    checkPages(file, metadata);
    let rows: unknown[][] = [];
    await parquetRead({
      file,
      metadata,
      compressors,
      parsers: {
        timestampFromMicroseconds: (micros) => fromNanos(micros * 1000n),
        timestampFromNanoseconds: fromNanos,
      },
      onComplete: (read: unknown[][]) => {
        rows = read;
      },
    });
    table = { names, rows };
  } catch (error) {
    throw asInputError(error, `${name} is not a readable Parquet file`);
  }
  return fromCells(name, "parquet", table, options).recording;
}

function checkSizes(name: string, { row_groups, num_rows }: FileMetaData, columns: number, packed: number): void {
  const chunks = row_groups.flatMap((group) => group.columns.map((column) => column.meta_data));
  const grouped = row_groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0);
  const total = (size: (chunk: ColumnMetaData) => bigint): number =>
    chunks.reduce((sum, chunk) => sum + (chunk ? Math.abs(Number(size(chunk))) : 0), 0);
  checkTableSize(name, Math.max(Number(num_rows), grouped, total((chunk) => chunk.num_values) / columns), columns);
  if (!(total((chunk) => chunk.total_uncompressed_size) <= unpackedLimit(packed))) {
    throw new LimitError(`${name} declares far more data than a file of its size should hold.`);
  }
}

export function writeParquet({ names, rows }: Table): Uint8Array {
  const columnData = names.map((name, column) =>
    typedColumn(
      name,
      rows.map((row) => row[column] ?? null),
    ),
  );
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

const WHOLE_MILLISECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?(Z|[+-]\d\d:\d\d)$/;

function typedColumn(name: string, data: unknown[]): ColumnSource {
  const all = (holds: (cell: unknown) => boolean): boolean => data.every((cell) => cell === null || holds(cell));
  const as = (convert: (cell: never) => unknown): unknown[] =>
    data.map((cell) => (cell === null ? null : convert(cell as never)));
  const isDate = (cell: unknown): boolean =>
    cell instanceof Date ||
    (typeof cell === "string" && WHOLE_MILLISECONDS.test(cell) && !Number.isNaN(Date.parse(cell)));
  if (all((cell) => typeof cell === "number")) return { name, data, type: "DOUBLE" };
  if (all((cell) => typeof cell === "boolean")) return { name, data, type: "BOOLEAN" };
  if (all((cell) => (typeof cell === "bigint" && BigInt.asIntN(64, cell) === cell) || Number.isSafeInteger(cell))) {
    return { name, data: as(BigInt), type: "INT64" };
  }
  if (all(isDate)) return { name, data: as((cell) => new Date(cell)), type: "TIMESTAMP" };
  if (all((cell) => cell instanceof Uint8Array)) return { name, data, type: "BYTE_ARRAY" };
  return { name, data: as(cellText), type: "STRING" };
}
