/** The search ends when the sizes that fail and succeed are within this share of each other. */
const PRECISION = 0.004;
/** One step changes the size by at most this factor. */
const LARGEST_STEP = 8;
/** An interpolated size stays this share of the bracket away from its ends, so the bracket always shrinks. */
const MARGIN = 0.15;
/** Until the size is bracketed, each step overshoots by this many times more than the last. */
const OVERSHOOT_GROWTH = 3;
/** Error falls as a power of size. Two tries give that power, which is trusted only in this range. */
const LEAST_POWER = 0.2;
const GREATEST_POWER = 3;

interface Try {
  readonly size: number;
  /** Error over target: at most 1 is a success. */
  readonly excess: number;
}

/** Finds the size at which a falling error meets its target. Error follows a power of size, so it works in logarithms. */
export class SizeSearch {
  /** The size to try now. */
  next: number;
  #fails: Try;
  #succeeds: Try;
  #previous: Try | undefined;
  #overshoots = 0;

  /** `failing` is known to fall short, and `succeeding` to be enough. */
  constructor(failing: number, succeeding: number) {
    this.#fails = { size: failing, excess: Number.NaN };
    this.#succeeds = { size: succeeding, excess: Number.NaN };
    this.next = this.#inside(Math.sqrt(succeeding));
  }

  get done(): boolean {
    return this.#succeeds.size - this.#fails.size <= Math.max(1, this.#fails.size * PRECISION);
  }

  /** Moves towards the target on a rough result, which rules out nothing. */
  approach(excess: number): void {
    this.next = this.#inside(this.next * this.#step(excess));
  }

  record(excess: number): void {
    if (excess <= 1) this.#succeeds = { size: this.next, excess };
    else this.#fails = { size: this.next, excess };
    const bracketed = !Number.isNaN(this.#fails.excess) && !Number.isNaN(this.#succeeds.excess);
    this.next = this.#inside(bracketed ? this.#interpolate() : this.#overshoot(excess));
  }

  #overshoot(excess: number): number {
    this.#overshoots++;
    const push = 1 + (PRECISION / 2) * OVERSHOOT_GROWTH ** this.#overshoots;
    return this.next * this.#step(excess) * (excess > 1 ? push : 1 / push);
  }

  #interpolate(): number {
    const fails = this.#fails;
    const succeeds = this.#succeeds;
    const share = succeeds.excess > 0 ? Math.log(fails.excess) / Math.log(fails.excess / succeeds.excess) : 0.5;
    return fails.size * (succeeds.size / fails.size) ** clamp(share, MARGIN, 1 - MARGIN);
  }

  #step(excess: number): number {
    const before = this.#previous;
    this.#previous = { size: this.next, excess };
    const seen = before ? Math.log(before.excess / excess) / Math.log(this.next / before.size) : 1;
    const power = Number.isFinite(seen) ? clamp(seen, LEAST_POWER, GREATEST_POWER) : 1;
    return clamp(excess ** (1 / power), 1 / LARGEST_STEP, LARGEST_STEP);
  }

  #inside(size: number): number {
    return Math.max(this.#fails.size + 1, Math.min(this.#succeeds.size - 1, Math.round(size)));
  }
}

function clamp(value: number, least: number, greatest: number): number {
  return Math.min(greatest, Math.max(least, value));
}
