import { LimitError } from "@mrpyca/series";
import { type ColumnMetaData, type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { isoFromNanos } from "../format-time.js";
import { unpackedLimit } from "../limits.js";
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording, Table } from "../recording.js";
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
