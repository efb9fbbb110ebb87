// Regimes of level or trend. A regime costs n·ln(1 + v/f) in each signal: the Gaussian likelihood of its n values, where v is
// their variance about its line, and the floor f keeps a still stretch from being worth everything.
import type { SegmentCost } from "@mrpyca/cost";
import { pick } from "@mrpyca/series/internal";
import { shortlistOf } from "@mrpyca/solvers/internal";
import { type Edges, type Evidence, evenEdges, type Model, type Span, type Telling } from "../model.js";
import { LineTest } from "./line-test.js";
import { type Degree, type Moments, SUM, SUMS, squaresOf } from "./moments.js";

/** The floor is this many over the count of rows, as a share of the signal's variance, and no less than the least. */
const FLOOR = { rows: 2, least: 1e-4 };
/** A boundary must save this many times the logarithm of the rows. */
const LEAST_PRICE = 2;
/** The shortlist is merged from this many times as many even blocks. */
const BLOCKS_PER_PLACE = 16;
/** Each row of the shortlist is settled in rounds of this many tries, and a boundary in rounds of this many. */
const TRIES = { shortlist: 8, boundary: 256 };
/** Regimes are plainly unlike from this many deviations within them, this share of the whole's, or this ratio of spreads. */
const UNLIKE = { deviations: 1, share: 0.15, spread: 1.8 };

/** Of one signal in one regime. */
interface Line {
  readonly mean: number;
  readonly slope: number;
  /** The deviation of its times. */
  readonly lever: number;
  /** About the line. */
  readonly variance: number;
}

export class LineModel implements Model {
  readonly kind: "level" | "trend";
  readonly rows: number;
  readonly minLength: number;
  readonly leastPrice: number;
  readonly #moments: Moments;
  readonly #degree: Degree;
  /** Of each signal. */
  readonly #variances: readonly number[];
  readonly #floors: Float64Array;
  readonly #test: LineTest;
  readonly #lines = new WeakMap<Span, Line[]>();

