// Late rows of an archive whose root does not count them, as that of version 2 does not.
import { LatestTimes } from "../latest-times.js";
import { isDated } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { readBlock } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { clockOnly } from "./scan.js";
import { allBlocksOf, type BlockOfPage, EVERYTHING } from "./selection.js";

/**
 * Reads every time if that takes at most `mostBytes`. Otherwise it reads where appended late rows show, and may miss others:
 * at the end, and where two blocks overlap in time.
 */
export async function countLateRows(file: ArchiveFile, mostBytes: number = Number.POSITIVE_INFINITY): Promise<number> {
  if (file.root.late !== undefined || !isDated(file.schema)) return file.root.late ?? 0;
  const all = await allBlocksOf(file);
  const blocks = lastWithin(all, mostBytes).length === all.length ? all : lastWithin(suspects(all), mostBytes);
  const request = clockOnly(file.schema, EVERYTHING);
  const latest = new LatestTimes();
  let late = 0;
  for await (const read of inOrder(blocks, (placed) => readBlock(file, placed, request, new WeakMap()))) {
    if (read) late += latest.lateAmong(read.rows).length;
  }
  return late;
}

function suspects(blocks: readonly BlockOfPage[]): BlockOfPage[] {
  const overlapsNext = (b: number): boolean => blocks[b + 1]?.block.earliest < blocks[b]?.block.latest;
  return blocks.filter((_, b) => b === blocks.length - 1 || overlapsNext(b - 1) || overlapsNext(b));
}

/** The last blocks, as many as have their times and groups in `mostBytes`. */
function lastWithin(blocks: readonly BlockOfPage[], mostBytes: number): readonly BlockOfPage[] {
  let bytes = 0;
  const lastBeyond = blocks.findLastIndex(({ block: { tracks, members } }) => {
    for (const tile of [...tracks[0].tiles, ...(members ? [members] : [])]) bytes += tile.inline ? 0 : tile.length;
    return bytes > mostBytes;
  });
  return blocks.slice(lastBeyond + 1);
}
