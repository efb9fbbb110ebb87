// Several tiles in as few reads as is thrifty.
import type { Tile } from "../directory.js";
import type { RangeSource } from "./source.js";

/** Tiles with no more than this between them are read together: a request's headers take about as much. */
const LARGEST_GAP = 1024;

/** Each tile's bytes as they are in the file. Where the file ends early, they are too few. */
export async function fetchTiles(source: RangeSource, tiles: Iterable<Tile>): Promise<Map<Tile, Uint8Array>> {
  const spans: { start: number; stop: number; tiles: Tile[] }[] = [];
  for (const tile of [...tiles].filter(({ inline }) => !inline).sort((a, b) => a.offset - b.offset)) {
    const last = spans.at(-1);
    if (last && tile.offset - last.stop <= LARGEST_GAP) {
      last.stop = Math.max(last.stop, tile.offset + tile.length);
      last.tiles.push(tile);
    } else {
      spans.push({ start: tile.offset, stop: tile.offset + tile.length, tiles: [tile] });
    }
  }
  const fetched = new Map<Tile, Uint8Array>();
  const read = async ({ start, stop, tiles: own }: (typeof spans)[number]): Promise<void> => {
    const bytes = await source.read(start, stop - start);
    for (const tile of own) fetched.set(tile, bytes.subarray(tile.offset - start, tile.offset - start + tile.length));
  };
  for await (const _ of inOrder(spans, read));
  return fetched;
}

/** So many pieces of work wait for their bytes at once. */
const AHEAD = 4;

/** The results in the order of the items, with a few of them started early. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  work: (item: Item) => Promise<Result>,
): AsyncIterable<Result> {
  const started: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A failure is thrown when its turn comes.
    result.catch(() => {});
    if (started.push(result) === AHEAD) yield await (started.shift() as Promise<Result>);
  }
  for (const result of started) yield await result;
}
