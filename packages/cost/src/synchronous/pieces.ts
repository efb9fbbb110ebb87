// A piece holds the moments of the rows from one vertex up to the next, packed in a Float64Array.
// With t and x measured back from the piece's end (t = end time - row time, x likewise and scaled):
//   COUNT rows, SPAN = t of the first row, ST = Σt, STT = Σt², SXX = Σx² over all channels,
//   and for each channel RISE = x of the first row, SX = Σx, SXT = Σxt.
// assembly/piece.ts gives the kernel the same layout.
// Nothing is relative to the start of the series, so neither large offsets nor many earlier rows can cancel.

const COUNT = 0;
const SPAN = 1;
const ST = 2;
const STT = 3;
const SXX = 4;
const HEAD = 5;
const RISE = 0;
const SX = 1;
const SXT = 2;
const CHANNEL = 3;

/** Take these into constants of your own module: V8 folds those into hot loops, but reloads an imported binding. */
export const PIECE: Record<
  "COUNT" | "SPAN" | "ST" | "STT" | "SXX" | "HEAD" | "RISE" | "SX" | "SXT" | "CHANNEL",
  number
> = { COUNT, SPAN, ST, STT, SXX, HEAD, RISE, SX, SXT, CHANNEL };

/** How many doubles a piece takes. */
export function pieceStride(channels: number): number {
  return HEAD + CHANNEL * channels;
}

/** Extends the piece at `into[at]` backwards over the piece at `from[earlier]`, which ends where it starts. */
export function prepend(into: Float64Array, at: number, from: Float64Array, earlier: number, stride: number): void {
  const n = from[earlier + COUNT];
  const dt = into[at + SPAN];
  const st = from[earlier + ST];
  const q = st + n * dt;
  let sxx = from[earlier + SXX];
  for (let slot = HEAD; slot < stride; slot += CHANNEL) {
    const dx = into[at + slot + RISE];
    const sx = from[earlier + slot + SX];
    const shifted = sx + n * dx;
    sxx += dx * (sx + shifted);
    into[at + slot + RISE] = dx + from[earlier + slot + RISE];
    into[at + slot + SX] += shifted;
    into[at + slot + SXT] += from[earlier + slot + SXT] + dt * sx + dx * q;
  }
  into[at + COUNT] += n;
  into[at + SPAN] = dt + from[earlier + SPAN];
  into[at + ST] += q;
  into[at + STT] += from[earlier + STT] + dt * (st + q);
  into[at + SXX] += sxx;
}

export function copyPiece(into: Float64Array, at: number, from: Float64Array, source: number, stride: number): void {
  for (let field = 0; field < stride; field++) into[at + field] = from[source + field];
}

/** Σ(x - slope·t)² with slope = RISE / SPAN: the squared error of the piece's chord. SPAN must not be 0. */
export function pieceError(pieces: Float64Array, at: number, stride: number): number {
  const inverse = 1 / pieces[at + SPAN];
  let error = pieces[at + SXX];
  for (let slot = at + HEAD; slot < at + stride; slot += CHANNEL) {
    const slope = pieces[slot + RISE] * inverse;
    error += slope * (slope * pieces[at + STT] - 2 * pieces[slot + SXT]);
  }
  return Math.max(0, error);
}
