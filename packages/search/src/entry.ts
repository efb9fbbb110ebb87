import { type ChannelKind, type Group, InputError, type Series } from "@mrpyca/series";
import { checkSeries, interruptionsOf, isSearchedAsStored, onLineScale } from "@mrpyca/series/internal";
import { blocksIn, blocksOf, joinBlocks, STORED_BLOCK } from "./blocks.js";

/** A series that is kept elsewhere. Its summary is read first, and its rows only if the summary cannot rule it out. */
export interface StoredSeries {
  readonly rows: number;
  readonly names: readonly string[];
  /** Set this if the series has groups, angles or a log scale. Its rows are then read when the index is made. */
  readonly eager?: boolean | undefined;
  /** What `summarize` gave for the series. */
  loadSummary(): Series;
  load(): Series;
}

/** Which of the series that were given an entry is, and which of its groups. */
export interface Origin {
  readonly position: number;
  readonly group: Group | undefined;
}

/** One series or group, on its line scale, with the levels built so far. */
export class Entry {
  readonly rows: number;
  readonly names: readonly string[];
  readonly origin: Origin;
  /** From before the line scale. Undefined for a stored series, whose channels have none. */
  readonly kinds: readonly ChannelKind[] | undefined;
  readonly #stored: StoredSeries | undefined;
  #series: Series | undefined;
  #summary: Series | undefined;
  #interruptions: Uint32Array | undefined;
  /** By the logarithm of the block size, then by channel. */
  readonly levels: Float64Array[][] = [];

  constructor(item: Series | StoredSeries, origin: Origin) {
    this.origin = origin;
    this.kinds = "load" in item ? undefined : item.kinds;
    this.rows = item.rows;
    this.names = item.names;
    if ("load" in item) this.#stored = item;
    else this.#series = onLineScale(item);
  }

  get loaded(): boolean {
    return this.#series !== undefined;
  }

  get series(): Series {
    this.#series ??= this.#checked((this.#stored as StoredSeries).load(), this.rows, this.names.length);
    return this.#series;
  }

  /** The rows that no window reaches from the row before. */
  get interruptions(): Uint32Array {
    this.#interruptions ??= interruptionsOf(this.series);
    return this.#interruptions;
  }

  /** `size` is a power of two. */
  blocks(channel: number, size: number): Float64Array {
    const height = 31 - Math.clz32(size);
    this.levels[height] ??= [];
    this.levels[height][channel] ??= this.#build(channel, size);
    return this.levels[height][channel];
  }

  #build(channel: number, size: number): Float64Array {
    if (size > STORED_BLOCK) {
      return joinBlocks(this.blocks(channel, STORED_BLOCK), STORED_BLOCK, size / STORED_BLOCK, this.rows);
    }
    if (size < STORED_BLOCK || !this.#stored) return blocksOf(this.series.channels[channel], size);
    this.#summary ??= this.#checked(this.#stored.loadSummary(), Math.ceil(this.rows / size), 2 * this.names.length);
    return blocksIn(this.#summary, channel);
  }

  #checked(series: Series, rows: number, channels: number): Series {
    checkSeries(series, "stored series");
    if (!isSearchedAsStored(series)) {
      throw new InputError("A stored series with groups, angles or a log scale must be marked as eager.");
    }
    if (series.rows === rows && series.channels.length === channels) return series;
    throw new InputError(
      `A stored series has ${series.rows} rows of ${series.channels.length} channels, not ${rows} of ${channels}.`,
    );
  }
}
