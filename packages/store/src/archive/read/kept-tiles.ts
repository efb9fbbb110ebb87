// The bytes of the tiles that were read last, for a reader that comes back to the same places.
import type { Tile } from "../directory.js";

export class KeptTiles {
  /** The least recently used first. */
  readonly #bytes = new Map<Tile, Uint8Array>();
  #room: number;

  constructor(budget: number) {
    this.#room = budget;
  }

  /** Each tile's bytes. `fetch` is asked for those that are not kept. */
  async get(
    tiles: readonly Tile[],
    fetch: (lacking: Tile[]) => Promise<Map<Tile, Uint8Array>>,
  ): Promise<Map<Tile, Uint8Array>> {
    const found = new Map<Tile, Uint8Array>();
    for (const tile of tiles) {
      const bytes = this.#bytes.get(tile);
      if (bytes) found.set(tile, bytes);
    }
    // Copies, since a tile is a part of a larger read, all of which it would keep.
    for (const [tile, bytes] of await fetch(tiles.filter((tile) => !found.has(tile)))) found.set(tile, bytes.slice());
    for (const [tile, bytes] of found) this.#keep(tile, bytes);
    return found;
  }

  #keep(tile: Tile, bytes: Uint8Array): void {
    if (!this.#bytes.delete(tile)) this.#room -= tile.length;
    this.#bytes.set(tile, bytes);
    for (const oldest of this.#bytes.keys()) {
      if (this.#room >= 0) return;
      this.#bytes.delete(oldest);
      this.#room += oldest.length;
    }
  }
}
