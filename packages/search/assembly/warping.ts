// The vector twin of src/kernel/warping.ts.

function outside(value: v128, lower: v128, upper: v128): v128 {
  const step = f64x2.sub(value, f64x2.pmin(upper, f64x2.pmax(lower, value)));
  return f64x2.mul(step, step);
}

export function pairUp(slots: usize, rows: usize, raw: bool, pairs: usize): void {
  const high = slots + rows * 8;
  const origin = raw ? f64x2.splat(0) : v128.load64_lane(high, v128.load64_zero(slots), 1);
  let sum = f64x2.splat(0);
  let squares = sum;
  for (let at: usize = 0; at < rows * 8; at += 8) {
    const x = f64x2.sub(v128.load64_lane(high + at, v128.load64_zero(slots + at), 1), origin);
    sum = f64x2.add(sum, x);
    squares = f64x2.add(squares, f64x2.mul(x, x));
    v128.store(pairs + 2 * at, x);
  }
  if (raw) return;
  const size = f64x2.splat(f64(i32(rows)));
  const mean = f64x2.div(sum, size);
  const variance = f64x2.sub(f64x2.div(squares, size), f64x2.mul(mean, mean));
  const scale = v128.and(f64x2.div(f64x2.splat(1), f64x2.sqrt(variance)), f64x2.gt(variance, f64x2.splat(0)));
  for (let at = pairs; at < pairs + rows * 16; at += 16)
    v128.store(at, f64x2.mul(f64x2.sub(v128.load(at), mean), scale));
}

export function keogh(pairs: usize, lower: usize, upper: usize, rows: usize, rest: usize): void {
  let sum = f64x2.splat(0);
  for (let at = rows * 8; at > 0; ) {
    at -= 8;
    sum = f64x2.add(
      sum,
      inline.always(outside(v128.load(pairs + 2 * at), v128.load64_splat(lower + at), v128.load64_splat(upper + at))),
    );
    v128.store(rest + 2 * at, f64x2.add(v128.load(rest + 2 * at), sum));
  }
}

export function improve(
  pairs: usize,
  query: usize,
  lower: usize,
  upper: usize,
  rows: i32,
  band: i32,
  edges: usize,
  totals: usize,
): void {
  const padded = rows + 2 * band;
  for (let i = 0; i < padded; i++) {
    const at = usize(max(0, min(rows - 1, i - band))) * 8;
    const clipped = f64x2.pmin(
      v128.load64_splat(upper + at),
      f64x2.pmax(v128.load64_splat(lower + at), v128.load(pairs + 2 * at)),
    );
    v128.store(edges + usize(i) * 32, clipped);
    v128.store(edges + usize(i) * 32, clipped, 16);
  }
  for (let covered = 1; covered < 2 * band + 1; ) {
    const step = min(covered, 2 * band + 1 - covered);
    covered += step;
    const ahead = usize(step) * 32;
    for (let at = edges, stop = edges + usize(padded - covered + 1) * 32; at < stop; at += 32) {
      v128.store(at, f64x2.pmin(v128.load(at), v128.load(at + ahead)));
      v128.store(at, f64x2.pmax(v128.load(at, 16), v128.load(at + ahead, 16)), 16);
    }
  }
  let sum = v128.load(totals);
  for (let at: usize = 0; at < usize(rows) * 8; at += 8) {
    sum = f64x2.add(
      sum,
      inline.always(outside(v128.load64_splat(query + at), v128.load(edges + 4 * at), v128.load(edges + 4 * at, 16))),
    );
  }
  v128.store(totals, sum);
}

export function warp(
  pairs: usize,
  query: usize,
  rows: i32,
  channels: i32,
  band: i32,
  rest: usize,
  limit: f64,
  table: usize,
  totals: usize,
): void {
  const never = f64x2.splat(f64.POSITIVE_INFINITY);
  const stride = usize(rows) * 8;
  for (let at = table; at < table + 2 * stride; at += 16) v128.store(at, never);
  v128.store(totals, never);
  for (let row = 0, from = 0, to = -1; row < rows; row++) {
    const room = f64x2.sub(f64x2.splat(limit), v128.load(rest + usize(row + 1) * 16));
    const first = max(from, row - band);
    const last = min(rows - 1, row + band);
    const values = pairs + usize(row) * 16;
    const value = v128.load(values);
    let diagonal = row === 0 ? f64x2.splat(0) : first > from ? v128.load(table + usize(first - 1) * 16) : never;
    let left = never;
    let column = first;
    while (column <= last && (column <= to + 1 || v128.any_true(f64x2.le(left, room)))) {
      const at = usize(column) * 8;
      const step = f64x2.sub(value, v128.load64_splat(query + at));
      let cost = f64x2.mul(step, step);
      for (let offset = stride; offset < usize(channels) * stride; offset += stride) {
        const other = f64x2.sub(v128.load(values + 2 * offset), v128.load64_splat(query + offset + at));
        cost = f64x2.add(cost, f64x2.mul(other, other));
      }
      const above = v128.load(table + 2 * at);
      left = f64x2.add(cost, f64x2.pmin(f64x2.pmin(above, diagonal), left));
      diagonal = above;
      v128.store(table + 2 * at, left);
      column++;
    }
    for (to = column - 1; to >= first && !v128.any_true(f64x2.le(v128.load(table + usize(to) * 16), room)); to--) {
      v128.store(table + usize(to) * 16, never);
    }
    for (from = first; from <= to && !v128.any_true(f64x2.le(v128.load(table + usize(from) * 16), room)); ) from++;
    if (from > to) return;
  }
  v128.store(totals, v128.load(table + 2 * stride - 16));
}
