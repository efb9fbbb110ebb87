// The passes over the rows. They take two rows at a time, so a piece with an odd number of rows also reads its end row,
// which adds zero to every sum.
import {
  add,
  Floats,
  firstLane,
  greater,
  greatestLane,
  Integers,
  magnitude,
  mul,
  PAIR,
  read,
  readSplat,
  STEP,
  splat,
  square,
  sub,
  sumOfLanes
} from "lanes";
import { CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } from "./piece";

/** The byte offset of the row at a cut. */
function offsetOf(cuts: Integers, cut: usize): usize {
  return usize(load<u32>(cuts + cut * 4)) * 8;
}

/** Starts `count` pieces, one between each two `cuts`, with their time moments. `even` means that time is 0, 1, 2... */
export function timeMoments(
  time: Floats,
  cuts: Integers,
  count: usize,
  even: bool,
  pieces: Floats,
  stride: usize
): void {
  for (let k: usize = 0; k < count; k++) {
    const piece = pieces + k * stride * 8;
    const start = offsetOf(cuts, k);
    const end = offsetOf(cuts, k + 1);
    const n = f64(i32((end - start) >> 3));
    store<f64>(piece + COUNT, n);
    store<f64>(piece + SPAN, load<f64>(time + end) - load<f64>(time + start));
    store<f64>(piece + SXX, 0);
    if (even) {
      store<f64>(piece + ST, (n * (n + 1)) / 2);
      store<f64>(piece + STT, (n * (n + 1) * (2 * n + 1)) / 6);
    } else {
      sumTimes(time + start, time + end, piece);
    }
  }
}

function sumTimes(start: usize, end: usize, piece: usize): void {
  const endTime = readSplat(end);
  let totalT = 0.0;
  let totalTT = 0.0;
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let st = splat(0);
    let stt = splat(0);
    for (let at = start + lane; at < end; at += PAIR) {
      const t = sub(endTime, read(at));
      st = add(st, t);
      stt = add(stt, square(t));
    }
    totalT += sumOfLanes(st);
    totalTT += sumOfLanes(stt);
  }
  store<f64>(piece + ST, totalT);
  store<f64>(piece + STT, totalTT);
}

/** Adds one channel's moments to the pieces that `timeMoments` started. */
export function channelMoments(
  values: Floats,
  time: Floats,
  cuts: Integers,
  count: usize,
  factor: f64,
  channel: usize,
  pieces: Floats,
  stride: usize
): void {
  for (let k: usize = 0; k < count; k++) {
    const start = offsetOf(cuts, k);
    const end = offsetOf(cuts, k + 1);
    const endValue = readSplat(values + end);
    const endTime = readSplat(time + end);
    let totalX = 0.0;
    let totalXT = 0.0;
    let totalXX = 0.0;
    for (let lane: usize = 0; lane < PAIR; lane += STEP) {
      let sx = splat(0);
      let sxt = splat(0);
      let sxx = splat(0);
      for (let at = start + lane; at < end; at += PAIR) {
        const x = sub(endValue, read(values + at));
        const t = sub(endTime, read(time + at));
        sx = add(sx, x);
        sxt = add(sxt, mul(x, t));
        sxx = add(sxx, square(x));
      }
      totalX += sumOfLanes(sx);
      totalXT += sumOfLanes(sxt);
      totalXX += sumOfLanes(sxx);
    }
    const piece = pieces + k * stride * 8;
    const slot = piece + HEAD + channel * CHANNEL;
    store<f64>(slot + RISE, (load<f64>(values + end) - load<f64>(values + start)) * factor);
    store<f64>(slot + SX, totalX * factor);
    store<f64>(slot + SXT, totalXT * factor);
    store<f64>(piece + SXX, load<f64>(piece + SXX) + totalXX * factor * factor);
  }
}

/** Adds to `peaks[k]` the square of one channel's largest scaled distance from the chord between two `cuts`. */
export function channelPeaks(
  values: Floats,
  time: Floats,
  cuts: Integers,
  count: usize,
  factor: f64,
  peaks: Floats
): void {
  for (let k: usize = 0; k < count; k++) {
    const start = offsetOf(cuts, k);
    const end = offsetOf(cuts, k + 1);
    const span = load<f64>(time + end) - load<f64>(time + start);
    const slope = splat(span === 0 ? 0 : (load<f64>(values + end) - load<f64>(values + start)) / span);
    const endValue = readSplat(values + end);
    const endTime = readSplat(time + end);
    let peak = splat(0);
    for (let at = start; at < end; at += STEP) {
      const x = sub(endValue, read(values + at));
      const t = sub(endTime, read(time + at));
      peak = greater(peak, magnitude(sub(x, mul(slope, t))));
    }
    const scaled = firstLane(greatestLane(peak)) * factor;
    store<f64>(peaks + k * 8, load<f64>(peaks + k * 8) + scaled * scaled);
  }
}
