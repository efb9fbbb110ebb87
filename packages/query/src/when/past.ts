// What a value was some time before each row: its value at the last row that is no later, unless an outage had begun.
import { exactly, type Intervals, isExact } from "../condition/intervals.js";
import { isInterrupted, type Piece } from "../source/pieces.js";
import { noiseAt } from "../time/timeline.js";

interface Kept extends Intervals {
  readonly time: Float64Array;
  /** 1 where an outage ends. */
  readonly interrupted: Uint8Array;
}

/** For one group. It must be given every row that lies that far back from one whose answer counts. */
export class Past {
  readonly #ticks: number;
  readonly #gap: number;
  /** The oldest first. */
  #kept: Kept[] = [];
  /** In the oldest: the last row that was looked back to, or -1. */
  #row = -1;

  constructor(ticks: number, gap: number) {
    this.#ticks = ticks;
    this.#gap = gap;
  }

  before(piece: Piece, now: Intervals): Intervals {
    const { time } = piece;
    this.#keep(piece, now);
    const low = new Float64Array(time.length).fill(Number.NaN);
    const high = isExact(now) ? low : low.slice();
    const gaps = now.gaps && new Uint8Array(time.length);
    for (let i = 0; i < time.length; i++) {
      if (
        !this.#moveTo(
          time[i] - this.#ticks,
          Number.isInteger(time[i]) && Number.isInteger(this.#ticks) ? 0 : noiseAt(Math.abs(time[i]) + this.#ticks),
        )
      )
        continue;
      const kept = this.#kept[0];
      low[i] = kept.low[this.#row];
      high[i] = kept.high[this.#row];
      if (gaps) gaps[i] = kept.gaps?.[this.#row] ?? 0;
    }
    return { low, high, gaps };
  }

  /** A clock that restarts has no past. */
  #keep(piece: Piece, now: Intervals): void {
    const { time } = piece;
    const last = this.#kept.at(-1)?.time.at(-1) ?? time[0];
    if (time[0] < last) [this.#kept, this.#row] = [[], -1];
    const interrupted = new Uint8Array(time.length);
    for (let i = 0; i < time.length; i++)
      interrupted[i] = Number(isInterrupted(piece, i, i > 0 ? time[i - 1] : last, this.#gap));
    const values = isExact(now) ? exactly(now.low.slice()) : now;
    this.#kept.push({ ...values, time: time.slice(), interrupted });
  }

  /** Goes on to the last row that is no later than `then`, and says whether that row's value held at that time. */
  #moveTo(then: number, noise: number): boolean {
    for (;;) {
      const isAtEnd = this.#row === this.#kept[0].time.length - 1;
      const following = this.#kept[Number(isAtEnd)];
      const next = isAtEnd ? 0 : this.#row + 1;
      if (!following || following.time[next] > then + noise)
        return this.#row >= 0 && (!following?.interrupted[next] || this.#kept[0].time[this.#row] >= then - noise);
      if (isAtEnd) this.#kept.shift();
      this.#row = next;
    }
  }
}
