import { cellColumnsOf, channelsOf, type Schema } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { type LevelCache, type ReadRows, type RowsRequest, readBlock } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { blocksWithin, type Range } from "./selection.js";

/** The rows that are asked for, a block at a time. */
export async function* scan(file: ArchiveFile, request: RowsRequest): AsyncIterable<ReadRows> {
  const cache: LevelCache = new WeakMap();
  for await (const read of inOrder(blocksWithin(file, request), (placed) => readBlock(file, placed, request, cache))) {
    if (read) yield read;
  }
}

export function allColumns(schema: Schema, range: Range): RowsRequest {
  return { ...range, channels: channelsOf(schema).map(() => true), cells: cellColumnsOf(schema).map(() => true) };
}

/** The times and the groups alone. */
export function clockOnly(schema: Schema, range: Range): RowsRequest {
  return { ...range, channels: channelsOf(schema).map(() => false), cells: cellColumnsOf(schema).map(() => false) };
}

export function numberAt({ numbers }: Pick<ReadRows, "numbers">, row: number): number {
  return typeof numbers === "number" ? numbers + row : numbers[row];
}
