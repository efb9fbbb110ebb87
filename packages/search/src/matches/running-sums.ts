/** The rounding in a sum grows with its terms. A short one is counted as this much longer, for the steps that follow. */
const LATER_STEPS = 256;

/** A section of one channel, less its first value, with running sums that give any window's mean and energy. */
export class RunningSums {
  /** Entry i sums the first i values, and their squares. */
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  origin = 0;
  /** The most that rounding can have added to a window's energy. */
  rounding = 0;

  constructor(capacity: number) {
    this.sums = new Float64Array(capacity + 1);
    this.squares = new Float64Array(capacity + 1);
  }

  /** A missing value counts as the origin. Its windows get a meaningless bound, and are turned down when compared. */
  load(source: Float64Array, first: number, count: number): void {
    const { sums, squares } = this;
    const origin = Number.isNaN(source[first])
      ? (source.subarray(first, first + count).find((value) => !Number.isNaN(value)) ?? 0)
      : source[first];
    let sum = 0;
    let energy = 0;
    for (let i = 0; i < count; i++) {
      const value = Number.isNaN(source[first + i]) ? 0 : source[first + i] - origin;
      sum += value;
      energy += value * value;
      sums[i + 1] = sum;
      squares[i + 1] = energy;
    }
    this.origin = origin;
    this.rounding = 4 * Number.EPSILON * (count + LATER_STEPS) * energy;
  }
}
