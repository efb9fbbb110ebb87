// The moments of a run of rows, with y each row less the run's end, scaled. They are packed in a Float64Array: the count
// of rows, each channel's rise (the y of the first row), each channel's Σy, and then the lower triangle of Σyyᵀ.
import type { Samples } from "../samples.js";

/** Where each part starts, for p channels, and how many doubles they take in all. */
export interface Layout {
  readonly p: number;
  readonly rises: number;
  readonly sums: number;
  readonly products: number;
  readonly stride: number;
}

export function layoutFor(p: number): Layout {
  const products = 1 + 2 * p;
  return { p, rises: 1, sums: 1 + p, products, stride: products + (p * (p + 1)) / 2 };
}

/** The moments of each whole block of `blockRows` rows. */
export function blockMoments({ channels, factors, rows }: Samples, blockRows: number, layout: Layout): Float64Array {
  const { p, rises, sums, products, stride } = layout;
  const count = Math.floor((rows - 1) / blockRows);
  const blocks = new Float64Array(count * stride);
  const y = new Float64Array(p);
  for (let block = 0; block < count; block++) {
    const at = block * stride;
    const end = (block + 1) * blockRows;
    blocks[at] = blockRows;
    for (let row = end - 1; row >= end - blockRows; row--) {
      let product = at + products;
      for (let c = 0; c < p; c++) {
        y[c] = (channels[c][end] - channels[c][row]) * factors[c];
        blocks[at + sums + c] += y[c];
        for (let other = 0; other <= c; other++) blocks[product + other] += y[c] * y[other];
        product += c + 1;
      }
    }
    blocks.set(y, at + rises);
  }
  return blocks;
}

/** Extends the moments at `into[at]` backwards over those at `from[earlier]`, which end where they start. */
export function prependMoments(
  { p, rises, sums, products }: Layout,
  into: Float64Array,
  at: number,
  from: Float64Array,
  earlier: number,
): void {
  const count = from[earlier];
  let product = products;
  for (let c = 0; c < p; c++) {
    const shift = into[at + rises + c];
    const sum = from[earlier + sums + c] + count * shift;
    for (let other = 0; other <= c; other++) {
      const own = from[earlier + product + other];
      into[at + product + other] += own + into[at + rises + other] * sum + shift * from[earlier + sums + other];
    }
    into[at + sums + c] += sum;
    product += c + 1;
  }
  into[at] += count;
  for (let c = 0; c < p; c++) into[at + rises + c] += from[earlier + rises + c];
}

/** Σ|y|² - Σ(y·d)², for a unit direction d. */
export function errorAcross({ p, products }: Layout, moments: Float64Array, direction: Float64Array): number {
  let sum = 0;
  let product = products;
  for (let c = 0; c < p; c++) {
    for (let other = 0; other < c; other++) sum -= 2 * moments[product + other] * direction[c] * direction[other];
    sum += moments[product + c] * (1 - direction[c] * direction[c]);
    product += c + 1;
  }
  return Math.max(0, sum);
}
