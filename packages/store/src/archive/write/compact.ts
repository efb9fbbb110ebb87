// A copy of an archive without the bytes that appends have left unused. Tiles are copied as they are.
import { frameOf, headOf, type Place } from "../container.js";
import { type Block, type PageEntry, type Summary, type Tile, tilesOf } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { fetchTiles } from "../read/fetch-tiles.js";
import { Output } from "./output.js";
import { packBlock, packRoot } from "./pack-directory.js";

/** Passes the bytes to `write` a block at a time, and returns the place of the root. */
export async function copyCompactly(file: ArchiveFile, write: (chunks: Uint8Array[]) => Promise<void>): Promise<Place> {
  const { root } = file;
  const output = new Output(0);
  output.add(headOf(file.schema));
  const bytesIn = async (part: Block | Summary): Promise<(tile: Tile) => Uint8Array> => {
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
    const summary = page.summary && output.addTiles(page.summary, await bytesIn(page.summary));
    if (p < root.pages.length) pages.push({ ...root.pages[p], ...output.add(frameOf(blocks.map(packBlock))), summary });
    else open = { blocks, summary };
  }
  const place = output.add(frameOf(packRoot({ ...root, ...open, pages, unused: 0 })));
  await write(output.take());
  return place;
}
