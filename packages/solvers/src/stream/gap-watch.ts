/** Steps remembered for each channel: the fewest whose median ignores one gap. */
const RECENT = 3;

/** Tells gaps from the rows that a slow channel usually skips, knowing only the rows so far. */
export class GapWatch {
  readonly #showGaps: boolean;
  /** Per channel: the row of its latest value, or -1; and its recent steps from one value to the next. */
  readonly #latest: Float64Array;
  readonly #steps: Float64Array;

  constructor(channels: number, showGaps: boolean) {
    this.#showGaps = showGaps;
    this.#latest = new Float64Array(channels).fill(-1);
    this.#steps = new Float64Array(RECENT * channels).fill(1);
  }

  /** After a break, each channel's next value counts as its first. */
  restart(): void {
    this.#latest.fill(-1);
  }

  /** Whether the row must be kept: it holds a channel's first value, shows that a gap has begun, or ends one. */
  observe(row: Float64Array, index: number): boolean {
    let edge = false;
    for (let c = 0; c < row.length; c++) {
      if (this.#observeChannel(c, !Number.isNaN(row[c]), index)) edge = true;
    }
    return edge;
  }

  #observeChannel(channel: number, present: boolean, index: number): boolean {
    const latest = this.#latest[channel];
    if (present) this.#latest[channel] = index;
    if (latest < 0) return present;
    if (!this.#showGaps) return false;

    const step = index - latest;
    // A gap has begun once even a value in the next row would come too late.
    if (!present) return step + 1 === this.#gapStep(channel);
    const endsGap = step > 1 && step >= this.#gapStep(channel);
    this.#remember(channel, step);
    return endsGap;
  }

  /** Twice the median of the channel's recent steps. */
  #gapStep(channel: number): number {
    const at = RECENT * channel;
    const lesser = Math.min(this.#steps[at], this.#steps[at + 1]);
    const greater = Math.max(this.#steps[at], this.#steps[at + 1]);
    return 2 * Math.max(lesser, Math.min(greater, this.#steps[at + 2]));
  }

  #remember(channel: number, step: number): void {
    const at = RECENT * channel;
    this.#steps[at] = this.#steps[at + 1];
    this.#steps[at + 1] = this.#steps[at + 2];
    this.#steps[at + 2] = step;
  }
}
