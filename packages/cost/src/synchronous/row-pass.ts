// The passes that touch every row.
import type { FlatMemory } from "@mrpyca/runtime";
import { copyRows } from "../flat-rows.js";
import { type Kernel, runner } from "../generated/kernel.js";
import { RowWindow } from "../row-window.js";
import type { Samples } from "../samples.js";
import { pieceStride } from "./pieces.js";

/** Pieces that leave flat memory do so this many at a time. */
const BATCH = 4096;

export class RowPass {
  readonly samples: Samples;
  readonly memory: FlatMemory;
  readonly kernel: Kernel;
  /** How many doubles a piece takes. */
  readonly stride: number;
  readonly #window: RowWindow;
  readonly #factors: Float64Array;
  readonly #part: Float64Array;

  constructor(memory: FlatMemory, samples: Samples) {
    this.samples = samples;
    this.memory = memory;
    this.kernel = memory.kernelOf(runner);
    this.stride = pieceStride(samples.channels.length);
    this.#window = new RowWindow(memory, samples);
    this.#factors = memory.floats(samples.factors.length);
    this.#factors.set(samples.factors);
    this.#part = memory.floats(this.stride);
  }

  /** The longest block that `findPeaks` takes. */
  get longestBlock(): number {
    return this.#window.pitch - 1;
  }

  /** The pieces between consecutive `cuts`. */
  pieces(cuts: Uint32Array): Float64Array {
    const { kernel, stride } = this;
    const window = this.#window;
    const { columns, pitch } = window;
    const even = !this.samples.time;
    const count = cuts.length - 1;
    const pieces = this.memory.floats(count * stride);
    let piece = 0;
    for (let row = cuts[0]; piece < count; row = window.last) {
      window.hold(row, cuts[count]);
      const { first, last } = window;
      piece = kernel.summariseWindow(
        columns,
        pitch,
        first,
        last,
        even,
        this.#factors,
        stride,
        cuts,
        piece,
        count,
        this.#part,
        pieces,
      );
    }
    return pieces;
  }

  /** What `Candidates.band` does, for the candidates `rows`. Without their pieces, it makes those that it needs. */
  band(rows: Uint32Array, first: number, widths: Uint32Array, errors: Float64Array, kept?: Float64Array): void {
    const { memory, stride } = this;
    let earliest = kept ? 0 : first;
    for (let e = 0; !kept && e < widths.length; e++) earliest = Math.min(earliest, first + e - widths[e]);
    memory.scoped(() => {
      const pieces = kept ?? this.pieces(rows.subarray(earliest, first + widths.length));
      this.kernel.bandErrors(
        pieces,
        stride,
        first - earliest,
        widths,
        widths.length,
        memory.floats(2 * stride),
        errors,
      );
    });
  }

  /** For the blocks from cut `from` to cut `to`, writes how far each strays from its chord, squared, and where if it does. */
  findPeaks(cuts: Uint32Array, from: number, to: number, peaks: Float64Array, peakRows: Uint32Array): void {
    const window = this.#window;
    const { columns, pitch } = window;
    const factors = this.#factors;
    let block = from;
    while (block < to) {
      window.hold(cuts[block], cuts[to]);
      const { first, last } = window;
      block = this.kernel.blockPeaks(
        columns,
        pitch,
        first,
        last,
        factors,
        factors.length,
        cuts,
        block,
        to,
        peaks,
        peakRows,
      );
    }
  }
}

/** The pieces between consecutive `vertices`, as an ordinary array. */
export function summarise(samples: Samples, vertices: Uint32Array): Float64Array {
  const stride = pieceStride(samples.channels.length);
  const pieces = new Float64Array((vertices.length - 1) * stride);
  runner.runGrowing(8 * BATCH * (stride + 1), (memory) => {
    const pass = new RowPass(memory, samples);
    for (let first = 0; first < vertices.length - 1; first += BATCH) {
      const cuts = vertices.subarray(first, first + BATCH + 1);
      memory.scoped(() => pieces.set(pass.pieces(copyRows(memory, cuts)), first * stride));
    }
  });
  return pieces;
}
