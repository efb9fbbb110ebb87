// A copy of an archive without the bytes that appends have left unused. Tiles are copied as they are.
import { contentOf, type Place } from "../container.js";
import { type Block, type PageEntry, type Summary, tilesOf } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { fetchTiles } from "../read/fetch-tiles.js";
import type { Schema } from "../schema.js";
import { type BytesOf, Output } from "./output.js";

export type Write = (chunks: Uint8Array[]) => Promise<void>;

/** Passes the bytes to `write` a block at a time, and returns the place of the root. `file` is of no use afterwards. */
export async function copyCompactly(
  file: ArchiveFile,
  write: Write,
  version: number,
  { schema, late }: { schema: Schema; late: number | undefined } = { schema: file.schema, late: file.root.late },
): Promise<Place> {
  const { root } = file;
  const output = Output.forNewFile(schema, version);
  const bytesIn = async (part: Block | Summary): Promise<BytesOf> => {
    const fetched = await fetchTiles(file.source, tilesOf(part));
    return (tile) => fetched.get(tile) as Uint8Array;
  };
  const pages: PageEntry[] = [];
  let open: { blocks: Block[]; summary: Summary | undefined } = { blocks: [], summary: undefined };
  for (const [p, page] of file.pages.entries()) {
    const blocks: Block[] = [];
    for (const { block, firstRow } of await page.blocks()) {
      blocks.push(output.addBlock(block, firstRow, root.isFine, await bytesIn(block)));
      await write(output.take());
    }
    const summary = page.summary && output.addSummary(page.summary, await bytesIn(page.summary));
    if (p < root.pages.length) pages.push({ ...root.pages[p], ...output.addPage(blocks), summary });
    else open = { blocks, summary };
  }
  const place = output.addRoot({ ...root, ...open, pages, unused: 0, late, splices: [] }, schema);
  await write(output.take());
  return place;
}

/** Throws if a tile of rows is damaged, which a copy would hide. */
export async function checkTiles(file: ArchiveFile): Promise<void> {
  for (const page of file.pages) {
    for (const { block, firstRow } of await page.blocks()) {
      const fetched = await fetchTiles(
        file.source,
        tilesOf(block).filter((tile) => !("bucketRows" in tile)),
      );
      file.guarded("a block", firstRow, firstRow + block.count, () => [...fetched.values()].map(contentOf));
    }
  }
}
