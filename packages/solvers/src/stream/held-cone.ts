import type { Cone } from "./stream-cone.js";

/** For a held channel: the values inside a chord lie within the tolerance of the end that comes first in time. */
export class HeldCone implements Cone {
  readonly #tolerance: number;
  latest = -1;
  #index = -1;
  #time = 0;
  #value = 0;
  #least = 0;
  #greatest = 0;
  /** The sign of the time from the vertex to the latest value. While it is 0, either end may turn out to hold. */
  #direction = 0;

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  get open(): boolean {
    return this.latest > this.#index;
  }

  get closed(): boolean {
    if (this.#index < 0) return false;
    return this.#direction < 0 ? this.#greatest - this.#least > 2 * this.#tolerance : !this.#covers(this.#value);
  }

  restart(index: number, time: number, value: number): void {
    this.latest = index;
    this.#index = index;
    this.#time = time;
    this.#value = value;
    this.#least = Number.POSITIVE_INFINITY;
    this.#greatest = Number.NEGATIVE_INFINITY;
    this.#direction = 0;
  }

  take(index: number, time: number, value: number): boolean {
    this.latest = index;
    if (this.#index < 0) return true;
    this.#direction = Math.sign(time - this.#time);
    const holdsForwards = this.#direction < 0 || this.#covers(this.#value);
    const holdsBackwards = this.#direction > 0 || this.#covers(value);
    this.#least = Math.min(this.#least, value);
    this.#greatest = Math.max(this.#greatest, value);
    return holdsForwards && holdsBackwards;
  }

  #covers(held: number): boolean {
    return Math.max(this.#greatest - held, held - this.#least) <= this.#tolerance;
  }

  save(into: Float64Array, at: number): void {
    into[at] = this.#least;
    into[at + 1] = this.#greatest;
    into[at + 2] = this.#direction;
    into[at + 3] = this.latest;
  }

  restore(from: Float64Array, at: number): void {
    this.#least = from[at];
    this.#greatest = from[at + 1];
    this.#direction = from[at + 2];
    this.latest = from[at + 3];
  }
}
