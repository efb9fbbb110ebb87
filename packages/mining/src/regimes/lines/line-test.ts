// Whether a boundary of level or trend is real. docs/regimes.md gives the ways in which it can be.
import { type Edges, type Evidence, evenEdges, LEAST_CYCLES } from "../model.js";
import {
  type Batches,
  batchesOf,
  type Contrast,
  contrastOf,
  distancesOf,
  jumpOf,
  logSpreadsOf,
  usualMoveOf,
} from "./batch-test.js";
import { type Degree, type Moments, SUMS, squaresOf } from "./moments.js";

/**
 * What a contrast must reach among 1,000 values, by aspect. It grows with the square of their logarithm, since a long recording
 * offers more places, and more scales on which to wander.
 */
const LEAST_RATIO = { level: 20, trend: 40, spread: 26 };
/** A step counts, however slow the noise, if it explains this many times what is left among the batches. */
const LEAST_DOMINANCE = 15;
/**
 * A large change explains this many times the logarithm of the values, in variances, and a share of the whole besides. That
 * grows with the rows, first by one for so many, and then steeply, so that it is out of reach near the last.
 */
const LARGE = { logs: 2, rowsPerShare: 2500, lastRows: 1050 };
/** An abrupt step is this many times the wander, and its square this many times that of the signal's usual moves. */
const ABRUPT = { wanders: 2, ratio: 50 };
/** A batch has a spread from this many rows on. One under this share of the signal's is none, and its logarithm is unsure by this. */
const SPREAD = { leastRows: 4, floor: 0.003, leastWander: 0.02 };
/** Two regimes are cut into at least this many batches, and the shorter into this many. Each gives its nearest, up to the most. */
const BATCHES = { both: 32, shorter: 4, most: 128 };
/** A step is looked at in ever narrower windows, each this many times narrower, down to a row a batch. */
const ZOOM = 6;
/** Batches without any noise still vary by this share of the signal's deviation, which is far above rounding. */
const LEAST_WANDER = 1e-4;

type Sides = readonly [Batches, Batches];
/** The rows before a boundary, the boundary, and the row after the regime that it begins. */
type Around = readonly [before: number, at: number, after: number];

export class LineTest {
  /** A boundary that saves less cost than this would hardly pass. */
  readonly leastSaving: number;
  readonly #moments: Moments;
  readonly #degree: Degree;
  readonly #variances: readonly number[];
  readonly #periods: readonly number[];
  readonly #strictness: number;

  /** For each signal: its variance, and the rows of its cycle or 0. */
  constructor(moments: Moments, degree: Degree, variances: readonly number[], periods: readonly number[]) {
    this.#moments = moments;
    this.#degree = degree;
    this.#variances = variances;
    this.#periods = periods;
    const places = moments.rows * Math.max(1, moments.signals.length);
    this.#strictness = (Math.log(places) / Math.log(1000)) ** 2;
    this.leastSaving = 0.7 * LEAST_RATIO.level * this.#strictness;
  }

