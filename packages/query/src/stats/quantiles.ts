// Exact quantiles, in memory that grows only with the distinct values. A sensor has few of those.
import { firstWhere, lowerBound } from "@mrpyca/series/internal";

/** So many values wait before they are sorted and counted. */
const LEAST_WAITING = 2 ** 18;

export class Ranks {
  #waiting: Float64Array[] = [];
  #waitingCount = 0;
  /** The distinct values, rising, and how many are at most each. */
  #values: Float64Array = new Float64Array(0);
  #reached: Float64Array = new Float64Array(0);

  /** Missing ones are passed over. */
  add(values: Float64Array): void {
    this.#waiting.push(values.slice());
    this.#waitingCount += values.length;
    if (this.#waitingCount >= Math.max(LEAST_WAITING, this.#values.length)) this.#count();
  }

  /** Interpolated between the two nearest ranks. NaN without values. */
  quantile(share: number): number {
    if (this.#waitingCount > 0) this.#count();
    const rank = share * ((this.#reached.at(-1) ?? Number.NaN) - 1);
    if (Number.isNaN(rank)) return rank;
    const [below, above] = [Math.floor(rank), Math.ceil(rank)].map(
      (own) => this.#values[lowerBound(this.#reached, own + 1)],
    );
    return below + (above - below) * (rank - Math.floor(rank));
  }

  #count(): void {
    const fresh = this.#takeWaiting();
    const [known, reached] = [this.#values, this.#reached];
    const values = new Float64Array(known.length + fresh.length);
    const totals = new Float64Array(values.length);
    let count = 0;
    for (let k = 0, f = 0; k < known.length || f < fresh.length; count++) {
      const value = f === fresh.length || known[k] <= fresh[f] ? known[k++] : fresh[f];
      while (f < fresh.length && fresh[f] === value) f++;
      values[count] = value;
      totals[count] = (k > 0 ? reached[k - 1] : 0) + f;
    }
    this.#values = values.slice(0, count);
    this.#reached = totals.slice(0, count);
  }

  /** Sorted, and without the missing ones, which a sort puts last. */
  #takeWaiting(): Float64Array {
    const all = new Float64Array(this.#waitingCount);
    let at = 0;
    for (const part of this.#waiting) {
      all.set(part, at);
      at += part.length;
    }
    this.#waiting = [];
    this.#waitingCount = 0;
    all.sort();
    return all.subarray(
      0,
      firstWhere(0, all.length, (i) => Number.isNaN(all[i])),
    );
  }
}