  /** `periods` has the rows of each signal's cycle, or 0. */
  constructor(kind: "level" | "trend", moments: Moments, minLength: number, periods: readonly number[]) {
    const { rows, signals } = moments;
    this.kind = kind;
    this.rows = rows;
    this.minLength = minLength;
    this.#moments = moments;
    this.#degree = kind === "level" ? 0 : 1;
    const whole = moments.at(Uint32Array.of(0, rows));
    this.#variances = signals.map((_, s) => {
      const end = (signals.length + s) * SUMS;
      return Math.max(Number.EPSILON, squaresOf(whole, s * SUMS, end, 0) / Math.max(1, whole[end + SUM.count]));
    });
    this.#floors = Float64Array.from(this.#variances, (own) => own * Math.max(FLOOR.rows / rows, FLOOR.least));
    this.#test = new LineTest(moments, this.#degree, this.#variances, periods);
    this.leastPrice = Math.max(LEAST_PRICE * Math.log(rows), this.#test.leastSaving);
  }

  shortlist(count: number): Edges {
    const blocks = this.#moments.snapped(evenEdges([0, this.rows], BLOCKS_PER_PLACE * count));
    const edges = pick(blocks, shortlistOf(this.costAt(blocks), count));
    for (let k = 1; k < edges.length - 1; k++) {
      const near: Span = [
        Math.max(edges[k - 1] + 1, edges[k] - blocks[1]),
        Math.min(edges[k + 1] - 1, edges[k] + blocks[1]),
      ];
      edges[k] = this.#bestRow(edges[k - 1], near, edges[k + 1], TRIES.shortlist);
    }
    return edges;
  }

  costAt(edges: Edges): SegmentCost {
    const sums = this.#moments.at(edges);
    const [floors, degree] = [this.#floors, this.#degree];
    const width = SUMS * floors.length;
    const error = (start: number, end: number): number => {
      // Signals with as many values share one logarithm, which takes longer than all the rest.
      let cost = 0;
      let product = 1;
      let shared = 0;
      for (let s = 0; s < floors.length; s++) {
        const from = start * width + s * SUMS;
        const to = end * width + s * SUMS;
        const count = sums[to + SUM.count] - sums[from + SUM.count];
        if (count === 0) continue;
        if (count !== shared || product > 1e200) {
          cost += shared === 0 ? 0 : shared * Math.log(product);
          product = 1;
          shared = count;
        }
        product *= 1 + squaresOf(sums, from, to, degree) / (count * floors[s]);
      }
      return cost + shared * Math.log(product);
    };
    return { rows: edges.length, error };
  }

  evidence(before: number, at: number, after: number): Iterable<Evidence> {
    return this.#test.evidence([before, at, after]);
  }

  settle(before: number, at: number, after: number): number {
    const [first, last] = [before + this.minLength, after - this.minLength];
    if (first > last) return at;
    const reach = Math.min(TRIES.boundary, Math.max(TRIES.shortlist, (after - before) >> 5));
    const near = this.#bestRow(before, [Math.max(first, at - reach), Math.min(last, at + reach)], after, 2 * reach);
    const far = this.#bestRow(before, [first, last], after, Math.max(TRIES.shortlist, Math.min(TRIES.boundary, reach)));
    const { error } = this.costAt(Uint32Array.of(before, Math.min(near, far), Math.max(near, far), after));
    return error(0, 1) + error(1, 3) <= error(0, 2) + error(2, 3) ? Math.min(near, far) : Math.max(near, far);
  }

  distance(one: Span, other: Span, counts: Telling): number {
    const [first, second] = [one, other].map((span) => this.#linesOf(span));
    const gaps = this.#moments.signals.map(({ channel }, s) => {
      const [own, theirs] = [first[s], second[s]];
      if (Number.isNaN(own.mean + theirs.mean)) return 0;
      const within = Math.sqrt((own.variance + theirs.variance) / 2);
      const unit = Math.max(UNLIKE.deviations * within, UNLIKE.share * Math.sqrt(this.#variances[s]));
      // Slopes differ by how far they part over the shorter regime. Lines that are both flat differ by their level too.
      const turn = Math.abs(own.slope - theirs.slope) * Math.min(own.lever, theirs.lever);
      const areFlat = [own, theirs].every(({ slope, lever }) => Math.abs(slope) * lever < unit);
      const gap = Math.max(turn, areFlat ? Math.abs(own.mean - theirs.mean) : 0) / unit;
      const spread = Math.abs(Math.log(own.variance / theirs.variance)) / 2 / Math.log(UNLIKE.spread);
      return Math.max(counts(channel, this.kind) ? gap : 0, counts(channel, "spread") ? spread : 0);
    });
    return Math.max(0, ...gaps);
  }

  /** For each signal, the share of its variance that the lines of these regimes leave unexplained. */
  unexplained(edges: Edges): number[] {
    const sums = this.#moments.at(edges);
    const width = SUMS * this.#floors.length;
    return this.#variances.map((variance, s) => {
      let squares = 0;
      for (let to = width + s * SUMS; to < sums.length; to += width)
        squares += squaresOf(sums, to - width, to, this.#degree);
      return squares / (variance * Math.max(1, sums[sums.length - width + s * SUMS + SUM.count]));
    });
  }

  #linesOf(span: Span): Line[] {
    const lines = this.#lines.get(span) ?? this.#fit(span);
    this.#lines.set(span, lines);
    return lines;
  }

  #fit(span: Span): Line[] {
    const sums = this.#moments.at(Uint32Array.from(span));
    const width = SUMS * this.#floors.length;
    return Array.from(this.#floors, (floor, s) => {
      const sum = (term: number): number => sums[width + s * SUMS + term] - sums[s * SUMS + term];
      const count = sum(SUM.count);
      const variance = floor + squaresOf(sums, s * SUMS, width + s * SUMS, this.#degree) / count;
      const tt = this.#degree === 0 ? 0 : Math.max(0, sum(SUM.tt) - sum(SUM.t) ** 2 / count);
      const slope = tt > 0 ? (sum(SUM.ty) - (sum(SUM.t) * sum(SUM.y)) / count) / tt : 0;
      return { mean: sum(SUM.y) / count, slope, lever: Math.sqrt(tt / count), variance };
    });
  }

  /** From `first` to `last`, both included. Each round tries rows around the best of the round before. */
  #bestRow(before: number, [first, last]: Span, after: number, tries: number): number {
    if (first >= last) return first;
    const tried = this.#moments.snapped(evenEdges([first, last], tries));
    const edges = new Uint32Array(tried.length + 2);
    edges.set(tried, 1);
    [edges[0], edges[tried.length + 1]] = [before, after];
    const { error } = this.costAt(edges);
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (let i = 0; i < tried.length; i++) {
      const cost = error(0, i + 1) + error(i + 1, tried.length + 1);
      if (cost < least) [best, least] = [i, cost];
    }
    if (tried.length > last - first) return tried[best];
    return this.#bestRow(
      before,
      [tried[Math.max(0, best - 1)], tried[Math.min(tried.length - 1, best + 1)]],
      after,
      tries,
    );
  }
}
