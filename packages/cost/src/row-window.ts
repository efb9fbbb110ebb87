import type { FlatMemory } from "@mrpyca/runtime";
import { evenRows } from "./flat-rows.js";

/** A window of this many doubles stays in the second-level cache. With many channels it still has this many rows. */
const WINDOW_FLOATS = 60_000;
const LEAST_ROWS = 1000;

/** Consecutive rows in flat memory. A series streams through it, and so is never copied whole. */
export class RowWindow {
  /** A column of times and then one for each channel, each `pitch` long. Without times, the first counts from 0. */
  readonly columns: Float64Array;
  readonly pitch: number;
  /** The rows that it holds. */
  first = 0;
  last = -1;
  readonly #sources: readonly (Float64Array | undefined)[];

  constructor(
    memory: FlatMemory,
    { rows, time, channels }: { rows: number; time: Float64Array | undefined; channels: readonly Float64Array[] },
  ) {
    this.#sources = [time, ...channels];
    this.pitch = Math.min(rows, Math.max(LEAST_ROWS, Math.floor(WINDOW_FLOATS / this.#sources.length)));
    this.columns = memory.floats(this.pitch * this.#sources.length);
    if (!time) this.columns.set(evenRows(memory, this.pitch - 1));
  }

  /** Takes in the rows from `first` to `last`, or as many as fit. Those that it holds already are not copied again. */
  hold(first: number, last: number): void {
    if (first >= this.first && last <= this.last) return;
    if (first < this.first || first > this.last + 1 || last >= this.first + this.pitch) {
      this.first = first;
      this.last = first - 1;
    }
    const from = this.last + 1;
    this.last = Math.min(last, this.first + this.pitch - 1);
    for (let column = 0; column < this.#sources.length; column++) {
      const values = this.#sources[column];
      if (values) this.columns.set(values.subarray(from, this.last + 1), column * this.pitch + from - this.first);
    }
  }
}
