// The FFT scan of four stretches at once, in TypeScript. assembly/fft.ts is its vector twin.

/**
 * Two Fourier transforms side by side: element i is their real parts, then their imaginary parts. The result is in
 * bit-reversed order, which a product does not mind. Twiddle `h + k` is the cosine and sine of πk/h.
 */
export function forward(data: Float64Array, size: number, twiddles: Float64Array): void {
  for (let half = size >> 1; half >= 1; half >>= 1) {
    forEachPair(size, half, (a, b, twiddle) => {
      const re = data[a] - data[b];
      const im = data[a + 2] - data[b + 2];
      data[a] += data[b];
      data[a + 2] += data[b + 2];
      data[b] = re * twiddles[twiddle] + im * twiddles[twiddle + 1];
      data[b + 2] = im * twiddles[twiddle] - re * twiddles[twiddle + 1];
    });
  }
}

/** The circular correlation of four real signals, one in each place of an element, with the signal behind `spectrum`. */
export function correlate(data: Float64Array, size: number, twiddles: Float64Array, spectrum: Float64Array): void {
  forward(data, size, twiddles);
  for (let i = 0; i < size; i++) {
    for (let a = 4 * i; a < 4 * i + 2; a++) {
      const re = data[a];
      data[a] = re * spectrum[2 * i] + data[a + 2] * spectrum[2 * i + 1];
      data[a + 2] = data[a + 2] * spectrum[2 * i] - re * spectrum[2 * i + 1];
    }
  }
  for (let half = 1; half < size; half <<= 1) {
    forEachPair(size, half, (a, b, twiddle) => {
      const re = data[b] * twiddles[twiddle] - data[b + 2] * twiddles[twiddle + 1];
      const im = data[b + 2] * twiddles[twiddle] + data[b] * twiddles[twiddle + 1];
      data[b] = data[a] - re;
      data[b + 2] = data[a + 2] - im;
      data[a] += re;
      data[a + 2] += im;
    });
  }
}

function forEachPair(size: number, half: number, butterfly: (a: number, b: number, twiddle: number) => void): void {
  for (let group = 0; group < size; group += 2 * half) {
    for (let k = 0; k < half; k++) {
      for (let a = 4 * (group + k), stop = a + 2; a < stop; a++) butterfly(a, a + 4 * half, 2 * (half + k));
    }
  }
}

/**
 * Lays four stretches of `size` values side by side in `data`, each less its first value, and a missing value as 0.
 * Entry i of `sums` is eight numbers: each stretch's sum of its first i values, and then of their squares.
 */
export function interleave(slots: Float64Array, size: number, data: Float64Array, sums: Float64Array): void {
  sums.fill(0, 0, 8);
  for (let slot = 0; slot < 4; slot++) {
    for (let i = 0, at = slot; i < size; i++, at += 8) {
      const value = slots[slot * size + i] - slots[slot * size] || 0;
      data[4 * i + slot] = value;
      sums[at + 8] = sums[at] + value;
      sums[at + 12] = sums[at + 4] + value * value;
    }
  }
}

/**
 * Adds a bound on one channel's squared distance for `count` windows of each stretch. `terms` holds three numbers for
 * each stretch, side by side. The first is what the query alone adds. If `raw`, the others are the stretch's first
 * value less the query's mean, and the rounding in that. If not, they are the least energy worth trusting, and its doubt.
 */
export function addBounds(
  dots: Float64Array,
  sums: Float64Array,
  count: number,
  rows: number,
  raw: boolean,
  terms: Float64Array,
  bounds: Float64Array,
): void {
  const perRow = 1 / rows;
  const reach = 2 * Math.sqrt(rows);
  for (let slot = 0; slot < 4; slot++) {
    const [base, first, second] = [terms[slot], terms[slot + 4], terms[slot + 8]];
    for (let at = slot, from = slot; at < 4 * count; at += 4, from += 8) {
      const sum = sums[from + 8 * rows] - sums[from];
      const mean = sum * perRow;
      const energy = sums[from + 8 * rows + 4] - sums[from + 4] - sum * mean;
      if (raw) {
        const apart = Math.max(0, Math.abs(mean + first) - second);
        bounds[at] += base + energy - (dots[at] + dots[at]) + rows * (apart * apart);
      } else if (energy > first) bounds[at] += base - (reach * dots[at] * Math.sqrt(energy) + second) / energy;
    }
  }
}
