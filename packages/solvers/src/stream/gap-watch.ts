/** Tells gaps from the rows that a slow channel usually skips, knowing only the rows so far. */
export class GapWatch {
  readonly #showGaps: boolean;
  /** Per channel: the row of its latest value, or -1; and its last three steps from one value to the next. */
  readonly #latest: Float64Array;
  readonly #steps: Float64Array;

  constructor(channels: number, showGaps: boolean) {
    this.#showGaps = showGaps;
    this.#latest = new Float64Array(channels).fill(-1);
    this.#steps = new Float64Array(3 * channels).fill(1);
  }

  /** After a break, each channel's next value counts as its first. */
  restart(): void {
    this.#latest.fill(-1);
  }

  /** Whether the row must be kept: it holds a channel's first value, shows that a gap has begun, or ends one. */
  observe(row: Float64Array, index: number): boolean {
    const steps = this.#steps;
    let edge = false;
    for (let c = 0, at = 0; c < row.length; c++, at += 3) {
      const present = !Number.isNaN(row[c]);
      const step = index - this.#latest[c];
      if (this.#latest[c] < 0) edge ||= present;
      else if (this.#showGaps) {
        if (!present || step > 1) {
          const [a, b, newest] = [steps[at], steps[at + 1], steps[at + 2]];
          const gapStep = 2 * Math.max(Math.min(a, b), Math.min(Math.max(a, b), newest));
          edge ||= present ? step >= gapStep : step + 1 === gapStep;
        }
        if (present) {
          steps[at] = steps[at + 1];
          steps[at + 1] = steps[at + 2];
          steps[at + 2] = step;
        }
      }
      if (present) this.#latest[c] = index;
    }
    return edge;
  }
}
