// The rows that are asked for in order of time, in memory that grows only with how far blocks overlap.
import { firstWhere } from "@mrpyca/series/internal";
import { inTimeOrder, joinRows, type Rows, roughTimes, sliceRows } from "../rows.js";
import type { ArchiveFile } from "./archive-file.js";
import { type LevelCache, type RowsRequest, readBlock } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { allBlocksOf } from "./selection.js";

/** What is left of a block, in order of time. */
interface Rest {
  readonly firstRow: number;
  rows: Rows;
}

/** Rows of one time keep their order. The archive must have times. */
export async function* scanByTime(file: ArchiveFile, request: RowsRequest): AsyncIterable<Rows> {
  const blocks = await allBlocksOf(file, request);
  blocks.sort((a, b) => a.block.earliest - b.block.earliest);
  const cache: LevelCache = new WeakMap();
  const reads = inOrder(blocks.keys(), async (b) => ({ b, read: await readBlock(file, blocks[b], request, cache) }));
  let rests: Rest[] = [];
  for await (const { b, read } of reads) {
    if (read) rests.push({ firstRow: blocks[b].firstRow, rows: inTimeOrder(read.rows) });
    rests.sort((one, other) => one.firstRow - other.firstRow);
    const ready = rests.flatMap((rest) => takeBefore(rest, blocks[b + 1]?.block.earliest ?? Number.POSITIVE_INFINITY));
    rests = rests.filter(({ rows }) => rows.count > 0);
    if (ready.length > 0) yield inTimeOrder(joinRows(ready));
  }
}

function takeBefore(rest: Rest, time: number): Rows[] {
  const { rows } = rest;
  const count = firstWhere(0, rows.count, (row) => roughTimes(sliceRows(rows, row, row + 1), 0)[0] >= time);
  if (count === 0) return [];
  rest.rows = sliceRows(rows, count);
  return [sliceRows(rows, 0, count)];
}
