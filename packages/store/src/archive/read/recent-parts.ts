// The tiles and the pages of an archive that were read last, within one budget: for a reader that roams, and comes back.
import { type Tile, tilesOf } from "../directory.js";
import type { PlacedBlock } from "./salvage.js";

/** As objects, a page takes about this many bytes for each tile that it lists. */
const BYTES_PER_LISTED_TILE = 110;

export class RecentParts {
  /** By offset, the least recently used first. */
  readonly #parts = new Map<number, { readonly part: unknown; readonly bytes: number }>();
  #room: number;

  /** In bytes of memory. */
  constructor(budget: number) {
    this.#room = budget;
  }

  /** Each tile's bytes. `fetch` is asked for those that are not at hand. */
  async tiles(
    tiles: readonly Tile[],
    fetch: (lacking: Tile[]) => Promise<Map<Tile, Uint8Array>>,
  ): Promise<Map<Tile, Uint8Array>> {
    const found = new Map<Tile, Uint8Array>();
    for (const tile of tiles.filter(({ inline }) => !inline)) {
      const known = this.#parts.get(tile.offset);
      if (known) found.set(tile, known.part as Uint8Array);
    }
    // Copies, since a tile is a part of a larger read, all of which it would keep.
    for (const [tile, bytes] of await fetch(tiles.filter((tile) => !found.has(tile)))) found.set(tile, bytes.slice());
    for (const [{ offset }, bytes] of found) this.#keep(offset, bytes, bytes.length);
    return found;
  }

  /** The blocks of the page whose frame lies there. */
  async page({ offset }: Tile, load: () => Promise<PlacedBlock[]>): Promise<PlacedBlock[]> {
    const blocks = (this.#parts.get(offset)?.part as PlacedBlock[] | undefined) ?? (await load());
    const tiles = blocks.reduce((sum, { block }) => sum + tilesOf(block).length, 0);
    this.#keep(offset, blocks, BYTES_PER_LISTED_TILE * tiles);
    return blocks;
  }

  #keep(offset: number, part: unknown, bytes: number): void {
    if (!this.#parts.has(offset)) this.#room -= bytes;
    // Setting it again after deleting it makes it the newest.
    this.#parts.delete(offset);
    this.#parts.set(offset, { part, bytes });
    for (const [oldest, { bytes: freed }] of this.#parts) {
      if (this.#room >= 0 || oldest === offset) return;
      this.#parts.delete(oldest);
      this.#room += freed;
    }
  }
}
