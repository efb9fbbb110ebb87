import type { FlatMemory } from "@mrpyca/runtime";
import { runner } from "./generated/kernel.js";

/** A window of this many doubles stays in the second-level cache. With many channels it still has this many rows. */
const WINDOW_FLOATS = 30_000;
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
  readonly #rows: number;

  constructor(
    memory: FlatMemory,
    { rows, time, channels }: { rows: number; time: Float64Array | undefined; channels: readonly Float64Array[] },
    floats: number = WINDOW_FLOATS,
  ) {
    this.#sources = [time, ...channels];
    this.#rows = rows;
    this.pitch = Math.min(rows, Math.max(LEAST_ROWS, Math.floor(floats / this.#sources.length)));
    this.columns = memory.floats(this.pitch * this.#sources.length);
    if (!time) memory.kernelOf(runner).countUp(this.columns, this.pitch);
  }

  /** Moves to start at `first`, unless it holds the rows from there to `last` already. It may end before `last`. */
  hold(first: number, last: number): void {
    if (first >= this.first && last <= this.last) return;
    this.first = first;
    this.last = Math.min(this.#rows, first + this.pitch) - 1;
    this.#sources.forEach((values, column) => {
      if (values) this.columns.set(values.subarray(first, this.last + 1), column * this.pitch);
    });
  }
}
