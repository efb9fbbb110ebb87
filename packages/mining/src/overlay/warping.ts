// Dynamic time warping in a band, with its path. Unlike that of search it limits the slope (Sakoe and Chiba, 1978): a period
// may run at half or twice the pace, and no more. Otherwise a long fault could hide under one point of an edge.

/** The tables have two rows and two columns before the first, which stay infinite, as does what lies outside the band. */
const MARGIN = 2;

export class Warping {
  readonly #points: number;
  readonly #band: number;
  readonly #width: number;
  /** A row for each point of the second period, and a column for each of the first. */
  readonly #squares: Float64Array;
  readonly #totals: Float64Array;

  constructor(points: number, band: number) {
    this.#points = points;
    this.#band = band;
    this.#width = points + MARGIN;
    this.#squares = new Float64Array(this.#width ** 2).fill(Number.POSITIVE_INFINITY);
    this.#totals = this.#squares.slice();
    this.#totals[(MARGIN - 1) * (this.#width + 1)] = 0;
  }

  /** Along the best path, which all channels share. */
  leastSquares(one: readonly Float64Array[], other: readonly Float64Array[]): number {
    const [squares, totals, width] = [this.#squares, this.#totals, this.#width];
    for (let i = 0; i < this.#points; i++) {
      const first = Math.max(0, i - this.#band);
      const end = Math.min(this.#points, i + this.#band + 1);
      const row = (i + MARGIN) * width + MARGIN;
      squares.fill(0, row + first, row + end);
      for (let c = 0; c < one.length; c++) addSquares(one[c], other[c][i], first, end, squares, row);
      for (let at = row + first; at < row + end; at++) {
        const faster = totals[at - width - 2] + squares[at - 1];
        const slower = totals[at - 2 * width - 1] + squares[at - width];
        totals[at] = squares[at] + Math.min(totals[at - width - 1], faster, slower);
      }
    }
    return totals[width * width - 1];
  }

  /** Of the last comparison: for each point of the second period, a point of the first that lies under it. */
  path(): Float64Array {
    const [squares, totals, width] = [this.#squares, this.#totals, this.#width];
    const sources = new Float64Array(this.#points);
    for (let i = this.#points - 1, j = i; i >= 0; i--, j--) {
      const at = (i + MARGIN) * width + MARGIN + j;
      const even = totals[at - width - 1];
      const faster = totals[at - width - 2] + squares[at - 1];
      const slower = totals[at - 2 * width - 1] + squares[at - width];
      sources[i] = j;
      if (slower < Math.min(even, faster)) sources[--i] = j;
      else if (faster < even) j--;
    }
    return sources;
  }
}

function addSquares(
  values: Float64Array,
  value: number,
  first: number,
  end: number,
  squares: Float64Array,
  row: number,
): void {
  for (let j = first; j < end; j++) squares[row + j] += (values[j] - value) * (values[j] - value);
}
