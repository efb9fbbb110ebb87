// What a channel's raw values tell: how fine they are, where they usually lie, and which gaps among them are ordinary.
import { quantileOf } from "../numbers.js";
import { Reservoir } from "./reservoir.js";

/** The smallest of this many changes is the resolution. With fewer, nothing is known of the noise, and it is this many of the last decimal. */
const TELLING_CHANGES = 16;
const UNTOLD_STEPS = 5;
const MOST_DECIMALS = 9;
/** Differences under this share of the values may be rounding. */
const ROUNDING = 1e-12;
/** Gaps of one size are ordinary once there are this many, and one for so many values. */
const ORDINARY_GAPS = { count: 16, values: 256 };
/** The usual range leaves out this share at each end. */
const UNUSUAL_SHARE = 0.02;
const SAMPLED_VALUES = 1024;

export class ChannelSurvey {
  /** These two are as of the last `settle`. */
  resolution = 1;
  /** Windows reach across up to so many missing values. So a channel that is sampled more slowly than the others has windows. */
  longestGap = 0;
  /** Its first few different values. */
  readonly firstValues: Set<number> = new Set();
  readonly #reservoir: Reservoir;
  /** Some of its values, and the same as of the last `settle`. */
  readonly #sampled: { row: number; value: number }[] = [];
  #settled: readonly { row: number; value: number }[] = [];
  /** How many gaps have had from 2^i up to 2^(i+1) missing values. */
  readonly #gaps: number[] = [];
  #present = 0;
  #missing = 0;
  #previous = Number.NaN;
  #changes = 0;
  #smallestChange = Number.POSITIVE_INFINITY;

  constructor(horizon: number) {
    this.#reservoir = new Reservoir(SAMPLED_VALUES, horizon);
  }

  add(values: Float64Array, firstRow: number): void {
    this.#reservoir.offer(values.length, (row, slot) => {
      this.#sampled[slot] = { row: firstRow + row, value: values[row] };
    });
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (Number.isNaN(value)) {
        this.#missing++;
        continue;
      }
      if (this.#missing > 0) this.#endGap();
      this.#present++;
      if (value !== this.#previous) this.#change(value);
    }
  }

  settle(): void {
    this.#settled = this.#sampled.filter(({ value }) => !Number.isNaN(value));
    const sizes = Float64Array.from(this.#settled.slice(0, 15), ({ value }) => Math.abs(value)).sort();
    const rounding = ROUNDING * (quantileOf(sizes, 0.5) || 0);
    const untold = (): number => UNTOLD_STEPS * Math.min(1, ...[...this.firstValues].map(lastDecimalOf));
    this.resolution = Math.max(rounding, this.#changes < TELLING_CHANGES ? untold() : this.#smallestChange);
    const often = Math.max(ORDINARY_GAPS.count, this.#present / ORDINARY_GAPS.values);
    this.longestGap = 2 ** (this.#gaps.findLastIndex((count) => count >= often) + 1) - 1;
  }

  /** Where its values usually lie, apart from some rows. */
  usualRange(without?: { start: number; end: number }): [least: number, greatest: number] {
    const others = this.#settled.filter(({ row }) => !without || row < without.start || row > without.end);
    const sorted = Float64Array.from(others.length > 0 ? others : this.#settled, ({ value }) => value).sort();
    return [quantileOf(sorted, UNUSUAL_SHARE), quantileOf(sorted, 1 - UNUSUAL_SHARE)];
  }

  #endGap(): void {
    const size = 31 - Math.clz32(this.#missing);
    this.#gaps[size] = (this.#gaps[size] ?? 0) + 1;
    this.#missing = 0;
  }

  #change(value: number): void {
    const change = Math.abs(value - this.#previous);
    if (change < this.#smallestChange) this.#smallestChange = change;
    this.#previous = value;
    this.#changes++;
    if (this.firstValues.size < TELLING_CHANGES) this.firstValues.add(value);
  }
}

/** 0.01 for 21.25. */
function lastDecimalOf(value: number): number {
  let decimals = 0;
  while (decimals < MOST_DECIMALS && Number(value.toFixed(decimals)) !== value) decimals++;
  return 10 ** -decimals;
}
