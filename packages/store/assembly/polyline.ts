// A polyline that passes through an interval at every row, with whole numbers at its vertices, and takes few bits.
//
// It is a breadth-first search. Each generation holds the best few ends of paths with that many vertices, where an end is
// better for lying further on, and worse for each bit that its path takes.
import { Address, Floats, Integers } from "lanes";

/** An end: its score, its value and the bits of its path as doubles, then its row and the address of the end before it. */
const END_BYTES: usize = 32;
const VALUE: usize = 8;
const BITS: usize = 16;
const ROW: usize = 24;
const PARENT: usize = 28;

/** What a segment's length and its rise cost, in bits for each doubling. */
const LENGTH_BITS: f64 = 0.7;
const RISE_BITS: f64 = 2;

/** The generation that is being filled: its first end, the place after its last, and the place after its room. */
let generation: usize = 0;
let filled: usize = 0;
let full: usize = 0;

/**
 * Writes the vertices' rows and values, and returns their number; or 0 if over `most` are needed. `bounds` has each row's
 * least and greatest value, with a whole number between them. `ends` has room for `beam * most` ends, and `cones` for a pair
 * of doubles a row. `bitsPerRow` is what reaching one row further is worth.
 */
export function fitPolyline(
  bounds: Floats,
  count: i32,
  beam: i32,
  bitsPerRow: f64,
  most: i32,
  ends: Address,
  cones: Floats,
  rows: Integers,
  values: Floats
): i32 {
  begin(ends, beam);
  for (let value = ceil(load<f64>(bounds)); value <= load<f64>(bounds, 8); value++) offer(0, value, 0, 0, 0);
  for (let vertices = 1; vertices <= most && filled > generation; vertices++) {
    const first = generation;
    const stop = filled;
    for (let end = first; end < stop; end += END_BYTES) {
      if (load<i32>(end + ROW) === count - 1) return trace(end, vertices, rows, values);
    }
    if (vertices === most) break;
    begin(stop, beam);
    for (let end = first; end < stop; end += END_BYTES) {
      offerBeyond(end, inline.always(scanCones(end, bounds, count, cones)), cones, bitsPerRow);
    }
  }
  return 0;
}

function begin(at: usize, beam: i32): void {
  generation = at;
  filled = at;
  full = at + usize(beam) * END_BYTES;
}

/** Stores the least and the greatest slope that a segment of each length may have. Returns the longest that has any. */
function scanCones(end: usize, bounds: Floats, count: i32, cones: Floats): i32 {
  const row = load<i32>(end + ROW);
  const value = load<f64>(end + VALUE);
  const from = bounds + usize(row) * 16;
  let least = -Infinity;
  let greatest = Infinity;
  let length = 1;
  for (; row + length < count; length++) {
    const at = usize(length) * 16;
    const perRow = 1 / f64(length);
    const low = (load<f64>(from + at) - value) * perRow;
    const high = (load<f64>(from + at, 8) - value) * perRow;
    if (low > least) least = low;
    if (high < greatest) greatest = high;
    if (least > greatest) break;
    store<f64>(cones + at, least);
    store<f64>(cones + at, greatest, 8);
  }
  return length - 1;
}

/** Offers the ends of the segments that start at `end`, from the longest down to where none could be taken. */
function offerBeyond(end: usize, longest: i32, cones: Floats, bitsPerRow: f64): void {
  const row = load<i32>(end + ROW);
  const value = load<f64>(end + VALUE);
  for (let length = longest; length > 0; length--) {
    const worth = f64(row + length) * bitsPerRow;
    const bitsSoFar = load<f64>(end + BITS) + LENGTH_BITS * roughLog(length);
    if (filled === full && worth - bitsSoFar <= load<f64>(full - END_BYTES)) return;
    const cone = cones + usize(length) * 16;
    const highest = load<f64>(cone, 8) * f64(length);
    for (let rise = ceil(load<f64>(cone) * f64(length)); rise <= highest; rise++) {
      const bits = bitsSoFar + RISE_BITS * roughLog(i32(abs(rise)) + 1);
      offer(worth - bits, value + rise, bits, row + length, end);
    }
  }
}

/** The logarithm to base 2, drawn straight between the powers. */
function roughLog(value: i32): f64 {
  const zeros = clz(value);
  return f64(30 - zeros) + f64(u32(value << zeros) >> 1) * (1.0 / 1073741824);
}

/** Keeps the generation in order of score, with each place in it once. */
function offer(score: f64, value: f64, bits: f64, row: i32, parent: usize): void {
  if (filled === full && score <= load<f64>(full - END_BYTES)) return;
  let at = generation;
  while (at < filled && (load<i32>(at + ROW) !== row || load<f64>(at + VALUE) !== value)) at += END_BYTES;
  if (at < filled && score <= load<f64>(at)) return;
  if (at === full) at -= END_BYTES;
  else if (at === filled) filled += END_BYTES;
  for (; at > generation && load<f64>(at - END_BYTES) < score; at -= END_BYTES) moveDown(at - END_BYTES);
  store<f64>(at, score);
  store<f64>(at + VALUE, value);
  store<f64>(at + BITS, bits);
  store<i32>(at + ROW, row);
  store<usize>(at + PARENT, parent);
}

function moveDown(end: usize): void {
  const next = end + END_BYTES;
  store<f64>(next, load<f64>(end));
  store<f64>(next + VALUE, load<f64>(end + VALUE));
  store<f64>(next + BITS, load<f64>(end + BITS));
  store<i32>(next + ROW, load<i32>(end + ROW));
  store<usize>(next + PARENT, load<usize>(end + PARENT));
}

function trace(last: usize, vertices: i32, rows: Integers, values: Floats): i32 {
  let end = last;
  for (let i = vertices - 1; i >= 0; i--) {
    store<i32>(rows + usize(i) * 4, load<i32>(end + ROW));
    store<f64>(values + usize(i) * 8, load<f64>(end + VALUE));
    end = load<usize>(end + PARENT);
  }
  return vertices;
}
