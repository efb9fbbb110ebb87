// A chord from row a passes within e of row i when its slope lies in [(x_i - x_a - e) / t, (x_i - x_a + e) / t], with
// t the time from a to i. Intersecting these cones row by row tests each next chord in O(p).
import { farthestInChannel } from "@mrpyca/cost/internal";
import { boundsOf, type ChordRule } from "../problem/chord-rules.js";
import type { Problem } from "../problem/problem.js";
import type { ChordScanner } from "./shortest-path.js";

/** Rows are scanned in chunks, a channel at a time. They start short, as most cones close soon, and then double. */
const FIRST_CHUNK = 16;
const LARGEST_CHUNK = 1024;
/** A chord that meets the tolerance only to within rounding is checked row by row, if it is no longer than this. */
const CHECKED_ROWS = 64;
/** A cone that stays open while this many such chords fail holds only rounding noise, and is given up. */
const MOST_MISSES = 48;
/** Rounding grows with the size of the values, which are taken to lie within this many deviations of a chord's start. */
const DEVIATIONS = 16;

// Verdicts on a chord. The lowest of its channels counts.
const UNFIT = 0;
const DOUBTFUL = 1;
const FIT = 2;

export class ConeScanner implements ChordScanner {
  readonly #problem: Problem;
  /** The channels that have a cone. */
  readonly #bounded: number[];
  readonly #rules: ChordRule[];
  readonly #tolerances: Float64Array;
  readonly #low: Float64Array;
  readonly #high: Float64Array;
  readonly #inverses = new Float64Array(LARGEST_CHUNK);
  readonly #verdicts = new Uint8Array(LARGEST_CHUNK);
  readonly #found = { row: 0, distance: 0 };

  constructor(problem: Problem, tolerances: Float64Array) {
    this.#problem = problem;
    this.#tolerances = tolerances;
    const { lines, rules } = boundsOf(problem, tolerances);
    this.#bounded = lines;
    this.#rules = rules;
    this.#low = new Float64Array(tolerances.length);
    this.#high = new Float64Array(tolerances.length);
  }

  scan(start: number, last: number, parents: Int32Array, reach: (end: number) => void): void {
    const { time } = this.#problem.complete;
    for (const rule of this.#rules) rule.begin(start);
    let tied = start;
    while (time && tied < last && time[tied + 1] === time[start]) tied++;
    if (tied > start) {
      this.#follow(undefined, start, start + 1, tied, parents, reach);
      // Rows at the start's own time stay level with it on any chord that moves on in time.
      if (!this.#bounded.every((c) => this.#staysLevel(c, start, tied))) return;
    }
    this.#follow(time, start, tied + 1, last, parents, reach);
  }

  #staysLevel(channel: number, start: number, last: number): boolean {
    const values = this.#problem.observed[channel];
    for (let row = start + 1; row <= last; row++) {
      if (Math.abs(values[row] - values[start]) > this.#tolerances[channel]) return false;
    }
    return true;
  }

  #follow(
    clock: Float64Array | undefined,
    start: number,
    from: number,
    last: number,
    parents: Int32Array,
    reach: (end: number) => void,
  ): void {
    const verdicts = this.#verdicts;
    for (const c of this.#bounded) {
      this.#low[c] = Number.NEGATIVE_INFINITY;
      this.#high[c] = Number.POSITIVE_INFINITY;
    }
    let misses = 0;
    let first = from;
    let chunk = FIRST_CHUNK;
    while (first <= last) {
      const open = this.#judgeChunk(clock, start, first, Math.min(chunk, last + 1 - first), parents);
      for (let i = 0; i < open; i++) {
        if (verdicts[i] === UNFIT) continue;
        if (verdicts[i] === FIT || this.#holds(clock, start, first + i)) reach(first + i);
        else misses++;
        if (misses > MOST_MISSES) return;
      }
      if (open < chunk) return;
      first += chunk;
      chunk = Math.min(2 * chunk, LARGEST_CHUNK);
    }
  }

  /** Gives a verdict on the chords to `count` rows from `first` on, and returns how many pass before a cone closes. */
  #judgeChunk(
    clock: Float64Array | undefined,
    start: number,
    first: number,
    count: number,
    parents: Int32Array,
  ): number {
    const inverses = this.#inverses;
    const verdicts = this.#verdicts;
    for (let i = 0; i < count; i++) {
      inverses[i] = 1 / (clock ? Math.abs(clock[first + i] - clock[start]) : first + i - start);
      verdicts[i] = parents[first + i] < 0 ? FIT : UNFIT;
    }
    let open = count;
    for (const c of this.#bounded) open = this.#narrow(c, start, first, open);
    for (const rule of this.#rules) open = this.#apply(rule, first, open);
    return open;
  }

  /** Lowers the verdicts of a chunk by a rule, and returns how many rows pass before it closes. */
  #apply(rule: ChordRule, first: number, count: number): number {
    for (let i = 0; i < count; i++) {
      if (!rule.allows(first + i)) this.#verdicts[i] = UNFIT;
      if (rule.closed) return i;
    }
    return count;
  }

  /** Lowers the verdicts of a chunk by one channel's cone, and returns how many rows pass before the cone closes. */
  // biome-ignore lint/complexity/noExcessiveCognitiveComplexity: the hottest loop, which measured slower when split.
  #narrow(channel: number, start: number, first: number, count: number): number {
    const values = this.#problem.complete.channels[channel];
    const observed = this.#problem.observed[channel];
    const inverses = this.#inverses;
    const verdicts = this.#verdicts;
    const base = values[start];
    const { deviation } = this.#problem.complete.stats[channel];
    const rounding = 4 * Number.EPSILON * (Math.abs(base) + DEVIATIONS * deviation + this.#tolerances[channel]);
    const wide = this.#tolerances[channel] + rounding;
    let low = this.#low[channel];
    let high = this.#high[channel];
    let i = 0;
    while (i < count && low <= high) {
      const inverse = inverses[i];
      if (verdicts[i] !== UNFIT) {
        const slope = (values[first + i] - base) * inverse;
        const doubt = 2 * rounding * Math.min(CHECKED_ROWS, first + i - start) * inverse;
        if (slope < low || slope > high) verdicts[i] = UNFIT;
        else if (slope < low + doubt || slope > high - doubt) verdicts[i] = DOUBTFUL;
      }
      // A missing cell fails both comparisons, and so sets no bound.
      const rise = observed[first + i] - base;
      if ((rise - wide) * inverse > low) low = (rise - wide) * inverse;
      if ((rise + wide) * inverse < high) high = (rise + wide) * inverse;
      i++;
    }
    this.#low[channel] = low;
    this.#high[channel] = high;
    return i;
  }

  /** Longer chords are taken on trust here, which keeps flat runs linear; the final check repairs any that fail. */
  #holds(clock: Float64Array | undefined, start: number, end: number): boolean {
    if (end - start > CHECKED_ROWS) return true;
    for (const c of this.#bounded) {
      farthestInChannel(this.#problem.observed[c], clock, start, end, this.#found);
      if (this.#found.distance > this.#tolerances[c]) return false;
    }
    return true;
  }
}
