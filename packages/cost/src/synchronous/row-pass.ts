// The passes that touch every row. Rows stream through a small window, so the series is never copied whole.
import { type Kernel, runner } from "../generated/kernel.js";
import type { Samples } from "../samples.js";
import { copyPiece, pieceStride, prepend } from "./pieces.js";

/** Larger windows mean fewer calls; these sizes keep a window and its pieces in the first cache levels. */
export const WINDOW_ROWS = 4096;
const WINDOW_PIECES = 512;

interface Window {
  readonly kernel: Kernel;
  readonly time: Float64Array;
  /** `count + 1` cuts, counted from the window's first row. */
  readonly cuts: Uint32Array;
  readonly out: Float64Array;
  count: number;
  /** The piece that the window starts in, and whether an earlier window held the start of that piece. */
  piece: number;
  resumes: boolean;
  load(channel: number): Float64Array;
}

/** The pieces between consecutive `vertices`. */
export function summarise(samples: Samples, vertices: Uint32Array, into?: Float64Array): Float64Array {
  const stride = pieceStride(samples.channels.length);
  const pieces = into ?? new Float64Array((vertices.length - 1) * stride);
  forEachWindow(samples, vertices, stride, ({ kernel, time, cuts, out, count, piece, resumes, load }) => {
    kernel.timeMoments(time, cuts, count, !samples.time, out, stride);
    samples.factors.forEach((factor, c) => {
      kernel.channelMoments(load(c), time, cuts, count, factor, c, out, stride);
    });
    if (resumes) prepend(out, 0, pieces, piece * stride, stride);
    if (count === 1) copyPiece(pieces, piece * stride, out, 0, stride);
    else pieces.set(out.subarray(0, count * stride), piece * stride);
  });
  return pieces;
}

/** For each block between `vertices`, at most WINDOW_ROWS apart: the squared peak distances of its channels, summed. */
export function blockPeaks(samples: Samples, vertices: Uint32Array): Float64Array {
  const peaks = new Float64Array(vertices.length - 1);
  forEachWindow(samples, vertices, 1, ({ kernel, time, cuts, out, count, piece, load }) => {
    out.fill(0, 0, count);
    samples.factors.forEach((factor, c) => {
      kernel.channelPeaks(load(c), time, cuts, count, factor, out);
    });
    peaks.set(out.subarray(0, count), piece);
  });
  return peaks;
}

function forEachWindow(samples: Samples, vertices: Uint32Array, stride: number, visit: (window: Window) => void): void {
  const last = vertices.length - 1;
  const rows = Math.min(WINDOW_ROWS, vertices[last] - vertices[0]) + 1;
  const floats = 2 * rows + WINDOW_PIECES * stride;
  runner.run(8 * floats + 4 * (WINDOW_PIECES + 1), (space) => {
    const values = space.floats(rows);
    let start = vertices[0];
    let end = start;
    const window: Window = {
      kernel: space.kernel,
      time: space.floats(rows),
      cuts: space.integers(WINDOW_PIECES + 1),
      out: space.floats(WINDOW_PIECES * stride),
      count: 0,
      piece: 0,
      resumes: false,
      load: (channel) => {
        values.set(samples.channels[channel].subarray(start, end + 1));
        return values;
      },
    };
    const { time, cuts } = window;
    if (!samples.time) {
      for (let row = 0; row < rows; row++) time[row] = row;
    }

    let piece = 0;
    while (piece < last) {
      const ended = cutWindow(vertices, piece, start, cuts);
      window.count = Math.max(1, ended);
      window.piece = piece;
      window.resumes = start > vertices[piece];
      end = start + cuts[window.count];
      if (samples.time) time.set(samples.time.subarray(start, end + 1));
      visit(window);
      piece += ended;
      start = end;
    }
  });
}

/** Writes the cuts of the window that begins at row `start`; returns how many pieces end inside it. */
function cutWindow(vertices: Uint32Array, piece: number, start: number, cuts: Uint32Array): number {
  const most = Math.min(WINDOW_PIECES, vertices.length - 1 - piece);
  let count = 0;
  cuts[0] = 0;
  while (count < most && vertices[piece + count + 1] - start <= WINDOW_ROWS) {
    count++;
    cuts[count] = vertices[piece + count] - start;
  }
  // A piece that is longer than the window goes through in parts.
  if (count === 0) cuts[1] = WINDOW_ROWS;
  return count;
}
