// What has been fetched and decoded lately, of any number of archives, within one budget.
import type { Tile } from "../directory.js";
import type { ArchiveFile, Contents } from "../read/archive-file.js";

/** In doubles. More would spare a second reading where many groups share their tiles. */
const BUDGET = 2 ** 21;
/** What an entry takes beyond its numbers. */
const OVERHEAD = 64;
/** The bytes of tiles are kept too: those that were fetched ahead, and those whose values may be needed again. */
const FETCHED_BYTES = 2 ** 24;
/** A tile counts as at least this many. */
const LEAST_BYTES = 256;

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
  /** The oldest first. */
  readonly #fetched = new Map<Tile, Promise<Contents>>();
  #fetchedBytes = 0;

  has(tile: Tile): boolean {
    return this.#entries.has(tile);
  }

  /**
   * Starts to fetch those that are lacking, together. Tiles with no more than `largestGap` bytes between them take one read.
   * A failure is thrown where a tile is used.
   */
  prefetch(file: ArchiveFile, tiles: readonly Tile[], largestGap?: number): void {
    this.#fetch(file, tiles, largestGap);
  }

  /** Those that are lacking are fetched together. */
  tiles<Value>(file: ArchiveFile, wanted: readonly Wanted<Value>[]): Promise<Value[]> {
    const fetched = this.#fetch(
      file,
      wanted.map(({ tile }) => tile),
    );
    const values = wanted.map(({ tile, size, decode }, i) =>
      this.#use(tile, size, () => (fetched[i] as Promise<Contents>).then(decode)),
    );
    this.#trim();
    return Promise.all(values);
  }

  /** For tiles that are decoded only once, so that their values need not be kept. Undefined for one that has been decoded. */
  contents(file: ArchiveFile, tiles: readonly Tile[]): Promise<(Contents | undefined)[]> {
    return Promise.all(this.#fetch(file, tiles));
  }

  /** What gives the content of each tile that is not decoded. */
  #fetch(file: ArchiveFile, tiles: readonly Tile[], largestGap?: number): (Promise<Contents> | undefined)[] {
    const lacking = new Set(tiles.filter((tile) => !this.#entries.has(tile) && !this.#fetched.has(tile)));
    if (lacking.size > 0) {
      const contents = file.fetch(lacking, largestGap);
      contents.catch(() => {});
      for (const tile of lacking) {
        this.#fetched.set(tile, contents);
        this.#fetchedBytes += Math.max(LEAST_BYTES, tile.length);
      }
    }
    const found = tiles.map((tile) => this.#fetched.get(tile));
    for (const tile of this.#fetched.keys()) {
      if (this.#fetchedBytes <= FETCHED_BYTES) break;
      this.#fetched.delete(tile);
      this.#fetchedBytes -= Math.max(LEAST_BYTES, tile.length);
    }
    return found;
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