  *evidence(around: Around): Iterable<Evidence> {
    const [before, at, after] = around;
    const degree = this.#degree;
    const aspect = degree === 0 ? "level" : "trend";
    for (const [s, { channel }] of this.#moments.signals.entries()) {
      const period = this.#periods[s];
      if (Math.min(at - before, after - at) < LEAST_CYCLES * period) continue;
      const sides = this.#sidesOf(s, around, period);
      const least = this.#leastWander(s, sides);
      const contrast = contrastOf(sides, degree, least);
      const strengths = [contrast.ratio / LEAST_RATIO[aspect] / this.#strictness, this.#largeness(s, around)];
      if (degree === 0 && Math.max(...strengths) < 1) {
        strengths.push(contrast.dominance / LEAST_DOMINANCE, this.#abruptness(s, around, contrast));
      }
      yield { channel, aspect, strength: Math.max(...strengths) };
      const { ratio } = this.#spreadContrast(s, sides, least);
      yield { channel, aspect: "spread", strength: ratio / LEAST_RATIO.spread / this.#strictness };
    }
  }

  /** The spread within batches tells more, since wander has no part in it. But a slope has, and a few rows have none. */
  #spreadContrast(s: number, [left, right]: Sides, leastWander: number): Contrast {
    if (this.#degree === 1 || Math.max(...left.counts, ...right.counts) < SPREAD.leastRows) {
      return contrastOf([distancesOf(left, this.#degree), distancesOf(right, this.#degree)], 0, leastWander);
    }
    const floor = Math.max(this.#moments.signals[s].resolution / 2, SPREAD.floor * Math.sqrt(this.#variances[s]));
    return contrastOf([logSpreadsOf(left, floor), logSpreadsOf(right, floor)], 0, SPREAD.leastWander);
  }

  /** A short recording cannot tell wander from change, so there a change counts that explains much of it. */
  #largeness(s: number, around: Around): number {
    const { rows, signals } = this.#moments;
    const sums = this.#moments.ofSignal(s, Uint32Array.from(around));
    const [before, at, after] = [0, SUMS, 2 * SUMS];
    const squares = (from: number, to: number): number => squaresOf(sums, from, to, this.#degree);
    const saving = (squares(before, after) - squares(before, at) - squares(at, after)) / this.#variances[s];
    const share = Math.sqrt(signals.length) * (rows / LARGE.rowsPerShare) + (rows / LARGE.lastRows) ** 12;
    return saving / (LARGE.logs * Math.log(rows * signals.length) + share * rows);
  }

  /** Where a signal wanders, a step that is larger than the wander still shows as a jump from close by. */
  #abruptness(s: number, around: Around, { step, wander }: Contrast): number {
    if (Math.abs(step) < ABRUPT.wanders * wander) return 0;
    const [before, at, after] = around;
    let best = 0;
    for (let reach = after - before; reach >= BATCHES.both / 2 && best < 1; reach = Math.floor(reach / ZOOM)) {
      const sides = this.#sidesOf(s, [Math.max(before, at - reach), at, Math.min(after, at + reach)], 0);
      const jump = jumpOf(sides) * Math.sign(step);
      // A jump that is small from afar is seldom larger from nearer.
      if (jump <= ABRUPT.wanders * wander) break;
      best = Math.max(best, (jump / Math.max(usualMoveOf(sides), this.#leastWander(s, sides))) ** 2 / ABRUPT.ratio);
    }
    return best;
  }

  /** Readings that stick to their steps say nothing of a change within one, and nor does a step in one row of a batch. */
  #leastWander(s: number, sides: Sides): number {
    const variances = sides[0].variances.concat(sides[1].variances);
    const noise = variances.reduce((sum, own) => sum + own, 0) / Math.max(1, variances.length);
    const { resolution, leastStep } = this.#moments.signals[s];
    const ofOneRow = leastStep / (sides[0].counts[0] ?? 1);
    return Math.sqrt(Math.max(resolution ** 2 / 2 - noise, ofOneRow ** 2, LEAST_WANDER ** 2 * this.#variances[s]));
  }

  #sidesOf(s: number, around: Around, period: number): Sides {
    const [left, right] = this.#batchEdges(around, period).map((edges) => batchesOf(this.#moments.ofSignal(s, edges)));
    return [left, right];
  }

  /** Batches hold whole cycles where the regimes have enough of those, so that the cycle is no noise to them. */
  #batchEdges([before, at, after]: Around, period: number): Edges[] {
    const shorter = Math.min(at - before, after - at);
    const usual = Math.max(1, Math.min((after - before) / BATCHES.both, shorter / BATCHES.shorter));
    const isCyclic = period > 0 && shorter >= BATCHES.shorter * period;
    const length = isCyclic ? period * Math.max(1, Math.floor(usual / period)) : usual;
    const [left, right] = [at - before, after - at].map((rows) => Math.min(BATCHES.most, Math.floor(rows / length)));
    const sides = [
      evenEdges([at - Math.floor(left * length), at], left),
      evenEdges([at, at + Math.floor(right * length)], right),
    ];
    return isCyclic ? sides : sides.map((edges) => this.#moments.snapped(edges));
  }
}
