import { InputError, type Series } from "@mrpyca/series";
import { checkSeries, show } from "@mrpyca/series/internal";
import { blocksOf, joinBlocks, STORED_BLOCK } from "./blocks.js";
import { type Shelf, shelve } from "./nearest/shelf.js";

/** A series that is kept elsewhere. Its summary is read first, and its rows only if the summary cannot rule it out. */
export interface StoredSeries {
  readonly rows: number;
  readonly names: readonly string[];
  /** What `summarize` gave for the series. */
  loadSummary(): Series;
  load(): Series;
}

/** Series made ready for any query. It holds them without copying. */
export interface SearchIndex {
  /** How many series there are. */
  readonly size: number;
  /** The memory that the index's own levels take so far. Some are built by the first query that needs them. */
  readonly bytes: number;
}

/** One series, with the levels built so far. */
export class Entry {
  readonly rows: number;
  readonly names: readonly string[];
  readonly #stored: StoredSeries | undefined;
  #series: Series | undefined;
  #summary: Series | undefined;
  /** By the logarithm of the block size, then by channel. */
  readonly levels: Float64Array[][] = [];

  constructor(item: Series | StoredSeries) {
    this.rows = item.rows;
    this.names = item.names;
    if ("load" in item) this.#stored = item;
    else this.#series = item;
  }

  get loaded(): boolean {
    return this.#series !== undefined;
  }

  get series(): Series {
    this.#series ??= this.#checked((this.#stored as StoredSeries).load(), this.rows, this.names.length);
    return this.#series;
  }

  /** `size` is a power of two. */
  blocks(channel: number, size: number): Float64Array {
    const height = 31 - Math.clz32(size);
    this.levels[height] ??= [];
    this.levels[height][channel] ??= this.#build(channel, size);
    return this.levels[height][channel];
  }

  #build(channel: number, size: number): Float64Array {
    if (size > STORED_BLOCK)
      return joinBlocks(this.blocks(channel, STORED_BLOCK), STORED_BLOCK, size / STORED_BLOCK, this.rows);
    if (size < STORED_BLOCK || !this.#stored) return blocksOf(this.series.channels[channel], size);
    this.#summary ??= this.#checked(this.#stored.loadSummary(), Math.ceil(this.rows / size), 2 * this.names.length);
    const { channels, rows } = this.#summary;
    return new Float64Array(2 * rows).map((_, i) => channels[2 * channel + (i & 1)][i >> 1]);
  }

  #checked(series: Series, rows: number, channels: number): Series {
    checkSeries(series, "stored series");
    if (series.rows === rows && series.channels.length === channels) return series;
    throw new InputError(
      `A stored series has ${series.rows} rows of ${series.channels.length} channels, not ${rows} of ${channels}.`,
    );
  }
}

export class Index implements SearchIndex {
  readonly entries: readonly Entry[];
  /** The series that have the same length and channels, for whole-series search. */
  readonly shelves: readonly Shelf[];

  constructor(entries: Entry[]) {
    this.entries = entries;
    this.shelves = shelve(entries);
  }

  get size(): number {
    return this.entries.length;
  }

  get bytes(): number {
    const arrays = [
      ...this.entries.flatMap(({ levels }) => levels.flat()),
      ...this.shelves.flatMap((shelf) => shelf.arrays()),
    ];
    return arrays.reduce((sum, array) => sum + array.byteLength, 0);
  }
}

/** An index of recordings or of a collection. One index serves every query length, channel subset and distance. */
export function createIndex(list: readonly (Series | StoredSeries)[]): SearchIndex {
  if (!Array.isArray(list))
    throw new InputError(`createIndex takes an array of series, but got ${show(list)}. For one, write [series].`);
  const entries = list.map((item, i) => {
    if (typeof item?.load !== "function") checkSeries(item, `series at position ${i}`);
    return new Entry(item);
  });
  const index = new Index(entries);
  for (const entry of entries) if (entry.loaded) entry.names.forEach((_, c) => void entry.blocks(c, STORED_BLOCK));
  for (const shelf of index.shelves) {
    if (shelf.members.length > 1 && shelf.members.every((member) => entries[member].loaded))
      shelf.names.forEach((_, c) => void shelf.outlines(c, true));
  }
  return index;
}

export function checkIndex(index: SearchIndex): Index {
  if (index instanceof Index) return index;
  throw new InputError(`The index must come from createIndex([series]), but is ${show(index)}.`);
}
