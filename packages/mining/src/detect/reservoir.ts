// A random sample of a stream, in fixed memory (Vitter, 1985). It is the same on every run, however the stream is cut up.
import { fixedRandom } from "../numbers.js";

/** Decides which items are kept, and in which slot. Past `horizon` items, old ones fade. */
export class Reservoir {
  readonly #size: number;
  readonly #horizon: number;
  #seen = 0;
  /** The next item to be kept. */
  #due = 0;
  readonly #random = fixedRandom();

  constructor(size: number, horizon: number) {
    this.#size = size;
    this.#horizon = Math.max(horizon, 2 * size);
  }

  /** Of the next `count` items, passes those that are kept to `keep`. */
  offer(count: number, keep: (item: number, slot: number) => void): void {
    const size = this.#size;
    while (this.#due < this.#seen + count) {
      const due = this.#due;
      keep(due - this.#seen, due < size ? due : Math.floor(this.#random() * size));
      const chance = size / Math.min(due + 2, this.#horizon);
      this.#due += chance >= 1 ? 1 : 1 + Math.floor(Math.log(this.#random()) / Math.log1p(-chance));
    }
    this.#seen += count;
  }
}

/** A sample is sorted again once this share of it is new. */
const STALE_SHARE = 1 / 3;

/** A sample of numbers. Missing ones are passed over. */
export class Sample {
  /** As it was when it was last settled. */
  sorted: Float64Array = new Float64Array(0);
  readonly #reservoir: Reservoir;
  readonly #values: number[] = [];
  #changes = 0;

  constructor(size: number, horizon: number) {
    this.#reservoir = new Reservoir(size, horizon);
  }

  offer(count: number, valueAt: (item: number) => number): void {
    this.#reservoir.offer(count, (item, slot) => {
      const value = valueAt(item);
      if (Number.isNaN(value)) return;
      this.#values[Math.min(slot, this.#values.length)] = value;
      this.#changes++;
    });
  }

  /** Whether `sorted` has changed. */
  settle(): boolean {
    if (this.#changes <= STALE_SHARE * this.sorted.length) return false;
    this.sorted = new Float64Array(this.#values).sort();
    this.#changes = 0;
    return true;
  }
}
