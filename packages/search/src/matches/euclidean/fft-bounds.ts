// Where bounds do not prune, every window's dot product with the query comes from the FFT, as in Mueen's MASS. That
// gives its distance up to rounding; less that rounding it is a bound, which leaves only the matches themselves.
import type { Workspace } from "@mrpyca/runtime";
import { type Kernel, runner } from "../../generated/kernel.js";
import { type Search, valuesOf } from "../search.js";
import { TWIDDLE_FLOATS, twiddlesFor } from "./twiddles.js";

/** Starts `first` to `last` of a series, few enough for one transform. */
export interface Chunk {
  series: number;
  first: number;
  last: number;
}

/** Real signals in one call of the kernel. */
export const SLOTS = 4;

/** A transform several times the query's length wastes little on overlap. For a long query, a smaller one stays in cache. */
const SMALLEST_TRANSFORM = 512;
const LONG_QUERY = 4096;
const TIMES_QUERY = 4;
const TIMES_LONG_QUERY = 2;

/** The rounding in one operation, with room to spare. */
const ROUNDING = 4 * Number.EPSILON;
/** A window's energy must be this many times its rounding to be worth anything. */
const RELIABLE = 100;
/** The rounding in the query's own sums, relative to their size. */
const SLACK = 1e-10;

export function transformSize(rows: number): number {
  const times = rows > LONG_QUERY ? TIMES_LONG_QUERY : TIMES_QUERY;
  return Math.max(SMALLEST_TRANSFORM, 2 ** Math.ceil(Math.log2(times * rows)));
}

/**
 * Calls `visit` with a lower bound on the squared distance of each start of each chunk, at every fourth place of an array;
 * or anything past the limit, where it is. `within` gives the starts that are not, counted from the chunk's first.
 */
export function boundChunks(
  search: Search,
  chunks: readonly Chunk[],
  visit: (chunk: Chunk, bounds: Float64Array, within: () => Uint32Array) => void,
): void {
  const size = transformSize(search.query.rows);
  const spectra = search.query.channels.length;
  // Five numbers for each row of each slot, a twiddle, and a complex number of each spectrum.
  const floats = (5 * SLOTS + TWIDDLE_FLOATS + 2 * spectra) * (size + 1);
  runner.run(8 * floats + 4 * size, (space) => {
    const starts = space.integers(size);
    const transformer = new Transformer(space, search, size);
    for (let next = 0; next < chunks.length; next += SLOTS) {
      const batch = chunks.slice(next, next + SLOTS);
      const bounds = transformer.bound(batch);
      batch.forEach((chunk, slot) => {
        const own = bounds.subarray(slot);
        const count = chunk.last - chunk.first + 1;
        visit(chunk, own, () => starts.subarray(0, space.kernel.listWithin(own, count, search.results.limit, starts)));
      });
    }
  });
}

/** One channel of the query. It is centred, so that a dot product does not depend on a window's level. */
interface Centred {
  readonly level: number;
  readonly energy: number;
  readonly spectrum: Float64Array;
}

/** The query's spectra in the kernel's memory, with room for a batch of chunks. */
class Transformer {
  readonly #kernel: Kernel;
  readonly #search: Search;
  readonly #size: number;
  readonly #twiddles: Float64Array;
  /** The chunks' values one after another; then side by side, where they are transformed; and their running sums. */
  readonly #slots: Float64Array;
  readonly #data: Float64Array;
  readonly #sums: Float64Array;
  readonly #terms: Float64Array;
  readonly #bounds: Float64Array;
  readonly #channels: Centred[];

  constructor(space: Workspace<Kernel>, search: Search, size: number) {
    this.#kernel = space.kernel;
    this.#search = search;
    this.#size = size;
    this.#twiddles = space.floats(TWIDDLE_FLOATS * size);
    this.#twiddles.set(twiddlesFor(size));
    this.#slots = space.floats(SLOTS * size);
    this.#data = space.floats(SLOTS * size);
    this.#sums = space.floats(2 * SLOTS * (size + 1));
    this.#terms = space.floats(3 * SLOTS);
    this.#bounds = space.floats(SLOTS * size);
    this.#channels = search.query.channels.map((values) => this.#centre(values, space.floats(2 * size)));
  }

