import type { FlatMemory } from "@mrpyca/runtime";
import { pickRows } from "../flat-rows.js";
import type { Candidates } from "../segment-cost.js";
import type { ChordError } from "./chord-error.js";
import type { RowPass } from "./row-pass.js";

/** Candidates this many rows apart on average keep their pieces. Denser ones reread the rows, which takes no memory. */
const SPARSE = 8;
/** So do any whose pieces take no more than this. */
const FEW_FLOATS = 2 ** 20;

/** Candidates whose errors come from the moments of the pieces between them. */
export class MomentCandidates implements Candidates {
  readonly memory: FlatMemory;
  readonly rows: Uint32Array;
  readonly #pass: RowPass;
  readonly #error: ChordError;
  readonly #pieces: Float64Array | undefined;

  constructor(pass: RowPass, error: ChordError, rows: Uint32Array, pieces?: Float64Array) {
    this.memory = pass.memory;
    this.rows = rows;
    this.#pass = pass;
    this.#error = error;
    const areSparse = rows[rows.length - 1] - rows[0] >= SPARSE * rows.length;
    const worthKeeping = areSparse || rows.length * pass.stride <= FEW_FLOATS;
    this.#pieces = pieces ?? (worthKeeping ? pass.pieces(rows) : undefined);
  }

  restrict(positions: Uint32Array, consume = false): Candidates {
    const { memory, kernel, stride } = this.#pass;
    const rows = pickRows(memory, this.rows, positions, consume ? this.rows : undefined);
    if (!this.#pieces) return new MomentCandidates(this.#pass, this.#error, rows);
    const count = positions.length - 1;
    // Joining may write one double past the last piece.
    const joined = consume ? this.#pieces : memory.floats(count * stride + 1);
    kernel.joinPieces(this.#pieces, stride, positions, count, joined);
    return new MomentCandidates(this.#pass, this.#error, rows, joined);
  }

  detours(path: Uint32Array): Float64Array {
    const { memory, kernel, stride } = this.#pass;
    const errors = memory.floats(this.rows.length);
    memory.scoped(() => {
      const pieces = this.#pieces ?? this.#pass.pieces(this.rows);
      const onward = memory.floats(errors.length);
      kernel.detourErrors(pieces, stride, path, path.length - 1, memory.floats(2 * stride), onward, errors);
    });
    return errors;
  }

  band(first: number, widths: Uint32Array, errors: Float64Array): void {
    const { memory, kernel, stride, samples } = this.#pass;
    memory.scoped(() => {
      const earliest = this.#pieces ? 0 : earliestStart(first, widths);
      const pieces = this.#pieces ?? this.#pass.pieces(this.rows.subarray(earliest, first + widths.length));
      kernel.bandErrors(pieces, stride, first - earliest, widths, widths.length, memory.floats(2 * stride), errors);
    });
    if (samples.ties !== "none") this.#redoTies(first, widths, errors);
  }

  /** A chord whose ends have the same time runs by row number, which the pieces cannot tell. */
  #redoTies(first: number, widths: Uint32Array, errors: Float64Array): void {
    const { rows } = this;
    const { ties } = this.#pass.samples;
    const time = this.#pass.samples.time as Float64Array;
    let written = 0;
    for (let e = 0; e < widths.length; e++) {
      const end = rows[first + e];
      written += widths[e];
      for (let back = 1; back <= widths[e]; back++) {
        const start = rows[first + e - back];
        if (time[start] === time[end]) errors[written - back] = this.#error(start, end);
        else if (ties === "adjacent") break;
      }
    }
  }
}

function earliestStart(first: number, widths: Uint32Array): number {
  let earliest = first;
  for (let e = 0; e < widths.length; e++) earliest = Math.min(earliest, first + e - widths[e]);
  return earliest;
}
