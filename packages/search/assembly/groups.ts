// One bound for each group of neighbouring windows, from the blocks of its core. A block is a mean and a deviation.
// The bounds go two groups at a time, so each array has room for an even count.
import {
  add,
  div,
  Floats,
  firstLane,
  greater,
  Integers,
  inFirstLane,
  magnitude,
  mul,
  PAIR,
  read,
  root,
  STEP,
  splat,
  square,
  sub,
  sumOfLanes,
  whereAbove,
  whereAtMost,
  write
} from "lanes";
import { spanStart, spanWindows } from "./windows";

/** For each core of `length` blocks: its squared distance from `weights`. */
export function sumRawCores(
  blocks: Floats,
  spans: Integers,
  count: usize,
  weights: Floats,
  length: usize,
  sums: Floats
): void {
  let written = sums;
  for (let span: usize = 0; span < count; span++) {
    const first = blocks + spanStart(spans, span) * PAIR;
    for (let core = first; core < first + spanWindows(spans, span) * PAIR; core += PAIR) {
      let distance = 0.0;
      for (let lane: usize = 0; lane < PAIR; lane += STEP) {
        let squares = splat(0);
        for (let at = lane; at < length * PAIR; at += PAIR) {
          squares = add(squares, square(sub(read(core + at), read(weights + at))));
        }
        distance += sumOfLanes(squares);
      }
      store<f64>(written, distance);
      written += 8;
    }
  }
}

/** For each core: its energy about its mean, its dot product with `weights`, whose means sum to 0, and its first mean. */
export function sumCentredCores(
  blocks: Floats,
  spans: Integers,
  count: usize,
  weights: Floats,
  length: usize,
  energies: Floats,
  dots: Floats,
  levels: Floats
): void {
  const perBlock = 1 / f64(i32(length));
  let written: usize = 0;
  for (let span: usize = 0; span < count; span++) {
    const first = blocks + spanStart(spans, span) * PAIR;
    const stop = first + spanWindows(spans, span) * PAIR;
    for (let core = first; core < stop; core += PAIR) {
      // The means count from the core's first one, which keeps a large offset out.
      let sumOfMeans = 0.0;
      let energy = 0.0;
      let product = 0.0;
      for (let lane: usize = 0; lane < PAIR; lane += STEP) {
        const origin = lane === 0 ? inFirstLane(load<f64>(core)) : splat(0);
        let sum = splat(0);
        let squares = splat(0);
        let dot = splat(0);
        for (let at = lane; at < length * PAIR; at += PAIR) {
          const y = sub(read(core + at), origin);
          sum = add(sum, y);
          squares = add(squares, square(y));
          dot = add(dot, mul(y, read(weights + at)));
        }
        if (lane === 0) sumOfMeans = firstLane(sum);
        energy += sumOfLanes(squares);
        product += sumOfLanes(dot);
      }
      store<f64>(energies + written, energy - sumOfMeans * sumOfMeans * perBlock);
      store<f64>(dots + written, product);
      store<f64>(levels + written, load<f64>(core));
      written += 8;
    }
  }
}

/**
 * Adds one channel to the bounds and estimates of `count` groups, for a query of `rows` rows in blocks of `size`, whose
 * middle shift has the energy `own`, above 0. `rounding` is that of a bound's root, for each unit of a core's level.
 *
 * The windows' own means and deviations are unknown, so the core may be shifted and scaled to fit the query as well as
 * it can. What is left, r², is at most m(1 - ρ²) for a window of correlation ρ, whose squared distance is 2m(1 - ρ).
 * A constant core proves nothing, since its windows reach beyond it. One with a missing value gets NaN.
 */
export function addCentredBounds(
  energies: Floats,
  dots: Floats,
  levels: Floats,
  count: usize,
  rows: f64,
  size: f64,
  own: f64,
  radius: f64,
  rounding: f64,
  bounds: Floats,
  estimates: Floats
): void {
  const zero = splat(0);
  for (let at: usize = 0; at < count * 8; at += STEP) {
    const energy = read(energies + at);
    const inverse = div(splat(1), root(energy));
    const along = mul(greater(zero, read(dots + at)), inverse);
    const left = magnitude(sub(splat(own), square(along)));
    const doubt = mul(mul(splat(rounding), magnitude(read(levels + at))), inverse);
    const r = greater(zero, sub(sub(root(left), splat(radius)), doubt));
    const x = mul(splat(size / rows), square(r));
    // The first terms of 2(1 - √(1 - x)), all of which are positive.
    const series = add(splat(1), mul(x, add(splat(1.0 / 4), mul(x, add(splat(1.0 / 8), mul(x, splat(5.0 / 64)))))));
    const bound = whereAbove(energy, zero, mul(mul(splat(rows), x), series));
    write(bounds + at, add(add(read(bounds + at), bound), mul(energy, zero)));
    const estimate = add(whereAbove(energy, zero, left), whereAtMost(energy, zero, splat(rows / size)));
    write(estimates + at, add(add(read(estimates + at), estimate), mul(energy, zero)));
  }
}
