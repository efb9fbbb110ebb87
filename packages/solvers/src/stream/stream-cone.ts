/** Doubles that a cone's bounds take when saved. */
export const BOUNDS = 5;
/** The most that the arithmetic of a chord can be out, in epsilons of the size of its values. */
const EPSILONS = 8;

/** The chords from one channel's latest vertex that keep its values since within the tolerance. */
export interface Cone {
  /** The latest row that had a value, or -1. */
  readonly latest: number;
  /** Whether values have come since the latest vertex, so that the next one may not fit. */
  readonly open: boolean;
  /** Whether no later row can end a chord. */
  readonly closed: boolean;
  restart(index: number, time: number, value: number): void;
  /** Says whether a chord can end on this value, and narrows the cone to pass it. */
  take(index: number, time: number, value: number): boolean;
  save(into: Float64Array, at: number): void;
  restore(from: Float64Array, at: number): void;
}

/**
 * For a channel that is drawn as lines. Past rows are gone and cannot be checked again, so the tolerance is narrowed
 * by the rounding error.
 */
export class StreamCone implements Cone {
  readonly #tolerance: number;
  readonly #longestRise: number;
  latest = -1;
  #index = -1;
  #time = 0;
  #value = 0;
  #low = 0;
  #high = 0;
  /** The same bounds per row, for chords that end at the vertex's own time. */
  #tiedLow = 0;
  #tiedHigh = 0;

  /** A chord over dropped rows rises or falls by less than `longestRise`, which keeps an angle on the short way round. */
  constructor(tolerance: number, longestRise: number) {
    this.#tolerance = tolerance;
    this.#longestRise = longestRise;
  }

  get open(): boolean {
    return this.latest > this.#index;
  }

  get closed(): boolean {
    return this.#low > this.#high && this.#tiedLow > this.#tiedHigh;
  }

  restart(index: number, time: number, value: number): void {
    this.latest = index;
    this.#index = index;
    this.#time = time;
    this.#value = value;
    this.#low = Number.NEGATIVE_INFINITY;
    this.#high = Number.POSITIVE_INFINITY;
    this.#tiedLow = Number.NEGATIVE_INFINITY;
    this.#tiedHigh = Number.POSITIVE_INFINITY;
  }

  take(index: number, time: number, value: number): boolean {
    const isNext = !this.open;
    this.latest = index;
    if (this.#index < 0) return true;
    if (Math.abs(value - this.#value) >= this.#longestRise) {
      this.#close();
      return isNext;
    }
    if (time === this.#time) return this.#takeTied(index - this.#index, value);
    return this.#takeLater(Math.abs(time - this.#time), value);
  }

  #close(): void {
    this.#low = Number.POSITIVE_INFINITY;
    this.#high = Number.NEGATIVE_INFINITY;
    this.#tiedLow = Number.POSITIVE_INFINITY;
    this.#tiedHigh = Number.NEGATIVE_INFINITY;
  }

  #takeLater(span: number, value: number): boolean {
    const slope = (value - this.#value) / span;
    const spread = this.#spread(span, slope, value);
    const fits = slope >= this.#low && slope <= this.#high;
    this.#low = Math.max(this.#low, slope - spread);
    this.#high = Math.min(this.#high, slope + spread);
    // Time has moved on, so no more chords can end at the vertex's own.
    this.#tiedLow = Number.POSITIVE_INFINITY;
    this.#tiedHigh = Number.NEGATIVE_INFINITY;
    return fits;
  }

  #takeTied(rows: number, value: number): boolean {
    const slope = (value - this.#value) / rows;
    const spread = this.#spread(rows, slope, value);
    const fits = slope >= this.#tiedLow && slope <= this.#tiedHigh;
    this.#tiedLow = Math.max(this.#tiedLow, slope - spread);
    this.#tiedHigh = Math.min(this.#tiedHigh, slope + spread);
    // On a chord that moves on in time, this row is drawn level with the vertex.
    if (Math.abs(value - this.#value) > this.#tolerance) {
      this.#low = Number.POSITIVE_INFINITY;
      this.#high = Number.NEGATIVE_INFINITY;
    }
    return fits;
  }

  /** How far a chord's slope may be from `slope` and still pass the value. */
  #spread(span: number, slope: number, value: number): number {
    const room = this.#tolerance - EPSILONS * Number.EPSILON * (Math.abs(value) + Math.abs(this.#value));
    if (room > 0) return room / span;
    // With no room, only slopes so simple that every step of the arithmetic is exact may pass a row.
    const simple = Number.isInteger(span) && Math.fround(slope) === slope && this.#value + slope * span === value;
    return value === this.#value || simple ? 0 : Number.NEGATIVE_INFINITY;
  }

  save(into: Float64Array, at: number): void {
    into[at] = this.#low;
    into[at + 1] = this.#high;
    into[at + 2] = this.#tiedLow;
    into[at + 3] = this.#tiedHigh;
    into[at + 4] = this.latest;
  }

  restore(from: Float64Array, at: number): void {
    this.#low = from[at];
    this.#high = from[at + 1];
    this.#tiedLow = from[at + 2];
    this.#tiedHigh = from[at + 3];
    this.latest = from[at + 4];
  }
}
