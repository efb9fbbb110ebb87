// The moments of the rows between two candidates. src/synchronous/pieces.ts explains the fields.
import { integerAt } from "arrays";
import { Floats, Integers, read, STEP, write } from "lanes";

// Byte offsets in a piece.
export const COUNT: usize = 0;
export const SPAN: usize = 8;
export const ST: usize = 16;
export const STT: usize = 24;
export const SXX: usize = 32;
export const HEAD: usize = 40;

// Byte offsets in a channel's slot. The slots follow the head.
export const RISE: usize = 0;
export const SX: usize = 8;
export const SXT: usize = 16;
export const CHANNEL: usize = 24;

/** Extends `piece` over the one that starts where it ends. Its own moments shift to the new end. */
export function append(piece: usize, later: usize, pieceBytes: usize): void {
  const n = load<f64>(piece + COUNT);
  const dt = load<f64>(later + SPAN);
  const st = load<f64>(piece + ST);
  const shiftedSt = st + n * dt;
  let sxx = load<f64>(piece + SXX) + load<f64>(later + SXX);
  for (let slot = HEAD; slot < pieceBytes; slot += CHANNEL) {
    const own = piece + slot;
    const other = later + slot;
    const dx = load<f64>(other + RISE);
    const sx = load<f64>(own + SX);
    const shiftedSx = sx + n * dx;
    sxx += dx * (sx + shiftedSx);
    store<f64>(own + RISE, load<f64>(own + RISE) + dx);
    store<f64>(own + SX, shiftedSx + load<f64>(other + SX));
    store<f64>(own + SXT, load<f64>(own + SXT) + load<f64>(other + SXT) + (dt * sx + dx * shiftedSt));
  }
  store<f64>(piece + COUNT, n + load<f64>(later + COUNT));
  store<f64>(piece + SPAN, load<f64>(piece + SPAN) + dt);
  store<f64>(piece + ST, shiftedSt + load<f64>(later + ST));
  store<f64>(piece + STT, load<f64>(piece + STT) + load<f64>(later + STT) + dt * (st + shiftedSt));
  store<f64>(piece + SXX, sxx);
}

/** Writes the `count` pieces between consecutive `cuts`, which are positions among `pieces`. `into` may be `pieces`. */
export function joinPieces(pieces: Floats, stride: i32, cuts: Integers, count: i32, into: Floats): void {
  const pieceBytes = usize(stride) * 8;
  for (let k = 0; k < count; k++) {
    const joined = into + usize(k) * pieceBytes;
    const first = pieces + usize(integerAt(cuts, k)) * pieceBytes;
    const end = pieces + usize(integerAt(cuts, k + 1)) * pieceBytes;
    // The last lane may spill into the next place. That has been read already, or gets its own value back.
    for (let field: usize = 0; field < pieceBytes; field += STEP) write(joined + field, read(first + field));
    for (let later = first + pieceBytes; later < end; later += pieceBytes) append(joined, later, pieceBytes);
  }
}
