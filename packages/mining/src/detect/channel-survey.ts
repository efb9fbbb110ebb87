// What a channel's raw values tell: how fine they are, where they usually lie, and which gaps among them are ordinary.
import { quantileOf, Sample } from "./reservoir.js";

/** The smallest of this many changes is the resolution. With fewer, it is the last decimal. */
const TELLING_CHANGES = 16;
const MOST_DECIMALS = 9;
/** Differences under this share of the values may be rounding. */
const ROUNDING = 1e-12;
/** Gaps of one size are ordinary once there are this many, and one for so many values. */
const ORDINARY_GAPS = { count: 16, values: 256 };
/** The usual range leaves out this share at each end. */
const UNUSUAL_SHARE = 0.02;
const SAMPLED_VALUES = 1024;

export class ChannelSurvey {
  /** These three are as of the last `settle`. */
  resolution = 1;
  /** Windows reach across up to so many missing values. So a channel that is sampled more slowly than the others has windows. */
  longestGap = 0;
  usual: readonly [least: number, greatest: number] = [Number.NaN, Number.NaN];
  count = 0;
  /** Its first few different values. */
  readonly firstValues: Set<number> = new Set();
  readonly #sample: Sample;
  /** How many gaps have had from 2^i up to 2^(i+1) missing values. */
  readonly #gaps: number[] = [];
  #missing = 0;
  #previous = Number.NaN;
  #changes = 0;
  #smallestChange = Number.POSITIVE_INFINITY;

  constructor(horizon: number) {
    this.#sample = new Sample(SAMPLED_VALUES, horizon);
  }

  add(values: Float64Array): void {
    this.#sample.offer(values.length, (row) => values[row]);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (Number.isNaN(value)) {
        this.#missing++;
        continue;
      }
      if (this.#missing > 0) this.#endGap();
      this.count++;
      if (value !== this.#previous) this.#change(value);
    }
  }

  settle(): void {
    this.#sample.settle();
    const { sorted } = this.#sample;
    this.usual = [quantileOf(sorted, UNUSUAL_SHARE), quantileOf(sorted, 1 - UNUSUAL_SHARE)];
    const rounding = ROUNDING * Math.max(...this.usual.map(Math.abs)) || 0;
    const lastDecimal =
      this.#changes < TELLING_CHANGES
        ? Math.min(1, ...[...this.firstValues].map(lastDecimalOf))
        : Number.POSITIVE_INFINITY;
    this.resolution = Math.max(rounding, Math.min(lastDecimal, this.#smallestChange));
    const often = Math.max(ORDINARY_GAPS.count, this.count / ORDINARY_GAPS.values);
    this.longestGap = 2 ** (this.#gaps.findLastIndex((count) => count >= often) + 1) - 1;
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
