// What has been decoded lately, of any number of archives, within one budget.
import type { Tile } from "../directory.js";
import type { ArchiveFile, Contents } from "../read/archive-file.js";

/** In doubles. More would spare a second reading where many groups share their tiles. */
const BUDGET = 2 ** 21;
/** What an entry takes beyond its numbers. */
const OVERHEAD = 64;

export interface Wanted<Value> {
  readonly tile: Tile;
  /** About how many doubles the value holds. */
  readonly size: number;
  decode(contents: Contents): Value;
}

export class TileCache {
  /** The least recently used first. */
  readonly #entries = new Map<object, { value: Promise<unknown>; size: number }>();
  #size = 0;

  has(tile: Tile): boolean {
    return this.#entries.has(tile);
  }

  /** Those that are lacking are fetched together. */
  tiles<Value>(file: ArchiveFile, wanted: readonly Wanted<Value>[]): Promise<Value[]> {
    const lacking = new Set(wanted.map(({ tile }) => tile).filter((tile) => !this.#entries.has(tile)));
    const fetched = file.fetch(lacking);
    const values = wanted.map(({ tile, size, decode }) => this.#use(tile, size, () => fetched.then(decode)));
    this.#trim();
    return Promise.all(values);
  }

  /** For what is made from tiles. */
  made<Value>(key: object, size: number, make: () => Promise<Value>): Promise<Value> {
    const value = this.#use(key, size, make);
    this.#trim();
    return value;
  }

  #use<Value>(key: object, size: number, make: () => Promise<Value>): Promise<Value> {
    const known = this.#entries.get(key);
    const entry = known ?? { value: make(), size: size + OVERHEAD };
    if (!known) this.#size += entry.size;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value as Promise<Value>;
  }

  #trim(): void {
    for (const [key, { size }] of this.#entries) {
      if (this.#size <= BUDGET) return;
      this.#entries.delete(key);
      this.#size -= size;
    }
  }
}
