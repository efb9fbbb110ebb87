// A window y that slides along a polyline, and what it proves of the stored window x there and of those around it.
//
// The doubt e is at least |x - y|. Without normalising, x is within e of y, and so is its distance from anything. With
// it, a distance is 2 sqrt(m) sin(angle / 2), and the angle between x and y is at most asin(e / |y - mean y|).
// Sliding by a row moves y by the norm of its slopes, so the same holds k rows away if e grows by k times that norm.
import { Address, Floats } from "lanes";
import { EDGE, edgeAt, holding, squaresBefore, steepnessBefore, sumBefore, VERTEX, vertexAt } from "./line";

/** The rounding in one operation, with room to spare; and in a cosine or a distance, as a share of it. */
const ROUNDING: f64 = 4 * f64.EPSILON;
const SLACK: f64 = 1e-9;
/** The rounding in the difference of two running sums of squares, as a share of the greater. */
export const RUNNING_ROUNDING: f64 = 1e-11;
/** The rounding in the envelope's means is at most this many times that in the window's own. */
const SEGMENT_ROUNDING: f64 = 64;
/** A segment of the envelope is four numbers: its first row, the row after its last, and its least and greatest mean. */
const SEGMENT: usize = 32;

/** One channel. It takes no more than `WINDOW` bytes. */
@unmanaged
export class LineWindow {
  // The query.
  rows: i32;
  raw: bool;
  doubleSums: usize;
  envelope: usize;
  envelopeEnd: usize;
  ownLevel: f64;
  ownNorm: f64;
  leastNorm: f64;
  /** The line's first height. */
  origin: f64;
  // The segments of the window's first and last row, and the buckets of the first row that is bounded and of its last.
  start: i32;
  firstVertex: usize;
  lastVertex: usize;
  firstEdge: usize;
  lastEdge: usize;
  // The running sums of the squared slopes and residuals before the first start that is to be bounded.
  earlierSteepness: f64;
  earlierSquares: f64;
  // The norm of its slopes, the most that its residuals' is, and the least and most that its own is about its mean.
  steepness: f64;
  residual: f64;
  norm: f64;
  mostNorm: f64;
  // How far y is from the query: as an angle for the normalised Euclidean distance, and otherwise as a distance.
  cosine: f64;
  sine: f64;
  apart: f64;
}

export const WINDOW: usize = 192;

export function windowAt(address: usize): LineWindow {
  return changetype<LineWindow>(address);
}

/**
 * Gives a window of 192 bytes its query, whose mean is `level` and whose norm about that is `norm`. `doubleSums` are the
 * running sums of its centred running sums. For DTW, `envelope` has some `segments`.
 */
export function setQuery(
  address: Address,
  rows: i32,
  raw: bool,
  level: f64,
  norm: f64,
  leastNorm: f64,
  doubleSums: Floats,
  envelope: Floats,
  segments: usize
): void {
  const window = windowAt(address);
  window.rows = rows;
  window.raw = raw;
  window.ownLevel = level;
  window.ownNorm = norm;
  window.leastNorm = leastNorm;
  window.doubleSums = doubleSums;
  window.envelope = envelope;
  window.envelopeEnd = envelope + segments * SEGMENT;
}

/** Puts a window at the start of a line whose first height is `origin`. */
export function setLine(address: Address, vertices: Address, edges: Address, origin: f64): void {
  const window = windowAt(address);
  window.origin = origin;
  window.firstVertex = vertices;
  window.lastVertex = vertices;
  window.firstEdge = edges;
  window.lastEdge = edges;
}

/**
 * Returns the squared distance of y itself from the query; for DTW, a bound on it. Its bounds are for the starts from `earliest`
 * on, which is no later than `start`.
 */
