/** Numbers in each entry. */
export const TWIDDLE_FLOATS = 4;

/** The largest table so far. That of a smaller transform is a part of it. */
let table = new Float64Array(0);

/** For each power of two h below `size` and each k below h, entry `h + k` is the cosine and sine of πk/h, and of 3πk/h. */
export function twiddlesFor(size: number): Float64Array {
  if (table.length < TWIDDLE_FLOATS * size) {
    table = new Float64Array(TWIDDLE_FLOATS * size);
    for (let half = 1; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        const angle = (Math.PI * k) / half;
        const at = TWIDDLE_FLOATS * (half + k);
        table[at] = Math.cos(angle);
        table[at + 1] = Math.sin(angle);
        table[at + 2] = Math.cos(3 * angle);
        table[at + 3] = Math.sin(3 * angle);
      }
    }
  }
  return table.subarray(0, TWIDDLE_FLOATS * size);
}
