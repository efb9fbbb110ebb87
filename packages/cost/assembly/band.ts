// The errors of many chords that end at one vertex. Walking back from that end, each step shifts one more piece's
// moments to it: error = Σx² - 2·dx/dt·Σxt + (dx/dt)²·Σt².
import {
  add,
  div,
  Floats,
  firstLane,
  gather,
  greater,
  Integers,
  lastLane,
  mul,
  read,
  splat,
  sub,
  WIDTH,
  write
} from "lanes";
import { CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } from "./piece";

// Byte offsets in the record of one step back. Each field holds a pair. src/synchronous/band.ts reserves the records.
const DT: usize = 0;
const SHIFTED_ST: usize = 16;
const ROWS: usize = 32;
const CROSS_FACTOR: usize = 48;
const SQUARE_FACTOR: usize = 64;
const ERROR: usize = 80;
const RECORD: usize = 96;

/**
 * For each of `count` vertices from `first` on, the errors of the chords to it from the `widths[e]` vertices before,
 * earliest first. `steps` is scratch space, of 12 doubles for each step of the widest band.
 */
export function bandErrors(
  pieces: Floats,
  stride: usize,
  first: usize,
  widths: Integers,
  count: usize,
  steps: Floats,
  errors: Floats
): void {
  const pieceBytes = stride * 8;
  let written = errors;
  // Each lane walks back from one of two neighbouring ends. The narrower lane overruns, and its surplus is dropped.
  for (let e: usize = 0; e < count; e += WIDTH) {
    const paired = WIDTH > 1 && e + 1 < count;
    const width = usize(load<u32>(widths + e * 4));
    const nextWidth: usize = paired ? usize(load<u32>(widths + e * 4 + 4)) : 0;
    const stepsEnd = steps + max(width, nextWidth) * RECORD;
    const nearest = pieces + (first + e - 1) * pieceBytes;
    const apart = paired ? pieceBytes : 0;

    inline.always(walkTime(nearest, apart, pieceBytes, steps, stepsEnd));
    for (let slot = HEAD; slot < pieceBytes; slot += CHANNEL) {
      inline.always(walkChannel(nearest + slot, apart, pieceBytes, steps, stepsEnd));
    }

    written += width * 8;
    for (let back: usize = 0; back < width; back++) {
      store<f64>(written - 8 - back * 8, firstLane(greater(splat(0), read(steps + back * RECORD + ERROR))));
    }
    written += nextWidth * 8;
    for (let back: usize = 0; back < nextWidth; back++) {
      store<f64>(written - 8 - back * 8, lastLane(greater(splat(0), read(steps + back * RECORD + ERROR))));
    }
  }
}

/** Fills each step's record with what all channels share, and starts its error with the pieces' own Σx². */
function walkTime(nearest: usize, apart: usize, pieceBytes: usize, steps: usize, stepsEnd: usize): void {
  let dt = splat(0);
  let stt = splat(0);
  let sxx = splat(0);
  let piece = nearest;
  for (let step = steps; step < stepsEnd; step += RECORD) {
    const beside = piece + apart;
    const rows = gather(piece + COUNT, beside + COUNT);
    const st = gather(piece + ST, beside + ST);
    const shiftedSt = add(st, mul(rows, dt));
    stt = add(stt, add(gather(piece + STT, beside + STT), mul(dt, add(st, shiftedSt))));
    sxx = add(sxx, gather(piece + SXX, beside + SXX));
    write(step + DT, dt);
    write(step + SHIFTED_ST, shiftedSt);
    write(step + ROWS, rows);

    dt = add(dt, gather(piece + SPAN, beside + SPAN));
    const inverse = div(splat(1), dt);
    write(step + CROSS_FACTOR, add(inverse, inverse));
    write(step + SQUARE_FACTOR, mul(mul(stt, inverse), inverse));
    write(step + ERROR, sxx);
    piece -= pieceBytes;
  }
}

/** Adds one channel's terms to each step's error. */
function walkChannel(nearest: usize, apart: usize, pieceBytes: usize, steps: usize, stepsEnd: usize): void {
  let dx = splat(0);
  let sxt = splat(0);
  let sxx = splat(0);
  let slot = nearest;
  for (let step = steps; step < stepsEnd; step += RECORD) {
    const beside = slot + apart;
    const sx = gather(slot + SX, beside + SX);
    const ownSxt = add(gather(slot + SXT, beside + SXT), mul(read(step + DT), sx));
    sxt = add(sxt, add(ownSxt, mul(dx, read(step + SHIFTED_ST))));
    sxx = add(sxx, mul(dx, add(add(sx, sx), mul(read(step + ROWS), dx))));

    dx = add(dx, gather(slot + RISE, beside + RISE));
    const tilt = sub(mul(dx, read(step + SQUARE_FACTOR)), mul(read(step + CROSS_FACTOR), sxt));
    write(step + ERROR, add(read(step + ERROR), add(sxx, mul(dx, tilt))));
    slot -= pieceBytes;
  }
}
