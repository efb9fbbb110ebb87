// A closer bound on one window, for the Euclidean distance. Each bucket has a limit of its own on its residuals, so they
// cannot all gather where the polyline y differs from the query q, as the first bound must allow. That counts most where
// those differences are a few spikes.
import { floatAt, setFloat } from "arrays";
import { Address, Floats } from "lanes";
import { EDGE, edgeAt, holding, VERTEX, vertexAt } from "./line";
import { LineWindow, RUNNING_ROUNDING, windowAt } from "./line-window";

/** Rounds of looking for the nearest window that the residuals allow. The bound holds after any number, and gains little after these. */
const ROUNDS = 6;
/** The rounding in all these sums, as a share of the norms. */
const SLACK: f64 = 1e-6;

/** The rows of a window in one bucket. It takes no more than `BUCKET` bytes. */
@unmanaged
class Bucket {
  count: f64;
  /** The limit on their residuals' norm. */
  doubt: f64;
  // Sums of y and q, each about its mean in the window.
  y: f64;
  q: f64;
  yy: f64;
  yq: f64;
  qq: f64;
  // For r = y less a fit of the query: its sum, its products with y and q, and its energy.
  restSum: f64;
  restY: f64;
  restQ: f64;
  restEnergy: f64;
  /** The share of r that the residuals could take away. */
  share: f64;
}

const BUCKET: usize = 96;

function bucketAt(address: usize): Bucket {
  return changetype<Bucket>(address);
}

/**
 * A lower bound on the squared distance of the stored window from `start`. It may be 0 where the first bound is not. `query` is
 * about its mean, `drawn` is room for as many values, and `buckets` has 96 bytes for each bucket under a window.
 */
export function boundByBucket(address: Address, query: Floats, start: i32, drawn: Floats, buckets: Address): f64 {
  const window = windowAt(address);
  const rows = f64(window.rows);
  const mean = window.origin + draw(window, start, drawn);
  const end = sumUp(window, start, drawn, query, buckets);
  if (window.raw) return leastRaw(buckets, end, window.ownLevel - mean, abs(window.ownLevel) * sqrt(rows));
  return window.ownNorm > 0 ? 2 * rows * (1 - greatestCosine(buckets, end, rows, window.ownNorm)) : 0;
}

/** Draws the window about its mean, and returns that. */
function draw(window: LineWindow, start: i32, drawn: usize): f64 {
  window.firstVertex = holding(window.firstVertex, VERTEX, start);
  const origin = vertexAt(window.firstVertex).height;
  let sum: f64 = 0;
  for (let at = window.firstVertex, row = 0; row < window.rows; at += VERTEX) {
    const vertex = vertexAt(at);
    const stop = min(start + window.rows, vertexAt(at + VERTEX).row) - start;
    for (; row < stop; row++) {
      const height = vertex.height - origin + vertex.slope * f64(start + row - vertex.row);
      setFloat(drawn, row, height);
      sum += height;
    }
  }
  const mean = sum / f64(window.rows);
  for (let row = 0; row < window.rows; row++) setFloat(drawn, row, floatAt(drawn, row) - mean);
  return origin + mean;
}

/** Returns the end of the buckets. */
function sumUp(window: LineWindow, start: i32, drawn: usize, query: usize, buckets: usize): usize {
  window.firstEdge = holding(window.firstEdge, EDGE, start);
  let out = buckets;
  for (let at = window.firstEdge, row = 0; row < window.rows; at += EDGE) {
    const stop = min(window.rows, edgeAt(at + EDGE).row - start);
    const upTo = edgeAt(at + EDGE).squares;
    const bucket = bucketAt(out);
    bucket.count = f64(stop - row);
    bucket.doubt = upTo < Infinity ? sqrt(upTo - edgeAt(at).squares + RUNNING_ROUNDING * upTo) : Infinity;
    let y: f64 = 0;
    let q: f64 = 0;
    let yy: f64 = 0;
    let yq: f64 = 0;
    let qq: f64 = 0;
    for (; row < stop; row++) {
      const own = floatAt(drawn, row);
      const wanted = floatAt(query, row);
      y += own;
      q += wanted;
      yy += own * own;
      yq += own * wanted;
      qq += wanted * wanted;
    }
    bucket.y = y;
    bucket.q = q;
    bucket.yy = yy;
    bucket.yq = yq;
    bucket.qq = qq;
    out += BUCKET;
  }
  return out;
}

/** 0 for NaN too. */
function positivePart(value: f64): f64 {
  return value > 0 ? value : 0;
}

