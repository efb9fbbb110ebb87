// The rows of one period as the means of a bounded number of bins. Bins widen as rows come, so its length need not be known.
import type { ChannelKind } from "@mrpyca/series";
import { continuedAngle, LARGEST_VALUE } from "@mrpyca/series/internal";

/** A bin has its rows and the sum of their times, and then each channel's count and sum. */
const HEAD = 2;

export class Bins {
  readonly #kinds: readonly ChannelKind[];
  readonly #most: number;
  readonly #width: number;
  #sums: Float64Array;
  #count = 0;
  /** Bins lie at the multiples of this from the first time. While it is 0, each time has its own. */
  #length = 0;
  #origin = Number.NaN;
  #lastKey = Number.NaN;

  /** It keeps from half of `most` up to that many. */
  constructor(kinds: readonly ChannelKind[], most: number) {
    this.#kinds = kinds;
    this.#most = most;
    this.#width = HEAD + 2 * kinds.length;
    this.#sums = new Float64Array(0);
  }

  /** Rows `start` up to `stop`, whose times never fall. */
  add(time: Float64Array, channels: readonly Float64Array[], start: number, stop: number): void {
    if (Number.isNaN(this.#origin)) this.#origin = time[start];
    for (let first = start; first < stop; ) {
      while (this.#count >= this.#most) this.#widen();
      const key = this.#keyOf(time[first] - this.#origin);
      const at = this.#placeFor(key);
      let end = first;
      for (; end < stop && this.#keyOf(time[end] - this.#origin) === key; end++)
        this.#sums[at + 1] += time[end] - this.#origin;
      this.#sums[at] += end - first;
      for (let c = 0; c < channels.length; c++) this.#addValues(at, c, channels[c], first, end);
      first = end;
    }
  }

  /** In order of time. NaN is missing. */
  means(): { time: number[]; channels: number[][] } {
    const sums = this.#sums;
    const places = this.#placesByTime(sums);
    return {
      time: places.map((at) => this.#origin + sums[at + 1] / sums[at]),
      channels: this.#kinds.map((_, c) => places.map((at) => sums[at + HEAD + 2 * c + 1] / sums[at + HEAD + 2 * c])),
    };
  }

  #keyOf(elapsed: number): number {
    return this.#length === 0 ? elapsed : Math.floor(elapsed / this.#length);
  }

  /** That of the last bin if it has this key, or else of a new one. */
  #placeFor(key: number): number {
    if (key !== this.#lastKey) this.#count++;
    this.#lastKey = key;
    if (this.#count * this.#width > this.#sums.length) {
      const larger = new Float64Array(Math.min(this.#most, 4 * this.#count) * this.#width);
      larger.set(this.#sums);
      this.#sums = larger;
    }
    return (this.#count - 1) * this.#width;
  }

  #addValues(at: number, c: number, values: Float64Array, first: number, end: number): void {
    const isAngle = this.#kinds[c].period !== undefined;
    let count = 0;
    let sum = 0;
    for (let row = first; row < end; row++) {
      if (!(Math.abs(values[row]) <= LARGEST_VALUE)) continue;
      if (isAngle) {
        this.#addMean(at, c, 1, values[row]);
      } else {
        count++;
        sum += values[row];
      }
    }
    if (count > 0) this.#addMean(at, c, count, sum / count);
  }

  #addMean(at: number, c: number, count: number, mean: number): void {
    const sums = this.#sums;
    const own = at + HEAD + 2 * c;
    const { period } = this.#kinds[c];
    sums[own + 1] += count * (period === undefined ? mean : continuedAngle(mean, sums[own + 1] / sums[own], period));
    sums[own] += count;
  }

  #widen(): void {
    const sums = this.#sums;
    const places = this.#placesByTime(sums);
    const timeAt = (at: number): number => sums[at + 1] / sums[at];
    const span = timeAt(places[places.length - 1]) - timeAt(places[0]);
    this.#length = 2 * (this.#length || span / this.#most);
    [this.#sums, this.#count, this.#lastKey] = [new Float64Array(sums.length), 0, Number.NaN];
    for (const from of places) {
      const at = this.#placeFor(this.#keyOf(timeAt(from)));
      this.#sums[at] += sums[from];
      this.#sums[at + 1] += sums[from + 1];
      for (let c = 0; c < this.#kinds.length; c++) {
        const count = sums[from + HEAD + 2 * c];
        if (count > 0) this.#addMean(at, c, count, sums[from + HEAD + 2 * c + 1] / count);
      }
    }
  }

  #placesByTime(sums: Float64Array): number[] {
    const places = Array.from({ length: this.#count }, (_, bin) => bin * this.#width);
    return places.sort((a, b) => sums[a + 1] / sums[a] - sums[b + 1] / sums[b]);
  }
}
