// Kernels work in their own memory. The data under a batch of windows is copied there once, however much they overlap.
// That data is counted in units: rows, or blocks.
import type { Ranges } from "../ranges.js";

/** Windows and units in a batch. Together they stay in the second-level cache. */
export const BATCH_WINDOWS = 4096;
const BATCH_UNITS = 16_384;

/** Room for the data of a batch of windows that are `width` units long. */
export function batchUnits(width: number): number {
  return BATCH_UNITS + width;
}

/** The units of a series from `first` up to `stop`. */
interface Section {
  readonly series: number;
  readonly first: number;
  stop: number;
}

export class Batch {
  /** For each run of windows: where it starts in the copied data, and how many it has. */
  readonly spans: Uint32Array;
  /** For each run: its series, and its first window's number there. */
  origins: { series: number; first: number }[] = [];
  windows = 0;
  readonly #width: number;
  #sections: Section[] = [];
  #units = 0;

  /** `spans` needs room for two numbers per window. Each window is `width` units long. */
  constructor(spans: Uint32Array, width: number) {
    this.spans = spans;
    this.#width = width;
  }

  get spanCount(): number {
    return this.origins.length;
  }

  /** How many more consecutive windows fit; 0 or less when it is full. */
  get room(): number {
    return Math.min(BATCH_WINDOWS - this.windows, BATCH_UNITS - this.#units);
  }

  add(series: number, first: number, count: number): void {
    const stop = first + count - 1 + this.#width;
    const latest = this.#sections.at(-1);
    let offset = this.#units;
    if (latest?.series === series && latest.stop >= first) {
      offset -= latest.stop - first;
      latest.stop = stop;
    } else {
      this.#sections.push({ series, first, stop });
    }
    this.spans[2 * this.spanCount] = offset;
    this.spans[2 * this.spanCount + 1] = count;
    this.origins.push({ series, first });
    this.windows += count;
    this.#units = offset + stop - first;
  }

  /** Copies the batch's data. `source` gives a series' array, which has `doubles` for each unit. */
  copy(source: (series: number) => Float64Array, doubles: number, into: Float64Array): void {
    let written = 0;
    for (const { series, first, stop } of this.#sections) {
      const part = source(series).subarray(doubles * first, doubles * stop);
      into.set(part, written);
      written += part.length;
    }
  }

  clear(): void {
    this.origins = [];
    this.windows = 0;
    this.#sections = [];
    this.#units = 0;
  }
}

/** Fills `batch` with the windows of `ranges`, in order, again and again. Window w has the starts that round up to `w * size`. */
export function forEachBatch(ranges: Ranges, size: number, batch: Batch, visit: () => void): void {
  for (let range = 0; range < ranges.length; range++) {
    const last = Math.ceil(ranges.lasts[range] / size);
    let first = Math.ceil(ranges.firsts[range] / size);
    while (first <= last) {
      if (batch.room <= 0) {
        visit();
        batch.clear();
      }
      const count = Math.min(last + 1 - first, batch.room);
      batch.add(ranges.series[range], first, count);
      first += count;
    }
  }
  if (batch.windows > 0) visit();
}