export function moveTo(window: LineWindow, start: i32, earliest: i32): f64 {
  const stop = start + window.rows;
  const earliestVertex = holding(window.firstVertex, VERTEX, earliest);
  window.start = start;
  window.firstVertex = holding(earliestVertex, VERTEX, start);
  window.lastVertex = holding(window.lastVertex, VERTEX, stop - 1);
  window.firstEdge = holding(window.firstEdge, EDGE, earliest);
  window.lastEdge = holding(window.lastEdge, EDGE, stop - 1);
  window.earlierSteepness = steepnessBefore(vertexAt(earliestVertex), earliest);
  window.earlierSquares = edgeAt(window.firstEdge).squares;
  window.steepness = steepnessUpTo(window, stop - 1);
  window.residual = residualUpTo(window, stop - 1);

  const first = vertexAt(window.firstVertex);
  const last = vertexAt(window.lastVertex);
  const rows = f64(window.rows);
  const sum = sumBefore(last, stop) - sumBefore(first, start);
  const mean = sum / rows;
  const upTo = squaresBefore(last, stop);
  const energy = upTo - squaresBefore(first, start) - sum * mean;
  // Only the additions under the window count, since those before it are in both running sums.
  const additions = f64(i32((window.lastVertex - window.firstVertex) / VERTEX) + 8);
  const rounding = ROUNDING * additions * (2 + f64(start) / rows) * upTo;
  window.norm = sqrt(max<f64>(0, energy - rounding));
  window.mostNorm = sqrt(max<f64>(0, energy + rounding));

  if (window.envelopeEnd > window.envelope) return measureWarped(window, mean, rounding, upTo);
  if (window.raw) return measureRaw(window, mean, rounding, upTo);
  return measureAngle(window);
}

/** A lower bound on the squared distance of each stored window that starts within `ahead` rows of this one, and not before the earliest. */
export function leastAhead(window: LineWindow, ahead: i32): f64 {
  let doubt = window.residual;
  if (ahead > 0) {
    const last = window.start + window.rows - 1 + ahead;
    doubt = residualUpTo(window, last) + f64(ahead) * steepnessUpTo(window, last);
  }
  if ((window.mostNorm + doubt) * (1 + SLACK) < window.leastNorm) return f64.POSITIVE_INFINITY;
  if (window.raw) return doubt < window.apart ? (window.apart - doubt) * (window.apart - doubt) : 0;
  if (!(doubt < window.norm)) return 0;

  const rows = f64(window.rows);
  const sine = doubt / window.norm;
  const cosine = sqrt(1 - sine * sine);
  if (window.envelopeEnd > window.envelope) {
    const beyond = max<f64>(0, window.apart - sine * sqrt((2 * rows) / (1 + cosine)));
    return beyond * beyond;
  }
  // A constant query normalises to zeros, which are equally far from all that varies.
  if (window.ownNorm === 0) return rows * (1 - SLACK);
  if (window.cosine >= cosine) return 0;
  return 2 * rows * max<f64>(0, 1 - SLACK - window.cosine * cosine - window.sine * sine);
}

function steepnessUpTo(window: LineWindow, last: i32): f64 {
  const final = vertexAt(holding(window.lastVertex, VERTEX, last));
  const upTo = steepnessBefore(final, last);
  return sqrt(upTo - window.earlierSteepness + RUNNING_ROUNDING * upTo);
}

/** Infinite or NaN where a stretch has no level. */
function residualUpTo(window: LineWindow, last: i32): f64 {
  const upTo = edgeAt(holding(window.lastEdge, EDGE, last) + EDGE).squares;
  return sqrt(upTo - window.earlierSquares + RUNNING_ROUNDING * upTo);
}

