// Dynamic time warping of two candidates at once, in TypeScript. assembly/warping.ts is its vector twin.
// `pairs` holds the two candidates' values side by side, channel after channel; `rest` and `totals` are paired too.

/** Pairs up one channel's two windows, which lie one after the other in `slots`. Unless `raw`, as z-scores. */
export function pairUp(slots: Float64Array, rows: number, raw: boolean, pairs: Float64Array): void {
  for (let lane = 0; lane < 2; lane++) {
    const origin = raw ? 0 : slots[lane * rows];
    let [sum, squares] = [0, 0];
    for (let row = 0; row < rows; row++) {
      const x = slots[lane * rows + row] - origin;
      sum += x;
      squares += x * x;
      pairs[2 * row + lane] = x;
    }
    const mean = sum / rows;
    const variance = squares / rows - mean * mean;
    const scale = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    for (let at = lane; !raw && at < 2 * rows; at += 2) pairs[at] = (pairs[at] - mean) * scale;
  }
}

function squareOutside(value: number, lower: number, upper: number): number {
  const step = value - Math.min(upper, Math.max(lower, value));
  return step * step;
}

/** LB_Keogh of one channel: adds to `rest` at each row how far the rows from there on lie outside the query's envelope. */
export function keogh(
  pairs: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  rows: number,
  rest: Float64Array,
): void {
  for (let lane = 0; lane < 2; lane++) {
    for (let row = rows - 1, sum = 0; row >= 0; row--) {
      sum += squareOutside(pairs[2 * row + lane], lower[row], upper[row]);
      rest[2 * row + lane] += sum;
    }
  }
}

/** Turns `edges`, pairs of equal values padded by `band` at both ends, into each row's least and greatest within the band. */
export function widen(edges: Float64Array, rows: number, band: number): void {
  for (let covered = 1; covered < 2 * band + 1; ) {
    const step = Math.min(covered, 2 * band + 1 - covered);
    covered += step;
    for (let at = 0; at < 2 * (rows + 2 * band - covered + 1); at += 2) {
      edges[at] = Math.min(edges[at], edges[at + 2 * step]);
      edges[at + 1] = Math.max(edges[at + 1], edges[at + 2 * step + 1]);
    }
  }
}

/** Adds what Lemire's LB_Improved does: how far the query lies outside the envelope of the candidate, clipped to its own. */
export function improve(
  pairs: Float64Array,
  query: Float64Array,
  lower: Float64Array,
  upper: Float64Array,
  rows: number,
  band: number,
  edges: Float64Array,
  totals: Float64Array,
): void {
  for (let lane = 0; lane < 2; lane++) {
    for (let i = 0; i < rows + 2 * band; i++) {
      const row = Math.max(0, Math.min(rows - 1, i - band));
      edges[2 * i] = edges[2 * i + 1] = Math.min(upper[row], Math.max(lower[row], pairs[2 * row + lane]));
    }
    widen(edges, rows, band);
    for (let row = 0; row < rows; row++) totals[lane] += squareOutside(query[row], edges[2 * row], edges[2 * row + 1]);
  }
}

/**
 * The squared distance within the band, all channels on one path; or anything over `limit` if it is. Row by row of the
 * candidate, only the cells `from` to `to` can still end within the limit, given what `rest` says is to come.
 */
export function warp(
  pairs: Float64Array,
  query: Float64Array,
  rows: number,
  channels: number,
  band: number,
  rest: Float64Array,
  limit: number,
  table: Float64Array,
  totals: Float64Array,
): void {
  const never = Number.POSITIVE_INFINITY;
  for (let lane = 0; lane < 2; lane++) {
    table.fill(never, 0, rows);
    let [from, to] = [0, -1];
    for (let row = 0; row < rows && (row === 0 || from <= to); row++) {
      const room = limit - rest[2 * (row + 1) + lane];
      const first = Math.max(from, row - band);
      let diagonal = row === 0 ? 0 : first > from ? table[first - 1] : never;
      let left = never;
      let column = first;
      for (; column < rows && column <= row + band && (column <= to + 1 || left <= room); column++) {
        let cost = 0;
        for (let offset = 0; offset < channels * rows; offset += rows) {
          const step = pairs[2 * (offset + row) + lane] - query[offset + column];
          cost += step * step;
        }
        left = cost + Math.min(table[column], diagonal, left);
        diagonal = table[column];
        table[column] = left;
      }
      for (to = column - 1; to >= first && !(table[to] <= room); to--) table[to] = never;
      for (from = first; from <= to && !(table[from] <= room); ) from++;
    }
    totals[lane] = from <= to ? table[rows - 1] : never;
  }
}
