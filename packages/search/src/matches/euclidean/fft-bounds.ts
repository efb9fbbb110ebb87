// Where bounds do not prune, every window's dot product with the query comes from the FFT, as in Mueen's MASS. That
// gives its distance up to rounding; less that rounding it is a bound, which leaves only the matches themselves.
import { searchKernel } from "../kernel/runner.js";
import { type Search, valuesOf } from "./search.js";

/** Starts `first` to `last` of a series, few enough for one transform. */
export interface Chunk {
  series: number;
  first: number;
  last: number;
}

/** Real signals in one call of the kernel. */
export const SLOTS = 4;

/** A transform several times the query's length wastes little on overlap; a smaller one stays in cache. */
export function transformSize(rows: number): number {
  return Math.max(512, 2 ** Math.ceil(Math.log2((rows > 4096 ? 2 : 4) * rows)));
}

let twiddleTable = new Float64Array(0);

function twiddlesFor(size: number): Float64Array {
  if (twiddleTable.length < 2 * size) {
    twiddleTable = new Float64Array(2 * size).map((_, i) => {
      const half = 2 ** (31 - Math.clz32(i >> 1));
      return (i % 2 === 0 ? Math.cos : Math.sin)((Math.PI * ((i >> 1) - half)) / half);
    });
  }
  return twiddleTable.subarray(0, 2 * size);
}

/** A window's energy must be this many times its rounding to be worth anything. */
const RELIABLE = 100;
const SLACK = 1e-10;

/** Calls `visit` with a lower bound on the squared distance of each start of each chunk, at every fourth place of an array. */
export function scanChunks(
  search: Search,
  chunks: readonly Chunk[],
  visit: (chunk: Chunk, bounds: Float64Array) => void,
): void {
  const { query } = search;
  const { rows } = query;
  const size = transformSize(rows);
  searchKernel.run(8 * (size + 4) * (5 * SLOTS + 2 + 2 * query.channels.length), (space) => {
    const data = space.floats(SLOTS * size);
    const twiddles = space.floats(2 * size);
    twiddles.set(twiddlesFor(size));
    // The query is centred, so that the dot product does not depend on a window's level.
    const levels = query.channels.map(
      (values) => values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / rows,
    );
    const centred = query.channels.map((values, c) => values.map((value) => value - levels[c]));
    const spectra = centred.map((values) => {
      data.fill(0);
      for (let row = 0; row < rows; row++) data[SLOTS * row] = values[row] / size;
      space.kernel.forward(data, size, twiddles);
      const spectrum = space.floats(2 * size);
      for (let i = 0; i < spectrum.length; i++) spectrum[i] = data[2 * i];
      return spectrum;
    });
    const energies = centred.map((values) => values.reduce((sum, value) => sum + value * value, 0));
    const slots = space.floats(SLOTS * size);
    const sums = space.floats(2 * SLOTS * (size + 1));
    const bounds = space.floats(SLOTS * size);
    const terms = space.floats(3 * SLOTS);

    for (let next = 0; next < chunks.length; next += SLOTS) {
      const batch = chunks.slice(next, next + SLOTS);
      bounds.fill(0);
      spectra.forEach((spectrum, c) => {
        for (let slot = 0; slot < SLOTS; slot++) {
          const { series, first, last } = batch[slot] ?? batch[0];
          fillSlot(
            slots.subarray(slot * size, (slot + 1) * size),
            valuesOf(search, series, c).subarray(first, last + rows),
          );
        }
        space.kernel.interleave(slots, size, data, sums);
        space.kernel.correlate(data, size, twiddles, spectrum);
        for (let slot = 0; slot < SLOTS; slot++) {
          // A slot shares its transform, and so its rounding, with the one two along.
          const energy = sums[2 * SLOTS * size + SLOTS + slot] + sums[2 * SLOTS * size + SLOTS + (slot ^ 2)];
          const rounding = 4 * Number.EPSILON * size * energy;
          // The query's mean is only as fine as its size allows, and what is left of it meets the window's mean.
          const coarse = 4 * Number.EPSILON * Math.abs(levels[c]);
          const offset = slots[slot * size] - levels[c];
          const rawSlack =
            4 * rounding + SLACK * energies[c] + 2 * coarse * Math.sqrt(rows * energy) + rows * coarse * coarse;
          terms[slot] = query.normalize ? (rows + energies[c]) * (1 - SLACK) : energies[c] - rawSlack;
          terms[SLOTS + slot] = query.normalize ? RELIABLE * rounding : offset;
          terms[2 * SLOTS + slot] = query.normalize
            ? 4 * rows * rounding
            : 2 * coarse + SLACK * (Math.abs(offset) + Math.sqrt(energy));
        }
        space.kernel.addBounds(data, sums, size - rows + 1, rows, !query.normalize, terms, bounds);
      });
      batch.forEach((chunk, slot) => {
        visit(chunk, bounds.subarray(slot));
      });
    }
  });
}

/** Missing values count as the first. Their windows get a meaningless bound, and are turned down when compared. */
function fillSlot(slot: Float64Array, values: Float64Array): void {
  slot.fill(Number.NaN, values.length).set(values);
  if (Number.isNaN(slot[0])) slot[0] = values.find((value) => !Number.isNaN(value)) ?? 0;
}
