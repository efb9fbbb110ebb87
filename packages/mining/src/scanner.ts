// One window against all others, a chunk at a time. The Fourier transform gives every distance up to rounding, as in
// Mueen's MASS. Less that rounding it is a bound, and the few windows that it leaves are compared row by row.
import { TWIDDLE_FLOATS, transformSize, twiddlesFor } from "@mrpyca/search/internal";
import { comparingCost, transformCost } from "./cost-model.js";
import type { Problem } from "./request.js";
import type { Windows } from "./windows/windows.js";

/** Sections of rows in one transform. */
const SLOTS = 4;
/** The rounding in one stage of a transform, with room to spare. */
const ROUNDING = 8 * Number.EPSILON;

/** One channel of the window that is looked for. A dot product with rows of norm 1 is within `doubt`. */
interface Query {
  readonly spectrum: Float64Array;
  doubt: number;
}

/** One channel of a chunk's rows, as the transform takes them. */
interface Prepared {
  readonly slots: Float64Array;
  readonly norm: number;
}

export function scannerBytes({ length, leastSpreads }: Problem): number {
  return 8 * transformSize(length) * (TWIDDLE_FLOATS + 2 * SLOTS + 2 * leastSpreads.length);
}

export class Scanner {
  readonly chunks: number;
  readonly #windows: Windows;
  readonly #size: number;
  /** Windows in each slot. */
  readonly #hop: number;
  readonly #twiddles: Float64Array;
  readonly #data: Float64Array;
  readonly #shared: Float64Array;
  readonly #queries: readonly Query[];
  readonly #prepared: Prepared[][] = [];
  #queried = -1;

  constructor(windows: Windows) {
    const { space, others, problem, channels } = windows;
    const size = transformSize(problem.length);
    const count = others.end - others.first;
    this.#windows = windows;
    this.#size = size;
    this.#hop = Math.min(size - problem.length + 1, Math.ceil(count / SLOTS));
    this.chunks = Math.ceil(count / (SLOTS * this.#hop));
    this.#twiddles = space.floats(TWIDDLE_FLOATS * size);
    this.#twiddles.set(twiddlesFor(size));
    this.#data = space.floats(SLOTS * size);
    this.#shared = space.floats(SLOTS * size);
    this.#queries = channels.map(() => ({ spectrum: space.floats(2 * size), doubt: 0 }));
  }

  /** Afterwards the window has its nearest. */
  scanAll(window: number): void {
    for (let step = 0; step < this.chunks; step++) this.scan(window, step);
  }

  /** Steps from 0 up to `chunks` cover all others. They begin at the window itself, since likeness often lies near. */
  scan(window: number, step: number): void {
    const windows = this.#windows;
    const { space, searchKernel, own, others, exclusion, problem } = windows;
    const home = Math.floor((this.chunks * window) / own.end);
    const chunk = (home + step) % this.chunks;
    const first = this.#firstOf(chunk);
    if (window !== this.#queried) this.#lookFor(window);
    this.#prepared[chunk] ??= windows.channels.map(({ values }) => this.#prepare(values, first));
    this.#prepared[chunk].forEach(({ slots, norm }, c) => {
      const { spectrum, doubt } = this.#queries[c];
      this.#data.set(slots);
      searchKernel.correlate(this.#data, this.#size, this.#twiddles, spectrum);
      space.kernel.addScanned(c, window, first, this.#hop, this.#data, doubt * norm, this.#shared);
    });
    const compared = space.kernel.offerScanned(window, first, this.#hop, others.end, exclusion, this.#shared);
    windows.work += transformCost(problem, this.#size) + comparingCost(problem, compared);
  }

  /** The last chunk overlaps the one before it. */
  #firstOf(chunk: number): number {
    const { first, end } = this.#windows.others;
    const width = SLOTS * this.#hop;
    return Math.max(first, Math.min(first + chunk * width, end - width));
  }

  /** Each slot counts from its first value, which keeps a large offset out. */
  #prepare(values: Float64Array, first: number): Prepared {
    const slots = new Float64Array(SLOTS * this.#size);
    let squares = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      const start = first + slot * this.#hop;
      const rows = Math.min(this.#hop + this.#windows.problem.length - 1, values.length - start);
      for (let row = 0; row < rows; row++) {
        const value = values[start + row] - values[start];
        slots[SLOTS * row + slot] = value;
        squares += value * value;
      }
    }
    return { slots, norm: Math.sqrt(squares) };
  }

  #lookFor(window: number): void {
    const { channels, problem, searchKernel } = this.#windows;
    const data = this.#data;
    const size = this.#size;
    channels.forEach(({ values, means, scales }, c) => {
      let sum = 0;
      let squares = 0;
      data.fill(0);
      for (let row = 0; row < problem.length; row++) {
        const twice = 2 * (values[window + row] - values[window] - means[window]) * scales[window];
        sum += twice;
        squares += twice * twice;
        // The inverse transform leaves its result `size` times too large.
        data[SLOTS * row] = twice / size;
      }
      searchKernel.forward(data, size, this.#twiddles);
      const query = this.#queries[c];
      for (let i = 0; i < 2 * size; i++) query.spectrum[i] = data[2 * i];
      // What is left of the query's mean meets the level of each window.
      query.doubt = ROUNDING * Math.log2(size) * Math.sqrt(squares) + Math.abs(sum);
    });
    this.#queried = window;
    this.#windows.work += transformCost(problem, size);
  }
}
