// The f64x2 twin of src/kernel/scalar.ts, which documents each function. Arrays arrive as byte addresses.
// Both add in the same order, so their results are equal bit for bit.

// Byte offsets in a piece; src/pieces.ts has the layout.
const COUNT: usize = 0;
const SPAN: usize = 8;
const ST: usize = 16;
const STT: usize = 24;
const SXX: usize = 32;
const HEAD: usize = 40;
const RISE: usize = 0;
const SX: usize = 8;
const SXT: usize = 16;
const CHANNEL: usize = 24;

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function gather(low: usize, high: usize): v128 {
  return v128.load64_lane(high, v128.load64_zero(low), 1);
}

function byteAt(cuts: usize, index: usize): usize {
  return usize(load<u32>(cuts + index * 4)) * 8;
}

export function timeMoments(time: usize, cuts: usize, count: usize, even: bool, pieces: usize, stride: usize): void {
  for (let k: usize = 0; k < count; k++, pieces += stride * 8) {
    const start = inline.always(byteAt(cuts, k));
    const end = inline.always(byteAt(cuts, k + 1));
    const n = f64x2.extract_lane(f64x2.convert_low_i32x4_s(i32x4.splat(i32((end - start) >> 3))), 0);
    const endTime = load<f64>(time + end);
    store<f64>(pieces, n, COUNT);
    store<f64>(pieces, endTime - load<f64>(time + start), SPAN);
    store<f64>(pieces, 0, SXX);
    if (even) {
      store<f64>(pieces, (n * (n + 1)) / 2, ST);
      store<f64>(pieces, (n * (n + 1) * (2 * n + 1)) / 6, STT);
      continue;
    }
    let st = f64x2.splat(0);
    let stt = st;
    for (let at = start; at < end; at += 16) {
      const t = f64x2.sub(f64x2.splat(endTime), v128.load(time + at));
      st = f64x2.add(st, t);
      stt = f64x2.add(stt, f64x2.mul(t, t));
    }
    store<f64>(pieces, inline.always(total(st)), ST);
    store<f64>(pieces, inline.always(total(stt)), STT);
  }
}

export function channelMoments(
  values: usize,
  time: usize,
  cuts: usize,
  count: usize,
  factor: f64,
  channel: usize,
  pieces: usize,
  stride: usize,
): void {
  for (let k: usize = 0; k < count; k++, pieces += stride * 8) {
    const start = inline.always(byteAt(cuts, k));
    const end = inline.always(byteAt(cuts, k + 1));
    const endValue = v128.load64_splat(values + end);
    const endTime = v128.load64_splat(time + end);
    let sx = f64x2.splat(0);
    let sxt = sx;
    let sxx = sx;
    for (let at = start; at < end; at += 16) {
      const x = f64x2.sub(endValue, v128.load(values + at));
      sx = f64x2.add(sx, x);
      sxt = f64x2.add(sxt, f64x2.mul(x, f64x2.sub(endTime, v128.load(time + at))));
      sxx = f64x2.add(sxx, f64x2.mul(x, x));
    }
    const slot = pieces + HEAD + channel * CHANNEL;
    store<f64>(slot, (load<f64>(values + end) - load<f64>(values + start)) * factor, RISE);
    store<f64>(slot, inline.always(total(sx)) * factor, SX);
    store<f64>(slot, inline.always(total(sxt)) * factor, SXT);
    store<f64>(pieces, load<f64>(pieces, SXX) + inline.always(total(sxx)) * factor * factor, SXX);
  }
}

export function channelPeaks(values: usize, time: usize, cuts: usize, count: usize, factor: f64, peaks: usize): void {
  for (let k: usize = 0; k < count; k++, peaks += 8) {
    const start = inline.always(byteAt(cuts, k));
    const end = inline.always(byteAt(cuts, k + 1));
    const span = load<f64>(time + end) - load<f64>(time + start);
    const slope = f64x2.splat(span === 0 ? 0 : (load<f64>(values + end) - load<f64>(values + start)) / span);
    const endValue = v128.load64_splat(values + end);
    const endTime = v128.load64_splat(time + end);
    let peak = f64x2.splat(0);
    for (let at = start; at < end; at += 16) {
      const chord = f64x2.mul(slope, f64x2.sub(endTime, v128.load(time + at)));
      peak = f64x2.pmax(peak, f64x2.abs(f64x2.sub(f64x2.sub(endValue, v128.load(values + at)), chord)));
    }
    const low = f64x2.extract_lane(peak, 0);
    const high = f64x2.extract_lane(peak, 1);
    const scaled = f64x2.extract_lane(f64x2.pmax(f64x2.splat(low), f64x2.splat(high)), 0) * factor;
    store<f64>(peaks, load<f64>(peaks) + scaled * scaled);
  }
}

