// A closer bound on one window, for the Euclidean distance. Each bucket has a limit of its own on its residuals, so they
// cannot all gather where the polyline y differs from the query q, as the first bound must allow. That counts most where
// those differences are a few spikes.

import { firstWhere } from "@mrpyca/series/internal";
import type { Line } from "@mrpyca/store/sensors/internal";
import { positivePart } from "../../arithmetic.js";
import type { Template } from "./template.js";

/** Rounds of looking for the nearest window that the residuals allow. The bound holds after any number, and gains little after these. */
const ROUNDS = 6;
/** The rounding in all these sums, as a share of the norms. */
const SLACK = 1e-6;

/** The rows of a window in one bucket: their count, the limit on their residuals' norm, and sums of y and q about their means. */
interface Sums {
  readonly count: number;
  readonly doubt: number;
  readonly y: number;
  readonly q: number;
  readonly yy: number;
  readonly yq: number;
  readonly qq: number;
}

/** The multiple `scale` of the query, raised by `level`. */
interface Fit {
  readonly scale: number;
  readonly level: number;
}

/** One channel of a line, drawn at every row. */
export class DrawnLine {
  readonly #line: Line;
  readonly #template: Template;
  readonly #window: Float64Array;

  constructor(line: Line, template: Template) {
    this.#line = line;
    this.#template = template;
    this.#window = new Float64Array(template.rows);
  }

  /** A lower bound on the squared distance of the stored window from `start`. It may be 0 where the first bound is not. */
  least(start: number): number {
    const { rows, normalize, level, norm } = this.#template;
    const mean = this.#draw(start);
    const buckets = this.#sumUp(start);
    if (!normalize) return leastRaw(buckets, { scale: 1, level: level - mean }, Math.abs(level) * Math.sqrt(rows));
    return norm > 0 ? 2 * rows * (1 - Math.cos(leastAngle(buckets, rows, norm))) : 0;
  }

  /** Draws the window about its mean, and returns that. */
  #draw(start: number): number {
    const { rows, heights } = this.#line;
    const window = this.#window;
    let v = firstWhere(0, rows.length, (vertex) => rows[vertex] > start) - 1;
    const origin = heights[v];
    let sum = 0;
    for (let row = 0; row < window.length; v++) {
      const isLast = v + 1 === rows.length;
      const stop = isLast ? window.length : Math.min(window.length, rows[v + 1] - start);
      const slope = isLast ? 0 : (heights[v + 1] - heights[v]) / (rows[v + 1] - rows[v]);
      const first = heights[v] - origin + slope * (start - rows[v]);
      for (; row < stop; row++) {
        window[row] = first + slope * row;
        sum += window[row];
      }
    }
    const mean = sum / window.length;
    for (let row = 0; row < window.length; row++) window[row] -= mean;
    return origin + mean;
  }

  #sumUp(start: number): Sums[] {
    const { edges, squares } = this.#line;
    const window = this.#window;
    const query = this.#template.centred;
    const buckets: Sums[] = [];
    let row = 0;
    for (let s = firstWhere(0, edges.length, (edge) => edges[edge] > start) - 1; row < window.length; s++) {
      const stop = Math.min(window.length, edges[s + 1] - start);
      const count = stop - row;
      let y = 0;
      let q = 0;
      let yy = 0;
      let yq = 0;
      let qq = 0;
      for (; row < stop; row++) {
        y += window[row];
        q += query[row];
        yy += window[row] * window[row];
        yq += window[row] * query[row];
        qq += query[row] * query[row];
      }
      buckets.push({ count, doubt: Math.sqrt(squares[s]), y, q, yy, yq, qq });
    }
    return buckets;
  }
}

/** For r = y less the fit, in one bucket: its sum, its products with y and q, and its energy. */
function restOf(
  { count, y, q, yy, yq, qq }: Sums,
  { scale, level }: Fit,
): Record<"sum" | "withY" | "withQ" | "energy", number> {
  const sum = y - scale * q - level * count;
  const withY = yy - scale * yq - level * y;
  const withQ = yq - scale * qq - level * q;
  return { sum, withY, withQ, energy: positivePart(withY - scale * withQ - level * sum) };
}

