import { runner } from "../generated/kernel.js";

/** Doubles of scratch space that the kernel needs for each step back. */
const STEP_FLOATS = 12;

/** Writes the pieces between the candidates at positions `first` and `last`. */
export type LoadPieces = (first: number, last: number, into: Float64Array) => void;

/** `Candidates.band` from the moments of pieces, each `stride` doubles long. */
export function bandFromPieces(
  load: LoadPieces,
  stride: number,
  first: number,
  widths: Uint32Array,
  errors: Float64Array,
): void {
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
  const pieceFloats = (last - earliest) * stride;
  const floats = stride + pieceFloats + total + widest * STEP_FLOATS;
  runner.run(8 * floats + 4 * widths.length, (space) => {
    // A vector lane may overrun the earliest piece by one.
    space.floats(stride).fill(1);
    const pieces = space.floats(pieceFloats);
    const ownWidths = space.integers(widths.length);
    const ownErrors = space.floats(total);
    const steps = space.floats(widest * STEP_FLOATS);
    ownWidths.set(widths);
    load(earliest, last, pieces);
    space.kernel.bandErrors(pieces, stride, first - earliest, ownWidths, widths.length, steps, ownErrors);
    errors.set(ownErrors);
  });
}
