// Dynamic time warping of two candidates at once. `pairs` holds their values side by side, channel after channel.
// `rest` and `totals` are paired too.
import {
  add,
  anyAtMost,
  div,
  Floats,
  gather,
  greater,
  Lanes,
  lesser,
  mul,
  PAIR,
  read,
  readSplat,
  root,
  STEP,
  splat,
  square,
  sub,
  whereAbove,
  write
} from "lanes";

/** An entry of an envelope is a pair of least values, and then a pair of greatest. */
const GREATEST: usize = PAIR;
const EDGES: usize = 2 * PAIR;

function clip(value: Lanes, lower: Lanes, upper: Lanes): Lanes {
  return lesser(upper, greater(lower, value));
}

function squareOutside(value: Lanes, lower: Lanes, upper: Lanes): Lanes {
  return square(sub(value, clip(value, lower, upper)));
}

/** Pairs up one channel's two windows, which lie one after the other in `slots`. Unless `raw`, as z-scores. */
export function pairUp(slots: Floats, rows: usize, raw: bool, pairs: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    const window = slots + lane * rows;
    const nextWindow = window + rows * 8;
    const origin = raw ? splat(0) : gather(window, nextWindow);
    let sum = splat(0);
    let squares = splat(0);
    for (let at: usize = 0; at < rows * 8; at += 8) {
      const x = sub(gather(window + at, nextWindow + at), origin);
      sum = add(sum, x);
      squares = add(squares, square(x));
      write(pairs + lane + 2 * at, x);
    }
    if (raw) continue;

    const size = splat(f64(i32(rows)));
    const mean = div(sum, size);
    const variance = sub(div(squares, size), square(mean));
    const scale = whereAbove(variance, splat(0), div(splat(1), root(variance)));
    for (let at = pairs + lane; at < pairs + rows * PAIR; at += PAIR) write(at, mul(sub(read(at), mean), scale));
  }
}

/** LB_Keogh of one channel: adds to `rest` at each row how far the rows from there on lie outside the query's envelope. */
export function keogh(pairs: Floats, lower: Floats, upper: Floats, rows: i32, rest: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let sum = splat(0);
    for (let row = rows - 1; row >= 0; row--) {
      const single = usize(row) * 8;
      const paired = single * 2 + lane;
      sum = add(sum, squareOutside(read(pairs + paired), readSplat(lower + single), readSplat(upper + single)));
      write(rest + paired, add(read(rest + paired), sum));
    }
  }
}

/**
 * The envelopes of both candidates, once they are clipped between `lower` and `upper`. Entry i of `edges` is four
 * numbers: each one's least value within `band` of row i, and then its greatest. It needs `rows + 2 * band` entries.
 */
function envelope(pairs: Floats, lower: Floats, upper: Floats, rows: i32, band: i32, edges: Floats): void {
  const padded = rows + 2 * band;
  const reach = 2 * band + 1;
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    const first = edges + lane;
    for (let i = 0; i < padded; i++) {
      const at = usize(max(0, min(rows - 1, i - band))) * 8;
      const clipped = clip(read(pairs + lane + 2 * at), readSplat(lower + at), readSplat(upper + at));
      write(first + usize(i) * EDGES, clipped);
      write(first + usize(i) * EDGES + GREATEST, clipped);
    }
    // Each pass joins an entry with one further on, which doubles the rows that it covers.
    let covered = 1;
    while (covered < reach) {
      const step = min(covered, reach - covered);
      covered += step;
      const ahead = usize(step) * EDGES;
      const stop = first + usize(padded - covered + 1) * EDGES;
      for (let at = first; at < stop; at += EDGES) {
        write(at, lesser(read(at), read(at + ahead)));
        write(at + GREATEST, greater(read(at + GREATEST), read(at + ahead + GREATEST)));
      }
    }
  }
}

/** Adds what Lemire's LB_Improved does: how far the query lies outside the envelope of the candidate, clipped to its own. */
export function improve(
  pairs: Floats,
  query: Floats,
  lower: Floats,
  upper: Floats,
  rows: i32,
  band: i32,
  edges: Floats,
  totals: Floats
): void {
  envelope(pairs, lower, upper, rows, band, edges);
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    let sum = read(totals + lane);
    for (let row: usize = 0; row < usize(rows); row++) {
      const entry = edges + lane + row * EDGES;
      sum = add(sum, squareOutside(readSplat(query + row * 8), read(entry), read(entry + GREATEST)));
    }
    write(totals + lane, sum);
  }
}

/**
 * The squared distances within the band, all channels on one path; or anything over `limit` where they are. The query has
 * `columns` rows, and row i of a candidate meets those from `i - behind` to `i + ahead`. `table` is scratch space, of a
 * pair for each column.
 */
export function warp(
  pairs: Floats,
  query: Floats,
  rows: i32,
  columns: i32,
  channels: i32,
  behind: i32,
  ahead: i32,
  rest: Floats,
  limit: f64,
  table: Floats,
  totals: Floats
): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    const squared = warpLanes(pairs + lane, query, rows, columns, channels, behind, ahead, rest + lane, limit, table);
    write(totals + lane, squared);
  }
}

/**
 * Row by row of the candidates. `table` holds the row before, where only the cells `from` to `to` can still end within
 * the limit, given what `rest` says is to come.
 */
function warpLanes(
  pairs: usize,
  query: usize,
  rows: i32,
  columns: i32,
  channels: i32,
  behind: i32,
  ahead: i32,
  rest: usize,
  limit: f64,
  table: usize
): Lanes {
  const never = splat(f64.POSITIVE_INFINITY);
  for (let column = 0; column < columns; column++) write(cellAt(table, column), never);
  let from = 0;
  let to = -1;
  for (let row = 0; row < rows; row++) {
    const room = sub(splat(limit), read(rest + usize(row + 1) * PAIR));
    const first = max(from, row - behind);
    const last = min(columns - 1, row + ahead);
    const values = pairs + usize(row) * PAIR;
    const value = read(values);
    let diagonal = row === 0 ? splat(0) : never;
    if (first > from) diagonal = read(cellAt(table, first - 1));

    // Past the open cells of the row before, a path can come only from the left.
    let left = never;
    let column = first;
    while (column <= last && (column <= to + 1 || anyAtMost(left, room))) {
      const cost = inline.always(cellCost(value, values, query + usize(column) * 8, rows, columns, channels));
      const above = read(cellAt(table, column));
      left = add(cost, lesser(lesser(above, diagonal), left));
      diagonal = above;
      write(cellAt(table, column), left);
      column++;
    }

    to = column - 1;
    while (to >= first && !anyAtMost(read(cellAt(table, to)), room)) {
      write(cellAt(table, to), never);
      to--;
    }
    from = first;
    while (from <= to && !anyAtMost(read(cellAt(table, from)), room)) from++;
    if (from > to) return never;
  }
  return read(cellAt(table, columns - 1));
}

function cellAt(table: usize, column: i32): usize {
  return table + usize(column) * STEP;
}

/** The squared distance between a row of the candidates and one of the query. `value` is the first channel of `values`. */
function cellCost(value: Lanes, values: usize, query: usize, rows: i32, columns: i32, channels: i32): Lanes {
  let cost = square(sub(value, readSplat(query)));
  for (let c = 1; c < channels; c++) {
    cost = add(cost, square(sub(read(values + usize(c * rows) * PAIR), readSplat(query + usize(c * columns) * 8))));
  }
  return cost;
}