/** Sets each bucket's r, for the multiple `scale` of the query raised by `level`. */
function subtractFit(buckets: usize, end: usize, scale: f64, level: f64): void {
  for (let at = buckets; at < end; at += BUCKET) {
    const bucket = bucketAt(at);
    bucket.restSum = bucket.y - scale * bucket.q - level * bucket.count;
    bucket.restY = bucket.yy - scale * bucket.yq - level * bucket.y;
    bucket.restQ = bucket.yq - scale * bucket.qq - level * bucket.q;
    bucket.restEnergy = positivePart(bucket.restY - scale * bucket.restQ - level * bucket.restSum);
    bucket.share = bucket.doubt * bucket.doubt < bucket.restEnergy ? bucket.doubt / sqrt(bucket.restEnergy) : 1;
  }
}

function leastRaw(buckets: usize, end: usize, level: f64, size: f64): f64 {
  subtractFit(buckets, end, 1, level);
  let squares: f64 = 0;
  let sizes: f64 = 0;
  for (let at = buckets; at < end; at += BUCKET) {
    const bucket = bucketAt(at);
    const beyond = positivePart(sqrt(bucket.restEnergy) - bucket.doubt);
    squares += beyond * beyond;
    sizes += bucket.yy + bucket.qq + bucket.count * level * level;
  }
  const least = positivePart(sqrt(squares) - SLACK * sqrt(sizes) - 8 * f64.EPSILON * size);
  return least * least;
}

/**
 * The nearest x is y, moved in each bucket towards some fit of the query as far as the residuals allow. Each round
 * takes that x, and then the fit from which it is at a right angle. What is left between the two proves the bound.
 */
function greatestCosine(buckets: usize, end: usize, rows: f64, ownNorm: f64): f64 {
  let dot: f64 = 0;
  let energy: f64 = 0;
  for (let at = buckets; at < end; at += BUCKET) {
    dot += bucketAt(at).yq;
    energy += bucketAt(at).yy;
  }
  let scale = energy / dot;
  let level: f64 = 0;
  for (let round = 0; round < ROUNDS && scale > 0; round++) {
    subtractFit(buckets, end, scale, level);
    let xSum: f64 = 0;
    let xWithQ = dot;
    let xEnergy = energy;
    for (let at = buckets; at < end; at += BUCKET) {
      const bucket = bucketAt(at);
      xSum -= bucket.share * bucket.restSum;
      xWithQ -= bucket.share * bucket.restQ;
      xEnergy += bucket.share * (bucket.share * bucket.restEnergy - 2 * bucket.restY);
    }
    scale = (xEnergy - (xSum * xSum) / rows) / xWithQ;
    level = xSum / rows;
  }
  if (!(scale > 0)) return 1;
  subtractFit(buckets, end, scale, level);
  return provenCosine(buckets, end, rows, ownNorm, scale, sqrt(energy));
}

/**
 * For any direction u, the angle between x and q is at least that between u and q, less that between u and x. And the
 * product of u and x is at least that of u and y, less each bucket's doubt times the norm of u there.
 */
function provenCosine(buckets: usize, end: usize, rows: f64, ownNorm: f64, scale: f64, norm: f64): f64 {
  // u is what is left of r, less its mean. That changes no product with y or q, which are about theirs.
  let mean: f64 = 0;
  for (let at = buckets; at < end; at += BUCKET) mean += ((1 - bucketAt(at).share) * bucketAt(at).restSum) / rows;
  let uEnergy: f64 = 0;
  let uWithQ: f64 = 0;
  let leastWithX: f64 = 0;
  let doubts: f64 = 0;
  for (let at = buckets; at < end; at += BUCKET) {
    const bucket = bucketAt(at);
    const left = 1 - bucket.share;
    const energy = positivePart(
      left * (left * bucket.restEnergy - 2 * mean * bucket.restSum) + bucket.count * mean * mean
    );
    uEnergy += energy;
    uWithQ += left * bucket.restQ;
    leastWithX += left * bucket.restY - bucket.doubt * sqrt(energy);
    doubts += bucket.doubt * bucket.doubt;
  }
  const size = sqrt(uEnergy);
  const doubt = sqrt(doubts);
  // A u that is tiny beside y and the fit is mostly rounding.
  if (!(doubt < norm && size > sqrt(SLACK) * (norm + scale * ownNorm))) return 1;
  const withX = leastWithX / size - SLACK * norm;
  const toX = asCosine(withX / (withX < 0 ? norm - doubt : norm + doubt));
  const toQ = asCosine(uWithQ / (size * ownNorm) + SLACK);
  // The cosine of the difference of the two angles.
  return toQ < toX ? toQ * toX + sqrt((1 - toQ * toQ) * (1 - toX * toX)) : 1;
}

function asCosine(ratio: f64): f64 {
  return max<f64>(-1, min<f64>(1, ratio));
}
