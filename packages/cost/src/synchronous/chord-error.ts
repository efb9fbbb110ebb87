import { BlockTable } from "../block-table.js";
import type { Samples } from "../samples.js";
import { PIECE, pieceError, pieceStride, prepend } from "./pieces.js";
import { summarise } from "./row-pass.js";

const { CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } = PIECE;

/** A segment reads at most two blocks' worth of rows; larger blocks make that slower and the table smaller. */
const BLOCK_ROWS = 32;

export type ChordError = (start: number, end: number) => number;

/** The time-synchronous squared error of any one segment, in O(p) whatever its length. */
export function chordError(samples: Samples): ChordError {
  const byTime = alongClock(samples);
  const { time } = samples;
  if (!time || samples.ties === "none") return byTime;
  const byRow = alongClock({ ...samples, time: undefined });
  return (start, end) => (time[start] === time[end] ? byRow(start, end) : byTime(start, end));
}

function alongClock(samples: Samples): ChordError {
  const stride = pieceStride(samples.channels.length);
  const piece = new Float64Array(stride);
  const head = new Float64Array(stride);
  let table: BlockTable | undefined;
  return (start, end) => {
    if (end - start < 2) return 0;
    if (end - start < 2 * BLOCK_ROWS) return sumResiduals(samples, start, end);
    const firstBlock = Math.ceil(start / BLOCK_ROWS);
    const endBlock = Math.floor(end / BLOCK_ROWS);
    table ??= new BlockTable(summarise(samples, blockEdges(samples.rows)), stride, prepend);
    readPiece(samples, endBlock * BLOCK_ROWS, end, piece);
    table.prependTo(piece, firstBlock, endBlock - 1);
    readPiece(samples, start, firstBlock * BLOCK_ROWS, head);
    prepend(piece, 0, head, 0, stride);
    return pieceError(piece, 0, stride);
  };
}

function blockEdges(rows: number): Uint32Array {
  return new Uint32Array(Math.floor((rows - 1) / BLOCK_ROWS) + 1).map((_, block) => block * BLOCK_ROWS);
}

function sumResiduals({ channels, factors, time }: Samples, start: number, end: number): number {
  const origin = time ? time[start] : start;
  const inverse = 1 / ((time ? time[end] : end) - origin);
  let error = 0;
  for (let c = 0; c < channels.length; c++) {
    const values = channels[c];
    const slope = (values[end] - values[start]) * inverse;
    let squares = 0;
    for (let row = start + 1; row < end; row++) {
      const residual = values[row] - values[start] - slope * ((time ? time[row] : row) - origin);
      squares += residual * residual;
    }
    error += squares * factors[c] * factors[c];
  }
  return error;
}

/** One short piece straight from the rows; a trip through the kernel would cost more than it saves. */
function readPiece({ channels, factors, time }: Samples, start: number, end: number, piece: Float64Array): void {
  const endTime = time ? time[end] : end;
  let st = 0;
  let stt = 0;
  let sxx = 0;
  for (let row = start; row < end; row++) {
    const t = endTime - (time ? time[row] : row);
    st += t;
    stt += t * t;
  }
  for (let c = 0; c < channels.length; c++) {
    const slot = HEAD + c * CHANNEL;
    const values = channels[c];
    let sx = 0;
    let sxt = 0;
    for (let row = start; row < end; row++) {
      const x = (values[end] - values[row]) * factors[c];
      sx += x;
      sxt += x * (endTime - (time ? time[row] : row));
      sxx += x * x;
    }
    piece[slot + RISE] = (values[end] - values[start]) * factors[c];
    piece[slot + SX] = sx;
    piece[slot + SXT] = sxt;
  }
  piece[COUNT] = end - start;
  piece[SPAN] = endTime - (time ? time[start] : start);
  piece[ST] = st;
  piece[STT] = stt;
  piece[SXX] = sxx;
}
