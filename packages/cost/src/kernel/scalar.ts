// The hot loops in TypeScript. assembly/index.ts is their vector twin; to equal it bit for bit, sums run in two lanes.
// A piece with an odd number of rows also reads its end row, which adds zero to every sum.
import { PIECE } from "../pieces.js";

const { CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } = PIECE;

/** Starts `count` pieces, one between each two `cuts`, with their time moments. `even` means that time is 0, 1, 2... */
export function timeMoments(
  time: Float64Array,
  cuts: Uint32Array,
  count: number,
  even: boolean,
  pieces: Float64Array,
  stride: number,
): void {
  for (let k = 0, at = 0; k < count; k++, at += stride) {
    const end = cuts[k + 1];
    const n = end - cuts[k];
    let [stLow, stHigh, sttLow, sttHigh] = [0, 0, 0, 0];
    for (let row = cuts[k]; !even && row < end; row += 2) {
      const low = time[end] - time[row];
      const high = time[end] - time[row + 1];
      stLow += low;
      stHigh += high;
      sttLow += low * low;
      sttHigh += high * high;
    }
    pieces[at + COUNT] = n;
    pieces[at + SPAN] = time[end] - time[cuts[k]];
    pieces[at + ST] = even ? (n * (n + 1)) / 2 : stLow + stHigh;
    pieces[at + STT] = even ? (n * (n + 1) * (2 * n + 1)) / 6 : sttLow + sttHigh;
    pieces[at + SXX] = 0;
  }
}

/** Adds one channel's moments to the pieces that {@link timeMoments} started. */
export function channelMoments(
  values: Float64Array,
  time: Float64Array,
  cuts: Uint32Array,
  count: number,
  factor: number,
  channel: number,
  pieces: Float64Array,
  stride: number,
): void {
  for (let k = 0, at = 0; k < count; k++, at += stride) {
    const end = cuts[k + 1];
    const endValue = values[end];
    const endTime = time[end];
    let [sxLow, sxHigh, sxtLow, sxtHigh, sxxLow, sxxHigh] = [0, 0, 0, 0, 0, 0];
    for (let row = cuts[k]; row < end; row += 2) {
      const low = endValue - values[row];
      const high = endValue - values[row + 1];
      sxLow += low;
      sxHigh += high;
      sxtLow += low * (endTime - time[row]);
      sxtHigh += high * (endTime - time[row + 1]);
      sxxLow += low * low;
      sxxHigh += high * high;
    }
    const slot = at + HEAD + channel * CHANNEL;
    pieces[slot + RISE] = (endValue - values[cuts[k]]) * factor;
    pieces[slot + SX] = (sxLow + sxHigh) * factor;
    pieces[slot + SXT] = (sxtLow + sxtHigh) * factor;
    pieces[at + SXX] += (sxxLow + sxxHigh) * factor * factor;
  }
}

/** Adds to `peaks[k]` the square of one channel's largest scaled distance from the chord between two `cuts`. */
export function channelPeaks(
  values: Float64Array,
  time: Float64Array,
  cuts: Uint32Array,
  count: number,
  factor: number,
  peaks: Float64Array,
): void {
  for (let k = 0; k < count; k++) {
    const start = cuts[k];
    const end = cuts[k + 1];
    const span = time[end] - time[start];
    const slope = span === 0 ? 0 : (values[end] - values[start]) / span;
    let peak = 0;
    for (let row = start; row < end; row++) {
      const distance = Math.abs(values[end] - values[row] - slope * (time[end] - time[row]));
      if (distance > peak) peak = distance;
    }
    peaks[k] += peak * factor * (peak * factor);
  }
}

/** Doubles of scratch space that {@link bandErrors} needs for each step back. */
export const STEP = 12;
const [DT, Q, N, CROSS, SQUARE] = [0, 1, 2, 3, 4];

/**
 * For each of `count` vertices from `first` on, the errors of the chords to it from the `widths[e]` vertices before,
 * earliest first. Walking back from the end, each step shifts one more piece's moments to that end:
 * error = Σx² - 2·dx/dt·Σxt + (dx/dt)²·Σt².
 */
export function bandErrors(
  pieces: Float64Array,
  stride: number,
  first: number,
  widths: Uint32Array,
  count: number,
  steps: Float64Array,
  errors: Float64Array,
): void {
  for (let e = 0, written = 0; e < count; e++) {
    const width = widths[e];
    const nearest = (first + e - 1) * stride;
    written += width;
    walkTime(pieces, nearest, stride, width, steps, errors, written - 1);
    for (let slot = HEAD; slot < stride; slot += CHANNEL) {
      walkChannel(pieces, nearest + slot, stride, width, steps, errors, written - 1);
    }
    for (let i = written - width; i < written; i++) if (!(errors[i] > 0)) errors[i] = 0;
  }
}

type Walk = (
  pieces: Float64Array,
  nearest: number,
  stride: number,
  width: number,
  steps: Float64Array,
  errors: Float64Array,
  last: number,
) => void;

const walkTime: Walk = (pieces, nearest, stride, width, steps, errors, last) => {
  let dt = 0;
  let stt = 0;
  let sxx = 0;
  for (let d = 0, at = nearest, step = 0; d < width; d++, at -= stride, step += STEP) {
    const q = pieces[at + ST] + pieces[at + COUNT] * dt;
    stt += pieces[at + STT] + dt * (pieces[at + ST] + q);
    sxx += pieces[at + SXX];
    steps[step + DT] = dt;
    steps[step + Q] = q;
    steps[step + N] = pieces[at + COUNT];
    dt += pieces[at + SPAN];
    const inverse = 1 / dt;
    steps[step + CROSS] = inverse + inverse;
    steps[step + SQUARE] = stt * inverse * inverse;
    errors[last - d] = sxx;
  }
};

const walkChannel: Walk = (pieces, nearest, stride, width, steps, errors, last) => {
  let dx = 0;
  let sxt = 0;
  let sxx = 0;
  for (let d = 0, slot = nearest, step = 0; d < width; d++, slot -= stride, step += STEP) {
    const sx = pieces[slot + SX];
    sxt += pieces[slot + SXT] + steps[step + DT] * sx + dx * steps[step + Q];
    sxx += dx * (sx + sx + steps[step + N] * dx);
    dx += pieces[slot + RISE];
    errors[last - d] += sxx + dx * (dx * steps[step + SQUARE] - steps[step + CROSS] * sxt);
  }
};
