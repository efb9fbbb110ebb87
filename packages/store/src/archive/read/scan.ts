import type { Helpers } from "../helpers.js";
import { cellColumnsOf, channelsOf, type Schema } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { type FetchedBlock, fetchBlock, type LevelCache, type ReadRows, type RowsRequest } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { blocksWithin, type Range } from "./selection.js";

/** The bytes of so many blocks are asked for ahead. They are small beside the rows of one. */
const BLOCKS_IN_FLIGHT = 12;
/** A thread takes about as long to start as this many values take to decode. */
const HELPED_VALUES = 2 ** 24;

/** The rows that are asked for, a block at a time. */
export async function* scan(file: ArchiveFile, request: RowsRequest): AsyncIterable<ReadRows> {
  let rows = 0;
  const decode = (block: FetchedBlock): Promise<ReadRows | undefined> => {
    rows += block.count;
    return block.decode(undefined, helpersFor(file, request, rows));
  };
  for await (const read of inOrder(fetchBlocks(file, request), decode)) {
    if (read) yield read;
  }
}

export async function* fetchBlocks(file: ArchiveFile, request: RowsRequest): AsyncIterable<FetchedBlock> {
  const cache: LevelCache = new WeakMap();
  const blocks = blocksWithin(file, request);
  for await (const block of inOrder(blocks, (placed) => fetchBlock(file, placed, request, cache), BLOCKS_IN_FLIGHT)) {
    if (block) yield block;
  }
}

/** None unless so many rows of the request are worth them. */
export function helpersFor({ helpers }: ArchiveFile, { channels }: RowsRequest, rows: number): Helpers | undefined {
  return rows * channels.filter(Boolean).length >= HELPED_VALUES ? helpers : undefined;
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