function leastRaw(buckets: readonly Sums[], query: Fit, size: number): number {
  let squares = 0;
  let sizes = 0;
  for (const sums of buckets) {
    squares += Math.max(0, Math.sqrt(restOf(sums, query).energy) - sums.doubt) ** 2;
    sizes += sums.yy + sums.qq + sums.count * query.level * query.level;
  }
  return positivePart(Math.sqrt(squares) - SLACK * Math.sqrt(sizes) - 8 * Number.EPSILON * size) ** 2;
}

/** The share of a bucket's r that its residuals could take away. */
function shareOf(doubt: number, energy: number): number {
  return doubt * doubt < energy ? doubt / Math.sqrt(energy) : 1;
}

/**
 * The nearest x is y, moved in each bucket towards some fit of the query as far as the residuals allow. Each round
 * takes that x, and then the fit from which it is at a right angle. What is left between the two proves the bound.
 */
function leastAngle(buckets: readonly Sums[], rows: number, norm: number): number {
  const dot = buckets.reduce((sum, { yq }) => sum + yq, 0);
  const energy = buckets.reduce((sum, { yy }) => sum + yy, 0);
  let fit = { scale: energy / dot, level: 0 };
  for (let round = 0; round < ROUNDS && fit.scale > 0; round++) {
    const x = { sum: 0, withQ: dot, energy };
    for (const sums of buckets) {
      const rest = restOf(sums, fit);
      const share = shareOf(sums.doubt, rest.energy);
      x.sum -= share * rest.sum;
      x.withQ -= share * rest.withQ;
      x.energy += share * (share * rest.energy - 2 * rest.withY);
    }
    fit = { scale: (x.energy - (x.sum * x.sum) / rows) / x.withQ, level: x.sum / rows };
  }
  return fit.scale > 0 ? provenAngle(buckets, fit, rows, norm, Math.sqrt(energy)) : 0;
}

/**
 * For any direction u, the angle between x and q is at least that between u and q, less that between u and x. And the
 * product of u and x is at least that of u and y, less each bucket's doubt times the norm of u there.
 */
function provenAngle(buckets: readonly Sums[], fit: Fit, rows: number, ownNorm: number, norm: number): number {
  const rests = buckets.map((sums) => restOf(sums, fit));
  const left = rests.map(({ energy }, s) => 1 - shareOf(buckets[s].doubt, energy));
  // u is what is left of r, less its mean. That changes no product with y or q, which are about theirs.
  const mean = rests.reduce((sum, rest, s) => sum + left[s] * rest.sum, 0) / rows;
  const u = { energy: 0, withQ: 0, leastWithX: 0 };
  let doubts = 0;
  for (const [s, { count, doubt }] of buckets.entries()) {
    const energy = positivePart(left[s] * (left[s] * rests[s].energy - 2 * mean * rests[s].sum) + count * mean * mean);
    u.energy += energy;
    u.withQ += left[s] * rests[s].withQ;
    u.leastWithX += left[s] * rests[s].withY - doubt * Math.sqrt(energy);
    doubts += doubt * doubt;
  }
  const [size, doubt] = [Math.sqrt(u.energy), Math.sqrt(doubts)];
  // A u that is tiny beside y and the fit is mostly rounding.
  if (!(doubt < norm && size > Math.sqrt(SLACK) * (norm + fit.scale * ownNorm))) return 0;
  const angleOf = (cosine: number): number => Math.acos(Math.max(-1, Math.min(1, cosine)));
  const withX = u.leastWithX / size - SLACK * norm;
  const toX = angleOf(withX / (withX < 0 ? norm - doubt : norm + doubt));
  return positivePart(angleOf(u.withQ / (size * ownNorm) + SLACK) - toX);
}
