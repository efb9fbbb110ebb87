// The vector twin of src/kernel/fft.ts.

export function forward(data: usize, size: usize, twiddles: usize): void {
  for (let half = size * 16; half >= 32; half >>= 1) {
    for (let group = data; group < data + size * 32; group += 2 * half) {
      for (let a = group, twiddle = twiddles + (half >> 1); a < group + half; a += 32, twiddle += 16) {
        const aRe = v128.load(a);
        const aIm = v128.load(a, 16);
        const bRe = v128.load(a + half);
        const bIm = v128.load(a + half, 16);
        const cos = v128.load64_splat(twiddle);
        const sin = v128.load64_splat(twiddle, 8);
        const re = f64x2.sub(aRe, bRe);
        const im = f64x2.sub(aIm, bIm);
        v128.store(a, f64x2.add(aRe, bRe));
        v128.store(a, f64x2.add(aIm, bIm), 16);
        v128.store(a + half, f64x2.add(f64x2.mul(re, cos), f64x2.mul(im, sin)));
        v128.store(a + half, f64x2.sub(f64x2.mul(im, cos), f64x2.mul(re, sin)), 16);
      }
    }
  }
}

export function correlate(data: usize, size: usize, twiddles: usize, spectrum: usize): void {
  forward(data, size, twiddles);
  for (let a = data; a < data + size * 32; a += 32, spectrum += 16) {
    const re = v128.load(a);
    const im = v128.load(a, 16);
    const cos = v128.load64_splat(spectrum);
    const sin = v128.load64_splat(spectrum, 8);
    v128.store(a, f64x2.add(f64x2.mul(re, cos), f64x2.mul(im, sin)));
    v128.store(a, f64x2.sub(f64x2.mul(im, cos), f64x2.mul(re, sin)), 16);
  }
  for (let half: usize = 32; half <= size * 16; half <<= 1) {
    for (let group = data; group < data + size * 32; group += 2 * half) {
      for (let a = group, twiddle = twiddles + (half >> 1); a < group + half; a += 32, twiddle += 16) {
        const cos = v128.load64_splat(twiddle);
        const sin = v128.load64_splat(twiddle, 8);
        const bRe = v128.load(a + half);
        const bIm = v128.load(a + half, 16);
        const re = f64x2.sub(f64x2.mul(bRe, cos), f64x2.mul(bIm, sin));
        const im = f64x2.add(f64x2.mul(bIm, cos), f64x2.mul(bRe, sin));
        const aRe = v128.load(a);
        const aIm = v128.load(a, 16);
        v128.store(a, f64x2.add(aRe, re));
        v128.store(a, f64x2.add(aIm, im), 16);
        v128.store(a + half, f64x2.sub(aRe, re));
        v128.store(a + half, f64x2.sub(aIm, im), 16);
      }
    }
  }
}

export function interleave(slots: usize, size: usize, data: usize, sums: usize): void {
  for (let pair: usize = 0; pair < 2; pair++) {
    const low = slots + pair * size * 16;
    const high = low + size * 8;
    const origin = v128.load64_lane(high, v128.load64_zero(low), 1);
    let sum = f64x2.splat(0);
    let squares = sum;
    let into = sums + pair * 16;
    v128.store(into, sum);
    v128.store(into, sum, 32);
    for (let at: usize = 0, out = data + pair * 16; at < size * 8; at += 8, out += 32, into += 64) {
      const step = f64x2.sub(v128.load64_lane(high + at, v128.load64_zero(low + at), 1), origin);
      const value = v128.and(step, f64x2.eq(step, step));
      sum = f64x2.add(sum, value);
      squares = f64x2.add(squares, f64x2.mul(value, value));
      v128.store(out, value);
      v128.store(into, sum, 64);
      v128.store(into, squares, 96);
    }
  }
}

export function addBounds(
  dots: usize,
  sums: usize,
  count: usize,
  rows: usize,
  raw: bool,
  terms: usize,
  bounds: usize,
): void {
  const size = f64x2.splat(f64(i32(rows)));
  const perRow = f64x2.div(f64x2.splat(1), size);
  const reach = f64x2.mul(f64x2.splat(2), f64x2.sqrt(size));
  for (let pair: usize = 0; pair < 32; pair += 16) {
    const base = v128.load(terms + pair);
    const first = v128.load(terms + pair, 32);
    const second = v128.load(terms + pair, 64);
    for (let at = pair, from = sums + pair; at < count * 32; at += 32, from += 64) {
      const sum = f64x2.sub(v128.load(from + rows * 64), v128.load(from));
      const mean = f64x2.mul(sum, perRow);
      const energy = f64x2.sub(f64x2.sub(v128.load(from + rows * 64, 32), v128.load(from, 32)), f64x2.mul(sum, mean));
      const dot = v128.load(dots + at);
      let bound: v128;
      if (raw) {
        const apart = f64x2.pmax(f64x2.splat(0), f64x2.sub(f64x2.abs(f64x2.add(mean, first)), second));
        bound = f64x2.add(
          f64x2.sub(f64x2.add(base, energy), f64x2.add(dot, dot)),
          f64x2.mul(size, f64x2.mul(apart, apart)),
        );
      } else {
        const along = f64x2.add(f64x2.mul(f64x2.mul(reach, dot), f64x2.sqrt(energy)), second);
        bound = v128.and(f64x2.sub(base, f64x2.div(along, energy)), f64x2.gt(energy, first));
      }
      v128.store(bounds + at, f64x2.add(v128.load(bounds + at), bound));
    }
  }
}
