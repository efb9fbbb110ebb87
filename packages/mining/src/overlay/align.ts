// How far one period is from another, and which of its points lie under the other's.
import { type Curve, matchedTo } from "./curves.js";
import { Warping } from "./warping.js";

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
  readonly #warping: Warping | undefined;

  constructor(alignment: Alignment, points: number, normalize: boolean) {
    const band = alignment === "dtw" ? Math.ceil(MOST.warp * points) : 0;
    this.#points = points;
    this.#normalize = normalize;
    this.#mostShift = alignment === "shift" ? Math.floor(MOST.shift * points) : 0;
    this.#warping = band > 0 ? new Warping(points, band) : undefined;
    this.work = points * (1 + this.#mostShift + 2 * band);
  }

  distance(one: Curve, other: Curve): number {
    const [own, theirs] = one.present <= other.present ? [one, other] : [other, one];
    const matched = this.#matched(own, theirs);
    return this.#warping ? warped(this.#warping, matched, theirs) : this.#bestShift(matched, theirs).distance;
  }

  align(one: Curve, other: Curve): Aligned {
    const own = this.#matched(one, other);
    const { distance, shift } = this.#warping
      ? { distance: warped(this.#warping, own, other), shift: 0 }
      : this.#bestShift(own, other);
    const sources = this.#warping?.path() ?? new Float64Array(this.#points).map((_, point) => point + shift);
    const channels = own.channels.map((values) => sources.map((at) => values[at] ?? Number.NaN));
    return { distance, shift, sources, channels };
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
}

/** A gap is filled from the other period, so that it neither costs nor offers a way round. */
function warped(warping: Warping, one: Curve, other: Curve): number {
  const pairs = one.isWhole && other.isWhole ? one.present : squaresAt(one, other, 0, Number.POSITIVE_INFINITY).pairs;
  const squares = warping.leastSquares(filledFrom(one, other), filledFrom(other, one));
  return pairs > 0 ? Math.sqrt(squares / pairs) : Number.NaN;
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

/** Where both lack a value, both get 0. */
function filledFrom({ channels, isWhole }: Curve, other: Curve): readonly Float64Array[] {
  if (isWhole) return channels;
  return channels.map((values, c) =>
    values.map((value, i) => (Number.isNaN(value) ? other.channels[c][i] || 0 : value)),
  );
}