/** The most that y's dot product with the centred query is. Summing by parts twice leaves only y's bends. */
function dotOf(window: LineWindow): f64 {
  const rows = f64(window.rows);
  const byRow = window.doubleSums - usize(window.start) * 8;
  const stop = window.lastVertex;
  let dot = -vertexAt(stop).slope * load<f64>(window.doubleSums + usize(window.rows) * 8);
  // Two sums of pairs, so that an addition need not wait for the one before.
  let other: f64 = 0;
  let at = window.firstVertex + VERTEX;
  for (; at + 3 * VERTEX <= stop; at += 4 * VERTEX) {
    dot += inline.always(termOf(at, byRow)) + inline.always(termOf(at + VERTEX, byRow));
    other += inline.always(termOf(at + 2 * VERTEX, byRow)) + inline.always(termOf(at + 3 * VERTEX, byRow));
  }
  for (; at <= stop; at += VERTEX) other += inline.always(termOf(at, byRow));
  dot += other;
  const slopes = window.steepness + abs(vertexAt(stop).slope);
  return dot + 4 * ROUNDING * rows * rows * window.ownNorm * slopes;
}

function termOf(vertex: usize, byRow: usize): f64 {
  return vertexAt(vertex).bend * load<f64>(byRow + usize(vertexAt(vertex).row) * 8);
}

function measureAngle(window: LineWindow): f64 {
  const dot = dotOf(window);
  const both = window.ownNorm * (dot > 0 ? window.norm : window.mostNorm);
  const cosine = both > 0 ? max<f64>(-1, min<f64>(1, dot / both + SLACK)) : 0.5;
  window.cosine = cosine;
  window.sine = sqrt(1 - cosine * cosine);
  return window.ownNorm + window.norm > 0 ? 2 * f64(window.rows) * (1 - cosine) : 0;
}

/** The rounding in y's mean, as a distance. */
function meanRounding(rounding: f64, upTo: f64): f64 {
  return upTo > 0 ? rounding / sqrt(upTo) : 0;
}

function measureRaw(window: LineWindow, mean: f64, rounding: f64, upTo: f64): f64 {
  const energies = window.ownNorm * window.ownNorm + window.norm * window.norm;
  const levelsApart =
    abs(window.origin - window.ownLevel + mean) - ROUNDING * (abs(window.ownLevel) + abs(window.origin));
  const ofLevels = max<f64>(0, sqrt(f64(window.rows)) * levelsApart - meanRounding(rounding, upTo));
  const squared = max<f64>(0, energies * (1 - SLACK) - 2 * dotOf(window)) + ofLevels * ofLevels;
  window.apart = sqrt(squared) * (1 - SLACK);
  return squared;
}

/** How far y's means lie outside the envelope's. That space is convex, so x is no nearer to it than this, less |x - y|. */
function measureWarped(window: LineWindow, mean: f64, rounding: f64, upTo: f64): f64 {
  const radius = sqrt(f64(window.rows));
  const isScaled = !window.raw && window.norm > 0;
  const centre = window.raw ? -window.origin : mean;
  const scale = isScaled ? radius / window.norm : 1;
  let vertex = window.firstVertex;
  let before = sumBefore(vertexAt(vertex), window.start);
  let squares: f64 = 0;
  for (let segment = window.envelope; segment < window.envelopeEnd; segment += SEGMENT) {
    const count = load<f64>(segment, 8) - load<f64>(segment);
    const stop = window.start + i32(load<f64>(segment, 8));
    vertex = holding(vertex, VERTEX, stop - 1);
    const sum = sumBefore(vertexAt(vertex), stop);
    const value = ((sum - before) / count - centre) * scale;
    const outside = max<f64>(0, max(value - load<f64>(segment, 24), load<f64>(segment, 16) - value));
    squares += count * outside * outside;
    before = sum;
  }
  const ofLevels = window.raw ? ROUNDING * (abs(window.ownLevel) + abs(window.origin)) * radius : 0;
  const ofScale = isScaled ? scale * (window.mostNorm - window.norm) : 0;
  const ofSums = SEGMENT_ROUNDING * scale * meanRounding(rounding, upTo) + SLACK * window.ownNorm;
  window.apart = max<f64>(0, sqrt(squares) * (1 - SLACK) - ofLevels - ofScale - ofSums);
  return squares;
}
