// Dynamic time warping within a Sakoe-Chiba band. All channels share one warping path.

export interface Envelope {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The least and greatest value within `band` rows of each row, in O(1) a row, by van Herk's blocks. */
export function envelopeOf(values: Float64Array, band: number, into?: Envelope): Envelope {
  const rows = values.length;
  const { lower, upper } = into ?? { lower: new Float64Array(rows), upper: new Float64Array(rows) };
  const width = 2 * band + 1;
  // Row i's range starts at i - band. First from there to the end of that start's block, then the rest from the next.
  for (let first = 0; first < rows; first += width) {
    const last = Math.min(rows, first + width) - 1;
    let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let i = first + width - 1; i >= first; i--) {
      const row = i - band;
      if (row >= 0 && row < rows) {
        if (values[row] < least) least = values[row];
        if (values[row] > most) most = values[row];
      }
      if (i > last) continue;
      lower[i] = least;
      upper[i] = most;
    }
    [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let i = first + 1; i <= last; i++) {
      if (i + band < rows) {
        if (values[i + band] < least) least = values[i + band];
        if (values[i + band] > most) most = values[i + band];
      }
      if (least < lower[i]) lower[i] = least;
      if (most > upper[i]) upper[i] = most;
    }
  }
  return { lower, upper };
}

/** Compares many candidates with one query, behind LB_Keogh and Lemire's LB_Improved. */
export class Warper {
  readonly band: number;
  readonly envelopes: readonly Envelope[];
  /** Fill these with a candidate, as it is to be compared, before calling `distance`. */
  readonly candidate: readonly Float64Array[];
  readonly #query: readonly Float64Array[];
  /** `rest[i]`: a bound on what the candidate's rows from i on add. */
  readonly #rest: Float64Array;
  readonly #costs: Float64Array;
  readonly #clipped: Float64Array;
  readonly #clippedEnvelope: Envelope;
  readonly #table: Float64Array;

  constructor(query: readonly Float64Array[], window: number) {
    const rows = query[0].length;
    this.band = Math.min(rows - 1, Math.ceil(window * rows));
    this.#query = query;
    this.envelopes = query.map((values) => envelopeOf(values, this.band));
    this.candidate = query.map(() => new Float64Array(rows));
    this.#rest = new Float64Array(rows + 1);
    this.#costs = new Float64Array(rows);
    this.#clipped = new Float64Array(rows);
    this.#clippedEnvelope = { lower: new Float64Array(rows), upper: new Float64Array(rows) };
    this.#table = new Float64Array(rows + 1);
  }

  /** LB_Keogh: how far the candidate lies outside the query's envelope, squared. */
  keogh(): number {
    const rest = this.#rest.fill(0);
    this.candidate.forEach((values, c) => {
      const { lower, upper } = this.envelopes[c];
      for (let row = values.length - 1, sum = 0; row >= 0; row--) {
        const outside = outsideOf(values[row], lower[row], upper[row]);
        sum += outside * outside;
        rest[row] += sum;
      }
    });
    return rest[0];
  }

  /** What LB_Improved adds to LB_Keogh: how far the query lies outside the envelope of the clipped candidate. */
  improvement(): number {
    const clipped = this.#clipped;
    let sum = 0;
    this.candidate.forEach((values, c) => {
      const { lower, upper } = this.envelopes[c];
      for (let row = 0; row < values.length; row++)
        clipped[row] = Math.min(upper[row], Math.max(lower[row], values[row]));
      const own = envelopeOf(clipped, this.band, this.#clippedEnvelope);
      const query = this.#query[c];
      for (let row = 0; row < values.length; row++) {
        const outside = outsideOf(query[row], own.lower[row], own.upper[row]);
        sum += outside * outside;
      }
    });
    return sum;
  }

  /** The squared distance, or Infinity if that is over `limit` or the candidate has a missing value. */
  distance(limit: number): number {
    const bound = this.keogh();
    if (!(bound <= limit) || bound + this.improvement() > limit) return Number.POSITIVE_INFINITY;
    return this.#warp(limit);
  }

  /** Row by row of the candidate, over only the cells that can still end within the limit. */
  #warp(limit: number): number {
    const table = this.#table;
    const costs = this.#costs;
    const rows = costs.length;
    // The cells of the row before are table[from..to]; the path starts diagonally from before cell 0.
    for (let row = 0, from = 0, to = -1; row < rows; row++) {
      const room = limit - this.#rest[row + 1];
      const first = Math.max(from, row - this.band);
      const last = Math.min(rows - 1, row + this.band);
      this.#costsOfRow(row, first, last);
      let diagonal = row === 0 ? 0 : first > from && first - 1 <= to ? table[first - 1] : Number.POSITIVE_INFINITY;
      let left = Number.POSITIVE_INFINITY;
      let column = first;
      for (; column <= to; column++) {
        const above = table[column];
        const earlier = Math.min(above, diagonal);
        left = costs[column] + (left < earlier ? left : earlier);
        diagonal = above;
        table[column] = left;
      }
      for (left = Math.min(left, diagonal); column <= last && left <= room; column++) {
        left += costs[column];
        table[column] = left;
      }
      for (to = column - 1; to >= first && table[to] > room; ) to--;
      for (from = first; from <= to && table[from] > room; ) from++;
      if (from > to || (row === rows - 1 && to < row)) return Number.POSITIVE_INFINITY;
    }
    return table[rows - 1];
  }

  #costsOfRow(row: number, first: number, last: number): void {
    const costs = this.#costs;
    for (let c = 0; c < this.candidate.length; c++) {
      const value = this.candidate[c][row];
      const query = this.#query[c];
      for (let column = first; column <= last; column++) {
        const step = value - query[column];
        costs[column] = step * step + (c > 0 ? costs[column] : 0);
      }
    }
  }
}

/** How far a value lies outside a range. x + |x| is 0 for a negative x, so there is no branch to guess. */
export function outsideOf(value: number, lower: number, upper: number): number {
  const over = value - upper;
  const under = lower - value;
  return 0.5 * (over + Math.abs(over) + (under + Math.abs(under)));
}
