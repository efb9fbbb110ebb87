// The vector twin of src/kernel/windows.ts.

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

export function blockSums(
  blocks: usize,
  spans: usize,
  count: usize,
  weights: usize,
  length: usize,
  raw: bool,
  sums: usize,
): void {
  for (const spansEnd = spans + 8 * count; spans < spansEnd; spans += 8) {
    let first = blocks + usize(load<u32>(spans)) * 16;
    for (const stop = first + usize(load<u32>(spans, 4)) * 16; first < stop; first += 16, sums += 16) {
      let sum = f64x2.splat(0);
      let squares = sum;
      let dot = sum;
      if (raw) {
        for (let at: usize = 0; at < length * 16; at += 16) {
          const y = f64x2.sub(v128.load(first + at), v128.load(weights + at));
          squares = f64x2.add(squares, f64x2.mul(y, y));
        }
      } else {
        const origin = v128.load64_zero(first);
        for (let at: usize = 0; at < length * 16; at += 16) {
          const y = f64x2.sub(v128.load(first + at), origin);
          sum = f64x2.add(sum, y);
          squares = f64x2.add(squares, f64x2.mul(y, y));
          dot = f64x2.add(dot, f64x2.mul(y, v128.load(weights + at)));
        }
      }
      const level = f64x2.extract_lane(sum, 0);
      store<f64>(sums, inline.always(total(squares)) - (level * level) / f64(i32(length)));
      store<f64>(sums, inline.always(total(dot)), 8);
    }
  }
}

export function windowDistances(
  rows: usize,
  spans: usize,
  count: usize,
  query: usize,
  length: usize,
  raw: bool,
  limit: f64,
  totals: usize,
): void {
  const paired = (length >> 1) * 16;
  const odd = (length & 1) === 1;
  const size = f64(i32(length));
  for (const spansEnd = spans + 8 * count; spans < spansEnd; spans += 8) {
    let first = rows + usize(load<u32>(spans)) * 8;
    for (const stop = first + usize(load<u32>(spans, 4)) * 8; first < stop; first += 8, totals += 8) {
      const before = load<f64>(totals);
      if (!(before <= limit)) continue;
      const origin = raw ? 0.0 : load<f64>(first);
      const origins = f64x2.splat(origin);
      const last = odd ? load<f64>(first + paired) - origin : 0.0;
      let mean = 0.0;
      let scale = 1.0;
      if (!raw) {
        let sum = f64x2.splat(0);
        let squares = sum;
        for (let at: usize = 0; at < paired; at += 16) {
          const x = f64x2.sub(v128.load(first + at), origins);
          sum = f64x2.add(sum, x);
          squares = f64x2.add(squares, f64x2.mul(x, x));
        }
        mean = (inline.always(total(sum)) + last) / size;
        const variance = (inline.always(total(squares)) + last * last) / size - mean * mean;
        scale = variance > 0 ? 1 / Math.sqrt(variance) : 0;
      }
      const means = f64x2.splat(mean);
      const scales = f64x2.splat(scale);
      let distance = f64x2.splat(0);
      for (let at: usize = 0; at < paired && before + inline.always(total(distance)) <= limit; ) {
        for (const pause = min(paired, at + 256); at < pause; at += 16) {
          const z = f64x2.mul(f64x2.sub(f64x2.sub(v128.load(first + at), origins), means), scales);
          const step = f64x2.sub(z, v128.load(query + at));
          distance = f64x2.add(distance, f64x2.mul(step, step));
        }
      }
      const tail = odd ? (last - mean) * scale - load<f64>(query + paired) : 0.0;
      store<f64>(totals, before + inline.always(total(distance)) + tail * tail);
    }
  }
}
