// Normalising blows flat noise up to the size of any shape, so a match may be asked to vary by some amount.

/** The population standard deviation. Counting from the first value keeps a large offset out. */
export function spreadOf(values: Float64Array): number {
  const origin = values[0];
  let sum = 0;
  for (let row = 0; row < values.length; row++) sum += values[row] - origin;
  const mean = sum / values.length;
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    const step = values[row] - origin - mean;
    squares += step * step;
  }
  return Math.sqrt(squares / values.length);
}

/** `valuesOf` gives a candidate's rows in each channel. */
export function variesEnough(leastSpreads: readonly number[], valuesOf: (channel: number) => Float64Array): boolean {
  return leastSpreads.every((least, c) => least === 0 || spreadOf(valuesOf(c)) >= least);
}
