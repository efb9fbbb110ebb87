// Only the numbers of a Parquet file stay unpacked. Other cells are read again when rows are written.
import { asInputError } from "../parser-error.js";
import type { ReadOptions, Recording } from "../recording.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";
import { checkPages } from "./check-pages.js";
import { columnsOf, type ParquetColumn } from "./columns.js";
import { openParquet, type ParquetFile } from "./file.js";
import { ascendingOrder } from "./order.js";
import { groupsOf } from "./pages.js";

export async function readParquet(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  const unreadable = (error: unknown): Error => asInputError(error, name, "is not a readable Parquet file");
  try {
    const file = await openParquet(name, bytes);
    checkPages(file);
    return recordingOf(name, file, options, unreadable);
  } catch (error) {
    throw unreadable(error);
  }
}

function recordingOf(
  name: string,
  file: ParquetFile,
  options: ReadOptions,
  unreadable: (error: unknown) => Error,
): Recording {
  const columns = columnsOf(file);
  const count = groupsOf(file).reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
  checkTableSize(name, count, columns.length);
  const names = columns.map((column) => column.name);
  const { recording, positionOf } = fromCells(name, "parquet", { names, count, rowAt: rowReader(columns) }, options);
  return {
    ...recording,
    columnTypes: new Map(columns.map((column) => [column.name, column.type ?? "string"])),
    async select(rows) {
      const order = ascendingOrder(rows);
      const table = await recording
        .select(order.map((i) => rows[i]))
        .catch((error) => Promise.reject(unreadable(error)));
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
        throw unreadable(error);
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
