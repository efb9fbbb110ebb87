// Exact quantiles, in memory that grows only with the distinct values. A sensor has few of those.
import { joinFloats, lowerBound } from "@mrpyca/series/internal";

/** So many values wait before they are sorted and counted. */
const LEAST_WAITING = 2 ** 18;
const NONE = /* @__PURE__ */ new Float64Array(0);
/** A selection that has not ended after so many rounds has met bad pivots, and sorts what is left. */
const MOST_ROUNDS = 48;

export class Ranks {
  #waiting: Float64Array[] = [];
  #waitingCount = 0;
  /** The distinct values, rising, and how many are at most each. */
  #values: Float64Array = NONE;
  #reached: Float64Array = NONE;

  /** Missing ones are passed over. */
  add(values: Float64Array): void {
    const present = new Float64Array(values.length);
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) present[count++] = values[i];
    this.#waiting.push(count < present.length ? present.subarray(0, count) : present);
    this.#waitingCount += count;
    if (this.#waitingCount >= Math.max(LEAST_WAITING, this.#values.length)) this.#count();
  }

  /** Interpolated between the two nearest ranks. NaN without values. */
  quantile(share: number): number {
    const isCounted = this.#values.length > 0;
    if (isCounted && this.#waitingCount > 0) this.#count();
    const count = this.#reached.at(-1) ?? this.#waitingCount;
    if (count === 0) return Number.NaN;
    const rank = share * (count - 1);
    const valueAt = (own: number): number =>
      isCounted ? this.#values[lowerBound(this.#reached, own + 1)] : select(this.#joined(), own);
    const below = valueAt(Math.floor(rank));
    return Number.isInteger(rank) ? below + 0 : below + (valueAt(Math.ceil(rank)) - below) * (rank - Math.floor(rank));
  }

  #count(): void {
    const fresh = this.#joined().sort();
    this.#waiting = [];
    this.#waitingCount = 0;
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

  /** All that are waiting. */
  #joined(): Float64Array {
    if (this.#waiting.length !== 1) this.#waiting = [joinFloats(this.#waiting)];
    return this.#waiting[0];
  }
}

/** Hoare's selection of the value that a sort would put at `rank`. It reorders them. */
function select(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  for (let round = 0; low < high && round < MOST_ROUNDS; round++) {
    const cut = partition(values, low, high);
    if (rank <= cut) high = cut;
    else low = cut + 1;
  }
  if (low < high) values.subarray(low, high + 1).sort();
  return values[rank];
}

/** Gives a place before `high`. No value up to it is then greater than any after it. */
function partition(values: Float64Array, low: number, high: number): number {
  const pivot = values[(low + high) >>> 1];
  for (let i = low, j = high; ; i++, j--) {
    while (values[i] < pivot) i++;
    while (values[j] > pivot) j--;
    if (i >= j) return j;
    const swapped = values[i];
    values[i] = values[j];
    values[j] = swapped;
  }
}
