// The errors of many chords that share one end, their anchor. Walking away from it, each step shifts one more piece's
// moments to the anchor: error = Σx² - 2·dx/dt·Σxt + (dx/dt)²·Σt². Two chords walk over the same pieces together.
import { floatAt, integerAt, setFloat } from "arrays";
import {
  add,
  div,
  Floats,
  firstLane,
  greater,
  Integers,
  lastLane,
  mul,
  PAIR,
  read,
  readSplat,
  STEP,
  shiftPair,
  splat,
  square,
  sub,
  write
} from "lanes";
import { CHANNEL, COUNT, HEAD, RISE, SPAN, ST, STT, SX, SXT, SXX } from "./piece";

// Byte offsets in the state of a walk, which has a pair for each field: the new chord's, and the carried one's.
const DT: usize = 0;
const SUM_TT: usize = 16;
const SUM_XX: usize = 32;
const STATE_HEAD: usize = 48;
const DX: usize = 0;
const SUM_XT: usize = 16;
const STATE_CHANNEL: usize = 32;

/**
 * For each of `count` candidates from `first` on, writes the errors of the chords to it from the `widths[e]` before,
 * earliest first. `state` is scratch space of two pieces.
 */
export function bandErrors(
  pieces: Floats,
  stride: i32,
  first: i32,
  widths: Integers,
  count: i32,
  state: Floats,
  errors: Floats
): void {
  const pieceBytes = stride * 8;
  let written = errors;
  for (let e = 0; e < count; e += 2) {
    const width = integerAt(widths, e);
    const nextWidth = e + 1 < count ? integerAt(widths, e + 1) : 0;
    const between = pieces + usize((first + e) * pieceBytes);
    const shortest = written + usize(width - 1) * 8;
    const nextShortest = shortest + usize(nextWidth) * 8;
    // The later end takes one step alone, and is then carried along with the earlier one.
    if (nextWidth > 0) walk(false, between, pieceBytes, state, nextShortest, 1, 0, 0);
    walk(false, between - usize(pieceBytes), pieceBytes, state, shortest, width, nextShortest - 8, nextWidth - 1);
    written = nextShortest + 8;
  }
}

/**
 * For each candidate between the ends of `path`, writes to `errors` what the two segments at the nearest vertex would
 * cost if that vertex moved there. A tie goes to the earlier vertex. `state` and `onward` are scratch space.
 */
export function detourErrors(
  pieces: Floats,
  stride: i32,
  path: Integers,
  segments: i32,
  state: Floats,
  onward: Floats,
  errors: Floats
): void {
  const pieceBytes = stride * 8;
  // In the near half of a segment, the chord that is carried from the vertex before replaces the new one.
  for (let k = 0; k < segments; k++) {
    const start = integerAt(path, k);
    const length = integerAt(path, k + 1) - start;
    const into = errors + usize(start + 1) * 8;
    walk(true, pieces + usize(start * pieceBytes), pieceBytes, state, into, length, into, k > 0 ? length >> 1 : 0);
  }
  for (let k = segments; k > 0; k--) {
    const last = integerAt(path, k) - 1;
    const length = last + 1 - integerAt(path, k - 1);
    const into = onward + usize(last) * 8;
    const near = k < segments ? (length - 1) >> 1 : 0;
    walk(false, pieces + usize(last * pieceBytes), pieceBytes, state, into, length, into, near);
  }
  const end = integerAt(path, segments);
  for (let i = 1; i < end; i++) setFloat(errors, i, floatAt(errors, i) + floatAt(onward, i));
}

/**
 * Anchors a new chord, and carries on the one that the last walk anchored. Both pass over the pieces from `firstPiece`
 * on. Their first errors are written in the same direction.
 */
function walk(
  forwards: bool,
  firstPiece: usize,
  pieceBytes: i32,
  state: usize,
  newErrors: usize,
  newCount: i32,
  carriedErrors: usize,
  carriedCount: i32
): void {
  const stateEnd = state + STATE_HEAD + ((usize(pieceBytes) - HEAD) / CHANNEL) * STATE_CHANNEL;
  const steps = max(newCount, carriedCount);
  for (let field = state; field < stateEnd; field += PAIR) shiftPair(field);

  let lane: usize = 0;
  do {
    const own = state + lane;
    let dt = read(own + DT);
    let stt = read(own + SUM_TT);
    let sxx = read(own + SUM_XX);
    let piece = firstPiece;
    for (let step = 0; step < steps; step++) {
      // dt and dx lead from the piece's end to the anchor. Going forwards, that end is the far one.
      if (forwards) dt = sub(dt, readSplat(piece + SPAN));
      const rows = readSplat(piece + COUNT);
      const st = readSplat(piece + ST);
      const shiftedSt = add(st, mul(rows, dt));
      stt = add(stt, add(readSplat(piece + STT), mul(dt, add(st, shiftedSt))));
      let squares = readSplat(piece + SXX);
      let rises = splat(0);
      let cross = splat(0);
      let slot = piece + HEAD;
      let channel = own + STATE_HEAD;
      while (channel < stateEnd) {
        let dx = read(channel + DX);
        if (forwards) dx = sub(dx, readSplat(slot + RISE));
        const sx = readSplat(slot + SX);
        squares = add(squares, mul(dx, add(add(sx, sx), mul(rows, dx))));
        const sxt = add(read(channel + SUM_XT), add(add(readSplat(slot + SXT), mul(dt, sx)), mul(dx, shiftedSt)));
        if (!forwards) dx = add(dx, readSplat(slot + RISE));
        write(channel + DX, dx);
        write(channel + SUM_XT, sxt);
        rises = add(rises, square(dx));
        cross = add(cross, mul(dx, sxt));
        slot += CHANNEL;
        channel += STATE_CHANNEL;
      }
      if (!forwards) dt = add(dt, readSplat(piece + SPAN));
      sxx = add(sxx, squares);

      const inverse = div(splat(1), dt);
      const tilt = mul(inverse, sub(mul(mul(stt, inverse), rises), add(cross, cross)));
      const error = greater(splat(0), add(sxx, tilt));
      const offset = usize(forwards ? step : -step) * 8;
      if (lane === 0 && step < newCount) store<f64>(newErrors + offset, firstLane(error));
      if (lane + STEP === PAIR && step < carriedCount) store<f64>(carriedErrors + offset, lastLane(error));
      piece += usize(forwards ? pieceBytes : -pieceBytes);
    }
    write(own + DT, dt);
    write(own + SUM_TT, stt);
    write(own + SUM_XX, sxx);
    lane += STEP;
    // The first test tells the compiler that there is no second round with vectors.
  } while (STEP < PAIR && lane < PAIR);
}