// Byte offsets in one step of the scratch space; each entry holds two lanes.
const STEP_DT: usize = 0;
const STEP_Q: usize = 16;
const STEP_N: usize = 32;
const STEP_CROSS: usize = 48;
const STEP_SQUARE: usize = 64;
const STEP_ERROR: usize = 80;
const STEP: usize = 96;

export function bandErrors(
  pieces: usize,
  stride: usize,
  first: usize,
  widths: usize,
  count: usize,
  steps: usize,
  errors: usize,
): void {
  const size = stride * 8;
  // Each lane walks back from one of two neighbouring ends. The narrower lane overruns, and its surplus is dropped.
  for (let e: usize = 0; e < count; e += 2) {
    const paired = e + 1 < count;
    const lowWidth = usize(load<u32>(widths + e * 4));
    const highWidth = paired ? usize(load<u32>(widths + e * 4, 4)) : 0;
    const stepsEnd = steps + max(lowWidth, highWidth) * STEP;
    const nearest = pieces + (first + e - 1) * size;
    const apart = paired ? size : 0;
    inline.always(walkTime(nearest, apart, size, steps, stepsEnd));
    for (let slot = HEAD; slot < size; slot += CHANNEL) {
      inline.always(walkChannel(nearest + slot, apart, size, steps, stepsEnd));
    }
    errors += lowWidth * 8;
    for (let d: usize = 0; d < lowWidth; d++) {
      v128.store64_lane(errors - 8 - d * 8, f64x2.pmax(f64x2.splat(0), v128.load(steps + d * STEP, STEP_ERROR)), 0);
    }
    errors += highWidth * 8;
    for (let d: usize = 0; d < highWidth; d++) {
      v128.store64_lane(errors - 8 - d * 8, f64x2.pmax(f64x2.splat(0), v128.load(steps + d * STEP, STEP_ERROR)), 1);
    }
  }
}

function walkTime(piece: usize, apart: usize, size: usize, steps: usize, stepsEnd: usize): void {
  const one = f64x2.splat(1);
  let dt = f64x2.splat(0);
  let stt = dt;
  let sxx = dt;
  for (let step = steps; step < stepsEnd; step += STEP, piece -= size) {
    const high = piece + apart;
    const n = inline.always(gather(piece + COUNT, high + COUNT));
    const st = inline.always(gather(piece + ST, high + ST));
    const q = f64x2.add(st, f64x2.mul(n, dt));
    stt = f64x2.add(stt, f64x2.add(inline.always(gather(piece + STT, high + STT)), f64x2.mul(dt, f64x2.add(st, q))));
    sxx = f64x2.add(sxx, inline.always(gather(piece + SXX, high + SXX)));
    v128.store(step, dt, STEP_DT);
    v128.store(step, q, STEP_Q);
    v128.store(step, n, STEP_N);
    dt = f64x2.add(dt, inline.always(gather(piece + SPAN, high + SPAN)));
    const inverse = f64x2.div(one, dt);
    v128.store(step, f64x2.add(inverse, inverse), STEP_CROSS);
    v128.store(step, f64x2.mul(f64x2.mul(stt, inverse), inverse), STEP_SQUARE);
    v128.store(step, sxx, STEP_ERROR);
  }
}

function walkChannel(slot: usize, apart: usize, size: usize, steps: usize, stepsEnd: usize): void {
  let dx = f64x2.splat(0);
  let sxt = dx;
  let sxx = dx;
  for (let step = steps; step < stepsEnd; step += STEP, slot -= size) {
    const high = slot + apart;
    const sx = inline.always(gather(slot + SX, high + SX));
    const own = f64x2.add(inline.always(gather(slot + SXT, high + SXT)), f64x2.mul(v128.load(step, STEP_DT), sx));
    sxt = f64x2.add(sxt, f64x2.add(own, f64x2.mul(dx, v128.load(step, STEP_Q))));
    sxx = f64x2.add(sxx, f64x2.mul(dx, f64x2.add(f64x2.add(sx, sx), f64x2.mul(v128.load(step, STEP_N), dx))));
    dx = f64x2.add(dx, inline.always(gather(slot + RISE, high + RISE)));
    const tilt = f64x2.sub(f64x2.mul(dx, v128.load(step, STEP_SQUARE)), f64x2.mul(v128.load(step, STEP_CROSS), sxt));
    v128.store(step, f64x2.add(v128.load(step, STEP_ERROR), f64x2.add(sxx, f64x2.mul(dx, tilt))), STEP_ERROR);
  }
}
