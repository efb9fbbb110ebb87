// The passes over the rows of a window: a column of times and then one for each channel, `pitch` doubles apart.
// They take two rows at a time, so a piece with an odd number of rows also reads its end row, which adds zero to every sum.
import { floatAt, integerAt } from "arrays";
import { add, Floats, Integers, mul, PAIR, read, readSplat, STEP, splat, square, sub, sumOfLanes } from "lanes";
import { append, CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } from "./piece";

/**
 * Adds the rows `first` to `last`, which the window holds, to the pieces between `cuts` from piece `k` on. Returns the
 * first piece that is not whole yet. `even` means that time counts the rows, and `part` is scratch space of one piece.
 */
export function summariseWindow(
  window: Floats,
  pitch: i32,
  first: i32,
  last: i32,
  even: bool,
  factors: Floats,
  stride: i32,
  cuts: Integers,
  k: i32,
  count: i32,
  part: Floats,
  pieces: Floats
): i32 {
  const pieceBytes = usize(stride) * 8;
  for (let next = k; next < count; next++) {
    const piece = pieces + usize(next) * pieceBytes;
    const start = integerAt(cuts, next);
    const end = integerAt(cuts, next + 1);
    const resumes = start < first;
    const from = window + usize(max(start, first) - first) * 8;
    const to = window + usize(min(end, last) - first) * 8;
    summariseRows(from, to, usize(pitch) * 8, even, factors, resumes ? part : piece, pieceBytes);
    if (resumes) append(piece, part, pieceBytes);
    if (end > last) return next;
  }
  return count;
}

/** One piece, from the row whose time is at `from` up to that at `to`. */
function summariseRows(
  from: usize,
  to: usize,
  columnBytes: usize,
  even: bool,
  factors: Floats,
  piece: usize,
  pieceBytes: usize
): void {
  const n = f64(i32((to - from) >> 3));
  const endTime = readSplat(to);
  const span = load<f64>(to) - load<f64>(from);
  store<f64>(piece + COUNT, n);
  store<f64>(piece + SPAN, span);
  if (even) {
    const st = n * (n + 1) * 0.5;
    store<f64>(piece + ST, st);
    store<f64>(piece + STT, (st * (n + n + 1)) / 3);
  }

  // Uneven time goes through the loop too, as a channel before the first.
  let squares = 0.0;
  const channels = i32((pieceBytes - HEAD) / CHANNEL);
  for (let c = even ? 0 : -1; c < channels; c++) {
    const column = usize(c + 1) * columnBytes;
    const endValue = readSplat(to + column);
    let totalX = 0.0;
    let totalXT = 0.0;
    let totalXX = 0.0;
    for (let lane: usize = 0; lane < PAIR; lane += STEP) {
      let sx = splat(0);
      let sxt = splat(0);
      let sxx = splat(0);
      for (let at = from + lane; at < to; at += PAIR) {
        const x = sub(endValue, read(at + column));
        sx = add(sx, x);
        sxt = add(sxt, mul(x, sub(endTime, read(at))));
        sxx = add(sxx, square(x));
      }
      totalX += sumOfLanes(sx);
      totalXT += sumOfLanes(sxt);
      totalXX += sumOfLanes(sxx);
    }
    if (c < 0) {
      store<f64>(piece + ST, totalX);
      store<f64>(piece + STT, totalXX);
      continue;
    }
    const factor = floatAt(factors, c);
    const slot = piece + HEAD + usize(c) * CHANNEL;
    store<f64>(slot + RISE, (load<f64>(to + column) - load<f64>(from + column)) * factor);
    store<f64>(slot + SX, totalX * factor);
    store<f64>(slot + SXT, totalXT * factor);
    squares += totalXX * factor * factor;
  }
  store<f64>(piece + SXX, squares);
}
