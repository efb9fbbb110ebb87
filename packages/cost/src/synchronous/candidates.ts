import { scratchFloats } from "@mrpyca/runtime";
import { pick } from "@mrpyca/series/internal";
import { collectAlternatives } from "../alternatives.js";
import type { Samples } from "../samples.js";
import type { Candidates } from "../segment-cost.js";
import { bandFromPieces, type LoadPieces } from "./band.js";
import type { ChordError } from "./chord-error.js";
import { joinPieces, pieceStride, prepend } from "./pieces.js";
import { Relocator } from "./relocation.js";
import { summarise } from "./row-pass.js";

/** Candidates this many rows apart on average keep their pieces. Denser ones reread the rows, which takes no memory. */
const SPARSE = 8;
/** So do any whose pieces take no more than this. */
const FEW_FLOATS = 2 ** 19;

/** Candidates whose errors come from the moments of the pieces between them. */
export class MomentCandidates implements Candidates {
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
    const rows = pick(this.rows, positions);
    if (!this.#pieces) return new MomentCandidates(this.#samples, this.#error, rows);
    const into = consume ? this.#pieces : scratchFloats((positions.length - 1) * this.#stride);
    return new MomentCandidates(
      this.#samples,
      this.#error,
      rows,
      joinPieces(this.#pieces, positions, this.#stride, into),
    );
  }

  alternatives(path: Uint32Array, cells: number, reach: number): Uint32Array {
    const { rows } = this;
    const stride = this.#stride;
    const pieces = this.#pieces ?? summarise(this.#samples, rows);
    const relocator = new Relocator(this.#samples);
    const { head, whole } = relocator;
    const joinInto = (piece: Float64Array, from: number, to: number): void => {
      piece.fill(0);
      for (let k = to - 1; k >= from; k--) prepend(piece, 0, pieces, k * stride, stride);
    };
    return collectAlternatives(pick(rows, path), cells, reach, (move, vertex, found, count) => {
      let resume = path[vertex];
      while (rows[resume] > move.from) resume--;
      joinInto(head, path[vertex - 1], resume);
      joinInto(whole, resume, path[vertex + 1]);
      prepend(whole, 0, head, 0, stride);
      relocator.search(move, rows[resume], found, count);
    });
  }

  band(first: number, widths: Uint32Array, errors: Float64Array): void {
    bandFromPieces(this.#loadPieces, this.#stride, first, widths, errors);
    if (this.#samples.ties !== "none") this.#redoTies(first, widths, errors);
  }

  readonly #loadPieces: LoadPieces = (first, last, into) => {
    if (this.#pieces) into.set(this.#pieces.subarray(first * this.#stride, last * this.#stride));
    else summarise(this.#samples, this.rows.subarray(first, last + 1), into);
  };

  /** A chord whose ends have the same time runs by row number, which the pieces cannot tell. */
  #redoTies(first: number, widths: Uint32Array, errors: Float64Array): void {
    const { rows } = this;
    const time = this.#samples.time as Float64Array;
    let written = 0;
    for (let e = 0; e < widths.length; e++) {
      const end = rows[first + e];
      written += widths[e];
      for (let back = 1; back <= widths[e]; back++) {
        const start = rows[first + e - back];
        if (time[start] === time[end]) errors[written - back] = this.#error(start, end);
        else if (this.#samples.ties === "adjacent") break;
      }
    }
  }
}
