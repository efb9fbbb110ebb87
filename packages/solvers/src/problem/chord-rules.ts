// What a tolerance asks of a chord besides passing near each row: for held channels, and for angles.
import type { Problem } from "./problem.js";

/** A condition on the chords from one row. */
export interface ChordRule {
  begin(start: number): void;
  /** Whether a chord may end on this row. Rows are asked about in increasing order. */
  allows(end: number): boolean;
  /** Whether no later row can be allowed. */
  readonly closed: boolean;
}

export interface Bounds {
  /** The channels whose rows must lie near the chord. */
  readonly lines: number[];
  readonly rules: ChordRule[];
}

/** A chord turns by less than this share of a period, so that no rounding can make the other way round the shorter. */
export const LONGEST_TURN: number = 0.5 - 1e-9;

export function boundsOf({ series, complete, observed }: Problem, tolerances: Float64Array): Bounds {
  const bounds: Bounds = { lines: [], rules: [] };
  series.kinds.forEach(({ hold, period }, c) => {
    if (!Number.isFinite(tolerances[c])) return;
    const values = complete.channels[c];
    if (hold) bounds.rules.push(new HoldRule(values, observed[c], tolerances[c], series.direction));
    else bounds.lines.push(c);
    if (!hold && period !== undefined) bounds.rules.push(new TurnRule(values, period));
  });
  return bounds;
}

/** The rows inside a chord lie within the tolerance of the end that comes first in time. */
class HoldRule implements ChordRule {
  closed = false;
  readonly #values: Float64Array;
  readonly #observed: Float64Array;
  readonly #tolerance: number;
  readonly #forwards: boolean;
  #start = 0;
  #next = 0;
  #least = 0;
  #greatest = 0;

  constructor(values: Float64Array, observed: Float64Array, tolerance: number, direction: number) {
    this.#values = values;
    this.#observed = observed;
    this.#tolerance = tolerance;
    this.#forwards = direction > 0;
  }

  begin(start: number): void {
    this.closed = false;
    this.#start = start;
    this.#next = start + 1;
    this.#least = Number.POSITIVE_INFINITY;
    this.#greatest = Number.NEGATIVE_INFINITY;
  }

  allows(end: number): boolean {
    while (this.#next < end) {
      const value = this.#observed[this.#next];
      if (value < this.#least) this.#least = value;
      if (value > this.#greatest) this.#greatest = value;
      this.#next++;
    }
    const held = this.#values[this.#forwards ? this.#start : end];
    const fits = Math.max(this.#greatest - held, held - this.#least) <= this.#tolerance;
    this.closed = this.#forwards ? !fits : this.#greatest - this.#least > 2 * this.#tolerance;
    return fits;
  }
}

/** A chord over dropped rows turns by less than half a period, since it is drawn the short way round. */
class TurnRule implements ChordRule {
  closed = false;
  readonly #angles: Float64Array;
  readonly #longest: number;
  #start = 0;

  constructor(angles: Float64Array, period: number) {
    this.#angles = angles;
    this.#longest = LONGEST_TURN * period;
  }

  begin(start: number): void {
    this.closed = false;
    this.#start = start;
  }

  allows(end: number): boolean {
    this.closed = end > this.#start + 1 && Math.abs(this.#angles[end] - this.#angles[this.#start]) >= this.#longest;
    return !this.closed;
  }
}
