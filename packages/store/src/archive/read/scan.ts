import { cellColumnsOf, channelsOf, type Schema } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { type LevelCache, type ReadRows, type Request, readBlock } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { blocksWithin, type Range } from "./selection.js";

/** The rows that are asked for, a block at a time. */
export async function* scan(file: ArchiveFile, request: Request): AsyncIterable<ReadRows> {
  const cache: LevelCache = new WeakMap();
  for await (const read of inOrder(blocksWithin(file, request), (placed) => readBlock(file, placed, request, cache))) {
    if (read) yield read;
  }
}

export function allColumns(schema: Schema, range: Range): Request {
  return { ...range, channels: channelsOf(schema).map(() => true), cells: cellColumnsOf(schema).map(() => true) };
}

/** The times and the groups alone. */
export function clockOnly(schema: Schema, range: Range): Request {
  return { ...range, channels: channelsOf(schema).map(() => false), cells: cellColumnsOf(schema).map(() => false) };
}

export function numberAt({ numbers }: ReadRows, row: number): number {
  return typeof numbers === "number" ? numbers + row : numbers[row];
}
