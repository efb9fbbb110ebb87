// How far one period is from another, and which of its points lie under the other's.
import { type Curve, matchedTo } from "./curves.js";

/** Periods begin together, or one is moved to where it fits best, or they are stretched to one length, or also warped. */
export type Alignment = "start" | "shift" | "stretch" | "dtw";

export const ALIGNMENTS: readonly Alignment[] = ["start", "shift", "stretch", "dtw"];

/** The most that a period is shifted, and that a point is warped, as shares of the grid. */
const MOST = { shift: 0.5, warp: 0.2 };

export interface Aligned {
  /** The root mean square difference over the values that both have. NaN if there is none. */
  readonly distance: number;
  /** The first period, at the points of the second. */
  readonly channels: readonly Float64Array[];
  /** For each of those, its own point. */
  readonly sources: Float64Array;
  /** How many points later it runs. */
  readonly shift: number;
}

export class Aligner {
  /** What one distance takes for each channel, in sums. */
  readonly work: number;
  readonly #points: number;
  readonly #normalize: boolean;
  readonly #mostShift: number;
  /** 0 without warping. */
  readonly #band: number;
  /** The warping table, with a row and a column before the first. What lies outside the band stays infinite. */
  readonly #totals: Float64Array;

  constructor(alignment: Alignment, points: number, normalize: boolean) {
    this.#points = points;
    this.#normalize = normalize;
    this.#mostShift = alignment === "shift" ? Math.floor(MOST.shift * points) : 0;
    this.#band = alignment === "dtw" ? Math.ceil(MOST.warp * points) : 0;
    this.#totals = new Float64Array(this.#band > 0 ? (points + 1) ** 2 : 0).fill(Number.POSITIVE_INFINITY);
    this.work = points * (1 + this.#mostShift + 2 * this.#band);
  }

  distance(one: Curve, other: Curve): number {
    const [own, theirs] = one.present <= other.present ? [one, other] : [other, one];
    const matched = this.#matched(own, theirs);
    return this.#band > 0 ? this.#warp(matched, theirs) : this.#bestShift(matched, theirs).distance;
  }

  align(one: Curve, other: Curve): Aligned {
    const own = this.#matched(one, other);
    if (this.#band > 0) return { distance: this.#warp(own, other), shift: 0, ...this.#alongPath(own) };
    const { distance, shift } = this.#bestShift(own, other);
    const sources = new Float64Array(this.#points).map((_, point) => point + shift);
    return {
      distance,
      shift,
      sources,
      channels: own.channels.map((values) => sources.map((at) => values[at] ?? Number.NaN)),
    };
  }

  #matched(one: Curve, other: Curve): Curve {
    return this.#normalize && !(one.isWhole && other.isWhole) ? matchedTo(one, other) : one;
  }

  /** Each is taken to stay at its first and last value, so that no shift gains by moving a feature out of sight. */
  #bestShift(one: Curve, other: Curve): { distance: number; shift: number } {
    const unshifted = squaresAt(one, other, 0, Number.POSITIVE_INFINITY);
    const { pairs } = unshifted;
    let [least, best] = [unshifted.squares, 0];
    for (let tried = 1; tried <= 2 * this.#mostShift; tried++) {
      const shift = tried % 2 === 1 ? (tried + 1) / 2 : -tried / 2;
      const own = squaresAt(one, other, shift, least);
      // Where gaps leave fewer pairs than before, those count for all.
      const squares = own.squares * Math.max(1, pairs / own.pairs);
      if (squares < least && 2 * own.pairs >= pairs) [least, best] = [squares, shift];
    }
    return { distance: Math.sqrt(least / pairs), shift: best };
  }

  /** Dynamic time warping in a band. Unlike that of search it keeps its table, for the path. A gap is filled from the other. */
  #warp(one: Curve, other: Curve): number {
    const [points, band, totals] = [this.#points, this.#band, this.#totals];
    const [own, theirs] = [filledFrom(one, other), filledFrom(other, one)];
    const width = points + 1;
    totals[0] = 0;
    for (let i = 1; i <= points; i++) {
      const first = Math.max(1, i - band);
      const last = Math.min(points, i + band);
      const row = i * width;
      totals.fill(0, row + first, row + last + 1);
      for (let c = 0; c < own.length; c++) addSquares(own[c], theirs[c][i - 1], first, last, totals, row);
      let left = Number.POSITIVE_INFINITY;
      for (let at = row + first; at <= row + last; at++) {
        left = totals[at] + Math.min(left, totals[at - width], totals[at - width - 1]);
        totals[at] = left;
      }
    }
    const pairs = one.isWhole && other.isWhole ? one.present : squaresAt(one, other, 0, Number.POSITIVE_INFINITY).pairs;
    return pairs > 0 ? Math.sqrt(totals[width * width - 1] / pairs) : Number.NaN;
  }

  /** Of the points that the last warping put under one of the other's, the middle one. */
  #alongPath({ channels }: Curve): Pick<Aligned, "channels" | "sources"> {
    const [points, totals] = [this.#points, this.#totals];
    const width = points + 1;
    const [sums, counts] = [new Float64Array(points), new Float64Array(points)];
    for (let at = width * width - 1; at > 0; ) {
      const point = Math.floor(at / width) - 1;
      sums[point] += (at % width) - 1;
      counts[point]++;
      at = [at - width - 1, at - width, at - 1].reduce((best, step) => (totals[step] < totals[best] ? step : best));
    }
    const sources = sums.map((sum, point) => Math.round(sum / counts[point]));
    return { sources, channels: channels.map((values) => sources.map((at) => values[at])) };
  }
}

/** Over the points of either, with `one` read `shift` points later. It gives up once it is past `limit`. */
function squaresAt(one: Curve, other: Curve, shift: number, limit: number): { squares: number; pairs: number } {
  let squares = 0;
  let pairs = 0;
  for (let c = 0; c < one.channels.length; c++) {
    const own = one.channels[c];
    const theirs = other.channels[c];
    const last = own.length - 1;
    for (let i = Math.min(0, -shift), end = Math.max(last, last - shift); i <= end && squares <= limit; i++) {
      const difference = own[Math.min(last, Math.max(0, i + shift))] - theirs[Math.min(last, Math.max(0, i))];
      if (Number.isNaN(difference)) continue;
      squares += difference * difference;
      pairs++;
    }
  }
  return { squares, pairs };
}

function addSquares(
  values: Float64Array,
  value: number,
  first: number,
  last: number,
  totals: Float64Array,
  row: number,
): void {
  for (let j = first; j <= last; j++) totals[row + j] += (values[j - 1] - value) * (values[j - 1] - value);
}

/** Where both lack a value, both get 0. */
function filledFrom({ channels, isWhole }: Curve, other: Curve): readonly Float64Array[] {
  if (isWhole) return channels;
  return channels.map((values, c) =>
    values.map((value, i) => (Number.isNaN(value) ? other.channels[c][i] || 0 : value)),
  );
}