  /** The bounds of up to four chunks, side by side. */
  bound(batch: readonly Chunk[]): Float64Array {
    const { rows, normalize } = this.#search.query;
    const size = this.#size;
    const count = size - rows + 1;
    const { limit } = this.#search.results;
    this.#bounds.fill(0, 0, SLOTS * count);
    this.#channels.forEach((channel, c) => {
      this.#load(batch, c);
      this.#kernel.interleave(this.#slots, size, this.#data, this.#sums);
      this.#kernel.correlate(this.#data, size, this.#twiddles, channel.spectrum);
      for (let slot = 0; slot < SLOTS; slot++) {
        const terms = normalize ? this.#normalisedTerms(channel, slot) : this.#rawTerms(channel, slot);
        for (let term = 0; term < terms.length; term++) this.#terms[term * SLOTS + slot] = terms[term];
      }
      if (normalize)
        this.#kernel.addNormalisedBounds(this.#data, this.#sums, count, rows, this.#terms, limit, this.#bounds);
      else this.#kernel.addRawBounds(this.#data, this.#sums, count, rows, this.#terms, this.#bounds);
    });
    return this.#bounds;
  }

  #centre(values: Float64Array, spectrum: Float64Array): Centred {
    const data = this.#data;
    let sum = 0;
    for (let row = 0; row < values.length; row++) sum += values[row] - values[0];
    const level = values[0] + sum / values.length;
    let energy = 0;
    data.fill(0);
    for (let row = 0; row < values.length; row++) {
      const centred = values[row] - level;
      energy += centred * centred;
      // The inverse transform leaves its result `size` times too large.
      data[SLOTS * row] = centred / this.#size;
    }
    this.#kernel.forward(data, this.#size, this.#twiddles);
    for (let i = 0; i < spectrum.length; i++) spectrum[i] = data[2 * i];
    return { level, energy, spectrum };
  }

  /** Spare slots repeat the first chunk. */
  #load(batch: readonly Chunk[], channel: number): void {
    const { rows } = this.#search.query;
    for (let slot = 0; slot < SLOTS; slot++) {
      const { series, first, last } = batch[slot] ?? batch[0];
      const values = valuesOf(this.#search, series, channel).subarray(first, last + rows);
      fillSlot(this.#slots.subarray(slot * this.#size, (slot + 1) * this.#size), values);
    }
  }

  /** A slot shares its transform, and so its rounding, with the one two along. This is the energy of both. */
  #energyWith(slot: number): number {
    const totalSquares = 2 * SLOTS * this.#size + SLOTS;
    return this.#sums[totalSquares + slot] + this.#sums[totalSquares + ((slot + 2) % SLOTS)];
  }

  /** The three terms that the kernel describes. */
  #normalisedTerms({ energy }: Centred, slot: number): number[] {
    const { rows } = this.#search.query;
    const rounding = ROUNDING * this.#size * this.#energyWith(slot);
    return [(rows + energy) * (1 - SLACK), RELIABLE * rounding, 4 * rows * rounding];
  }

  #rawTerms({ energy, level }: Centred, slot: number): number[] {
    const { rows } = this.#search.query;
    const theirs = this.#energyWith(slot);
    const rounding = ROUNDING * this.#size * theirs;
    // The query's mean is only as fine as its size allows, and what is left of it meets the window's mean.
    const coarse = ROUNDING * Math.abs(level);
    const slack = 4 * rounding + SLACK * energy + 2 * coarse * Math.sqrt(rows * theirs) + rows * coarse * coarse;
    const offset = this.#slots[slot * this.#size] - level;
    return [energy - slack, offset, 2 * coarse + SLACK * (Math.abs(offset) + Math.sqrt(theirs))];
  }
}

/** Missing values count as the first. Their windows get a meaningless bound, and are turned down when compared. */
function fillSlot(slot: Float64Array, values: Float64Array): void {
  slot.fill(Number.NaN, values.length).set(values);
  if (Number.isNaN(slot[0])) slot[0] = values.find((value) => !Number.isNaN(value)) ?? 0;
}
