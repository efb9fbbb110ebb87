import type { FlatMemory } from "@mrpyca/runtime";
import { pickRows } from "../flat-rows.js";
import type { Candidates } from "../segment-cost.js";
import type { RowPass } from "./row-pass.js";
import { redoTies } from "./ties.js";

/** Candidates this many rows apart on average keep their pieces. Denser ones reread the rows, which takes no memory. */
const SPARSE = 8;
/** So do any whose pieces take no more than this. */
const FEW_FLOATS = 2 ** 20;

/** Candidates whose errors come from the moments of the pieces between them. */
export class MomentCandidates implements Candidates {
  readonly memory: FlatMemory;
  readonly rows: Uint32Array;
  readonly #pass: RowPass;
  /** The pass without times, where some tie. */
  readonly #byRow: RowPass | undefined;
  readonly #pieces: Float64Array | undefined;

  constructor(pass: RowPass, byRow: RowPass | undefined, rows: Uint32Array, pieces?: Float64Array) {
    this.memory = pass.memory;
    this.rows = rows;
    this.#pass = pass;
    this.#byRow = byRow;
    const areSparse = rows[rows.length - 1] - rows[0] >= SPARSE * rows.length;
    const worthKeeping = areSparse || rows.length * pass.stride <= FEW_FLOATS;
    this.#pieces = pieces ?? (worthKeeping ? pass.pieces(rows) : undefined);
  }

  restrict(positions: Uint32Array, consume = false): Candidates {
    const { memory, kernel, stride } = this.#pass;
    const rows = pickRows(memory, this.rows, positions, consume ? this.rows : undefined);
    if (!this.#pieces) return new MomentCandidates(this.#pass, this.#byRow, rows);
    const count = positions.length - 1;
    // Joining may write one double past the last piece.
    const joined = consume ? this.#pieces : memory.floats(count * stride + 1);
    kernel.joinPieces(this.#pieces, stride, positions, count, joined);
    return new MomentCandidates(this.#pass, this.#byRow, rows, joined);
  }

  /** These only rank candidates, so a chord whose ends have the same time is not redone as it is in a band. */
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
    const byRow = this.#byRow;
    this.#pass.band(this.rows, first, widths, errors, this.#pieces);
    if (byRow) this.memory.scoped(() => redoTies(this.#pass, byRow, this.rows, first, widths, errors));
  }
}
