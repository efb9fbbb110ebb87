import { pick } from "@mrpyca/series/internal";
import { collectAlternatives } from "./alternatives.js";
import { type ChordError, chordError } from "./chord-error.js";
import { costKernel } from "./kernel/runner.js";
import { STEP } from "./kernel/scalar.js";
import { findLandmarks } from "./landmarks.js";
import { joinPieces, pieceStride, prepend } from "./pieces.js";
import { Relocator } from "./relocation.js";
import { summarise } from "./row-pass.js";
import type { Samples } from "./samples.js";
import { scratchFloats } from "./scratch.js";
import type { BatchCost, Candidates } from "./segment-cost.js";

/** Candidates this many rows apart on average keep their pieces. Denser ones reread the rows, which takes no memory. */
const SPARSE = 8;
/** So do any whose pieces take no more than this. */
const FEW_FLOATS = 2 ** 19;

/** The paper's cost: each row against the point of the chord at that row's time. */
export function synchronousCost(samples: Samples): BatchCost {
  const error = chordError(samples);
  return {
    rows: samples.rows,
    error,
    among: (rows) => new MomentCandidates(samples, error, rows),
    landmarks: (count) => findLandmarks(samples, count),
  };
}

class MomentCandidates implements Candidates {
  readonly rows: Uint32Array;
  readonly #samples: Samples;
  readonly #error: ChordError;
  readonly #stride: number;
  readonly #pieces: Float64Array | undefined;

  constructor(samples: Samples, error: ChordError, rows: Uint32Array, pieces?: Float64Array) {
    this.rows = rows;
    this.#samples = samples;
    this.#error = error;
    this.#stride = pieceStride(samples.channels.length);
    const length = (rows.length - 1) * this.#stride;
    const worthKeeping = length <= FEW_FLOATS || rows[rows.length - 1] - rows[0] >= SPARSE * rows.length;
    this.#pieces = pieces ?? (worthKeeping ? summarise(samples, rows, scratchFloats(length)) : undefined);
  }

  restrict(positions: Uint32Array, consume = false): Candidates {
    const own = this.#pieces;
    const pieces =
      own &&
      joinPieces(own, positions, this.#stride, consume ? own : scratchFloats((positions.length - 1) * this.#stride));
    return new MomentCandidates(this.#samples, this.#error, pick(this.rows, positions), pieces);
  }

  alternatives(path: Uint32Array, cells: number, reach: number): Uint32Array {
    const { rows } = this;
    const stride = this.#stride;
    const pieces = this.#pieces ?? summarise(this.#samples, rows);
    const relocator = new Relocator(this.#samples);
    const head = new Float64Array(stride);
    const whole = new Float64Array(stride);
    const extend = (piece: Float64Array, from: number, to: number): void => {
      for (let k = to - 1; k >= from; k--) prepend(piece, 0, pieces, k * stride, stride);
    };
    return collectAlternatives(pick(rows, path), cells, reach, (move, vertex, found, count) => {
      let resume = path[vertex];
      while (rows[resume] > move.from) resume--;
      extend(head.fill(0), path[vertex - 1], resume);
      extend(whole.fill(0), resume, path[vertex + 1]);
      prepend(whole, 0, head, 0, stride);
      relocator.search(move, rows[resume], head, whole, found, count);
    });
  }

  band(first: number, widths: Uint32Array, errors: Float64Array): void {
    const stride = this.#stride;
    let earliest = first;
    let widest = 0;
    let total = 0;
    for (let e = 0; e < widths.length; e++) {
      earliest = Math.min(earliest, first + e - widths[e]);
      widest = Math.max(widest, widths[e]);
      total += widths[e];
    }
    if (total === 0) return;
    const last = first + widths.length - 1;
    const length = (last - earliest) * stride;
    costKernel.run(8 * (stride + length + widest * STEP + total) + 4 * widths.length, (space) => {
      // A vector lane may overrun the earliest piece by one.
      space.floats(stride).fill(1);
      const pieces = space.floats(length);
      const ownWidths = space.integers(widths.length);
      const out = space.floats(total);
      ownWidths.set(widths);
      if (this.#pieces) pieces.set(this.#pieces.subarray(earliest * stride, last * stride));
      else summarise(this.#samples, this.rows.subarray(earliest, last + 1), pieces);
      const steps = space.floats(widest * STEP);
      space.kernel.bandErrors(pieces, stride, first - earliest, ownWidths, widths.length, steps, out);
      errors.set(out);
    });
    if (this.#samples.ties !== "none") this.#redoTies(first, widths, errors);
  }

  /** A chord whose ends have the same time runs by row number, which the pieces cannot tell. */
  #redoTies(first: number, widths: Uint32Array, errors: Float64Array): void {
    const { rows } = this;
    const time = this.#samples.time as Float64Array;
    for (let e = 0, written = 0; e < widths.length; e++) {
      const end = first + e;
      written += widths[e];
      for (let back = 1; back <= widths[e]; back++) {
        if (time[rows[end - back]] === time[rows[end]])
          errors[written - back] = this.#error(rows[end - back], rows[end]);
        else if (this.#samples.ties === "adjacent") break;
      }
    }
  }
}
