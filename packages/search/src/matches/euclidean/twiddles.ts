/** The largest table so far. That of a smaller transform is a part of it. */
let table = new Float64Array(0);

/** For each power of two h below `size` and each k below h, entry `h + k` is the cosine and sine of πk/h. */
export function twiddlesFor(size: number): Float64Array {
  if (table.length < 2 * size) {
    table = new Float64Array(2 * size);
    for (let half = 1; half < size; half *= 2) {
      for (let k = 0; k < half; k++) {
        const angle = (Math.PI * k) / half;
        table[2 * (half + k)] = Math.cos(angle);
        table[2 * (half + k) + 1] = Math.sin(angle);
      }
    }
  }
  return table.subarray(0, 2 * size);
}
