// Only the numbers of a Parquet file stay unpacked. Other cells are read again when rows are written.
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { type Cells, checkTableSize, fromCells } from "../table/from-cells.js";
import { checkPages } from "./check-pages.js";
import { columnsOf, type ParquetColumn } from "./columns.js";
import { openParquet, type ParquetFile } from "./file.js";
import { ascendingOrder } from "./order.js";
import { groupsOf } from "./pages.js";

type TypedCells = Cells & { readonly types: Map<string, string> };

export async function readParquet(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  return withParquetCells(name, bytes, (cells, file) => recordingOf(name, file, cells, options));
}

/** Cells are decoded as they are taken, so a fault of the file may show within `take`. */
export async function withParquetCells<Result>(
  name: string,
  bytes: Uint8Array,
  take: (cells: TypedCells, file: ParquetFile) => Result,
): Promise<Result> {
  try {
    const file = await openParquet(name, bytes);
    checkPages(file);
    const columns = columnsOf(file);
    const count = groupsOf(file).reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
    checkTableSize(name, count, columns.length);
    const types = new Map(columns.map((column) => [column.name, column.type ?? "string"]));
    return take({ names: columns.map((column) => column.name), types, count, rowAt: rowReader(columns) }, file);
  } catch (error) {
    throw unreadable(name, error);
  }
}

function unreadable(name: string, error: unknown): Error {
  return asInputError(error, name, "is not a readable Parquet file");
}

function recordingOf(name: string, file: ParquetFile, cells: TypedCells, options: ReadOptions): Recording {
  const { recording, positionOf } = fromCells(name, "parquet", cells, options);
  return {
    ...recording,
    columnTypes: cells.types,
    async select(rows) {
      const order = ascendingOrder(rows);
      const table = await recording
        .select(order.map((i) => rows[i]))
        .catch((error) => Promise.reject(unreadable(name, error)));
      const asAsked = Array.from(table.rows);
      order.forEach((i, sorted) => {
        asAsked[i] = table.rows[sorted];
      });
      return { ...table, rows: asAsked };
    },
    async *binaryExcerpt(rows, added) {
      const { copyRows } = await import("./copy-rows.js");
      try {
        yield* copyRows(file, Uint32Array.from(rows, positionOf), added);
      } catch (error) {
        throw unreadable(name, error);
      }
    },
  };
}

function rowReader(columns: readonly ParquetColumn[]): (position: number) => unknown[] {
  const readers = columns.map((column) => column.open());
  const cells: unknown[] = readers.map(() => null);
  return (position) => {
    for (let c = 0; c < readers.length; c++) cells[c] = readers[c].cellAt(position);
    return cells;
  };
}
