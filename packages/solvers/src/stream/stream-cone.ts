/** Doubles that a cone's bounds take when saved. */
export const BOUNDS = 5;

/**
 * The chords from one channel's latest vertex that pass within its tolerance of every value since. Past rows are gone
 * and cannot be checked again, so the tolerance is narrowed by the rounding error.
 */
export class StreamCone {
  readonly #tolerance: number;
  /** The latest row that had a value, or -1. */
  latest = -1;
  #index = -1;
  #time = 0;
  #value = 0;
  #low = 0;
  #high = 0;
  /** The same bounds per row, for chords that end at the vertex's own time. */
  #tiedLow = 0;
  #tiedHigh = 0;

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** Whether values have come since the latest vertex, so that the next one may not fit. */
  get open(): boolean {
    return this.latest > this.#index;
  }

  /** Whether no later row can end a chord. */
  get closed(): boolean {
    return this.#low > this.#high && this.#tiedLow > this.#tiedHigh;
  }

  restart(index: number, time: number, value: number): void {
    this.#index = this.latest = index;
    this.#time = time;
    this.#value = value;
    this.#low = this.#tiedLow = Number.NEGATIVE_INFINITY;
    this.#high = this.#tiedHigh = Number.POSITIVE_INFINITY;
  }

  /** Says whether a chord can end on this value, and narrows the cone to pass it. */
  take(index: number, time: number, value: number): boolean {
    this.latest = index;
    if (this.#index < 0) return true;
    const tied = time === this.#time;
    const span = tied ? index - this.#index : Math.abs(time - this.#time);
    const rise = value - this.#value;
    const slope = rise / span;
    const room = this.#tolerance - 8 * Number.EPSILON * (Math.abs(value) + Math.abs(this.#value));
    // With no room, only slopes so simple that every step of the arithmetic is exact may pass a row.
    const exact =
      rise === 0 || (Number.isInteger(span) && Math.fround(slope) === slope && this.#value + slope * span === value);
    const spread = room > 0 ? room / span : exact ? 0 : Number.NEGATIVE_INFINITY;
    const fits = tied ? slope >= this.#tiedLow && slope <= this.#tiedHigh : slope >= this.#low && slope <= this.#high;
    if (tied) {
      this.#tiedLow = Math.max(this.#tiedLow, slope - spread);
      this.#tiedHigh = Math.min(this.#tiedHigh, slope + spread);
      if (Math.abs(rise) > this.#tolerance) [this.#low, this.#high] = [1, -1];
    } else {
      this.#low = Math.max(this.#low, slope - spread);
      this.#high = Math.min(this.#high, slope + spread);
      this.#tiedLow = 1;
      this.#tiedHigh = -1;
    }
    return fits;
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
