// A random sample of a view's windows, among which each new window looks for its like.
import { runner } from "../generated/kernel.js";
import { sortedPresent } from "../numbers.js";
import {
  EMPTY_NORM,
  ENTRY_WORDS,
  encode,
  GROUP,
  NORM_WORD,
  POINTS,
  POSITION_WORD,
  UNIT,
  wordOf,
  wordsIn,
} from "../windows/packed.js";
import { Reservoir } from "./reservoir.js";

/** In entries. */
const LEAST_ROOM = 128;

/** Fills in the points of a window, and gives its position. NaN if it has a missing figure. */
export type Describe = (window: number, points: Float64Array) => number;

export interface Search {
  /** Whether the windows may be among those that were learned. Then none is compared with one that it overlaps. */
  readonly skipsOwn: boolean;
  /** A distance under this is of no interest, and is given as 0. That ends most searches early. */
  readonly enough: number;
}

const points = /* @__PURE__ */ new Float64Array(POINTS);

export class Library {
  size = 0;
  #words: Int32Array = new Int32Array(0);
  readonly #reservoir: Reservoir;
  /** New entries, one after another, and their slots. */
  #waiting: Int32Array = new Int32Array(0);
  #slots: number[] = [];

  constructor(capacity: number, horizon: number) {
    this.#reservoir = new Reservoir(capacity, horizon);
  }

  /** Those that it keeps take part once it is settled. */
  offer(count: number, describe: Describe): void {
    this.#reservoir.offer(count, (window, slot) => {
      const at = this.#slots.length * ENTRY_WORDS;
      this.#waiting = withRoom(this.#waiting, at);
      if (encode(points, describe(window, points), this.#waiting, at)) this.#slots.push(slot);
    });
  }

  /** Gives how many entries are new. */
  settle(): number {
    const [waiting, slots] = [this.#waiting, this.#slots];
    for (let i = 0; i < slots.length; i++) {
      const slot = Math.min(slots[i], this.size);
      if (slot === this.size) this.#grow();
      for (let word = 0; word < ENTRY_WORDS; word++) this.#words[wordOf(slot, word)] = waiting[i * ENTRY_WORDS + word];
    }
    if (waiting.length > LEAST_ROOM * ENTRY_WORDS) this.#waiting = new Int32Array(0);
    this.#slots = [];
    return slots.length;
  }

  /** The root mean square difference of each window from its two nearest. */
  measure(count: number, describe: Describe, search: Search, distances: Float64Array): void {
    const missing: number[] = [];
    const fill = (queries: Int32Array): void => {
      for (let window = 0; window < count; window++) {
        if (!encode(points, describe(window, points), queries, window * ENTRY_WORDS)) missing.push(window);
      }
    };
    this.#search(count, fill, search, distances);
    for (const window of missing) distances[window] = Number.NaN;
  }

  /** The same for the windows of another, sorted. */
  distancesOf(probes: Library): Float64Array {
    const distances = new Float64Array(probes.size);
    const fill = (queries: Int32Array): void => {
      for (let at = 0; at < queries.length; at++) {
        queries[at] = probes.#words[wordOf(Math.floor(at / ENTRY_WORDS), at % ENTRY_WORDS)];
      }
    };
    this.#search(probes.size, fill, { skipsOwn: true, enough: 0 }, distances);
    return sortedPresent(distances);
  }

  /** The mean size of its windows, on the scale of the distances. */
  meanNorm(): number {
    let sum = 0;
    for (let slot = 0; slot < this.size; slot++) sum += Math.sqrt(2 * this.#words[wordOf(slot, NORM_WORD)]);
    return sum / this.size / UNIT;
  }

  #search(
    count: number,
    fill: (queries: Int32Array) => void,
    { skipsOwn, enough }: Search,
    distances: Float64Array,
  ): void {
    const groups = Math.ceil(this.size / GROUP);
    const words = groups * GROUP * ENTRY_WORDS;
    runner.run(4 * (words + count * (ENTRY_WORDS + 2) + GROUP), (space) => {
      const [library, queries, keys] = [words, count * ENTRY_WORDS, GROUP].map((length) => wordsIn(space, length));
      const found = space.floats(count);
      library.set(this.#words.subarray(0, words));
      fill(queries);
      space.kernel.nearestTwo(library, groups, queries, count, skipsOwn, enough * UNIT, keys, found);
      for (let i = 0; i < count; i++) distances[i] = found[i] / UNIT;
    });
  }

  #grow(): void {
    const slot = this.size++;
    this.#words = withRoom(this.#words, slot * ENTRY_WORDS);
    if (slot % GROUP === 0) this.#words.fill(EMPTY_NORM, wordOf(slot, NORM_WORD), wordOf(slot, POSITION_WORD));
  }
}

/** With room for a further entry after `used` words. */
function withRoom(words: Int32Array, used: number): Int32Array {
  if (used < words.length) return words;
  const larger = new Int32Array(Math.max(LEAST_ROOM * ENTRY_WORDS, 2 * used));
  larger.set(words);
  return larger;
}
