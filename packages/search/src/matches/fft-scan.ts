// Where bounds do not prune, every window's dot product with the query comes from the FFT, as in Mueen's MASS. That
// gives its distance up to rounding; less that rounding it is a bound, which leaves only the matches themselves.
import { searchKernel } from "../kernel/runner.js";
import { RunningSums } from "./running-sums.js";
import { type Search, valuesOf } from "./search.js";

/** Starts `first` to `last` of a series, few enough for one transform. */
export interface Chunk {
  series: number;
  first: number;
  last: number;
}

/** Real signals in one call of the kernel. */
const SLOTS = 4;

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

/** Calls `visit` with a lower bound on the squared distance of each start of each chunk. */
export function scanChunks(
  search: Search,
  chunks: readonly Chunk[],
  visit: (chunk: Chunk, bounds: Float64Array) => void,
): void {
  const { query } = search;
  const { rows } = query;
  const size = transformSize(rows);
  searchKernel.run(8 * size * (2 * SLOTS + 2 + 2 * query.channels.length), (space) => {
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
    const running = Array.from({ length: SLOTS }, () => new RunningSums(size));
    const bounds = running.map(() => space.floats(size));

    for (let next = 0; next < chunks.length; next += SLOTS) {
      const batch = chunks.slice(next, next + SLOTS);
      for (const own of bounds) own.fill(0);
      spectra.forEach((spectrum, c) => {
        data.fill(0);
        batch.forEach(({ series, first, last }, slot) => {
          const count = last - first + rows;
          const { values } = running[slot].load(valuesOf(search, series, c), first, count);
          for (let i = 0; i < count; i++) data[SLOTS * i + slot] = values[i];
        });
        space.kernel.correlate(data, size, twiddles, spectrum);
        batch.forEach(({ first, last }, slot) => {
          // A slot shares its transform, and so its rounding, with the one two along.
          const rounding = running[slot].rounding + (batch[slot ^ 2] ? running[slot ^ 2].rounding : 0);
          const own: Channel = { rows, level: levels[c], energy: energies[c], rounding };
          (query.normalize ? addNormalised : addRaw)(bounds[slot], last + 1 - first, running[slot], data, slot, own);
        });
      });
      batch.forEach((chunk, slot) => {
        visit(chunk, bounds[slot].subarray(0, chunk.last + 1 - chunk.first));
      });
    }
  });
}

interface Channel {
  rows: number;
  /** The query's mean, and its energy about that. */
  level: number;
  energy: number;
  rounding: number;
}

/** A window's energy must be this many times its rounding to be worth anything. */
const RELIABLE = 100;
const SLACK = 1e-10;

function addNormalised(
  bounds: Float64Array,
  count: number,
  { sums, squares }: RunningSums,
  dots: Float64Array,
  slot: number,
  own: Channel,
): void {
  const { rows, rounding } = own;
  const perRow = 1 / rows;
  const base = (rows + own.energy) * (1 - SLACK);
  const reach = 2 * Math.sqrt(rows);
  const doubt = 4 * rows * rounding;
  for (let i = 0; i < count; i++) {
    const sum = sums[i + rows] - sums[i];
    const energy = squares[i + rows] - squares[i] - sum * sum * perRow;
    if (!(energy > RELIABLE * rounding)) continue;
    bounds[i] += base - (reach * dots[SLOTS * i + slot] * Math.sqrt(energy) + doubt) / energy;
  }
}

function addRaw(
  bounds: Float64Array,
  count: number,
  { sums, squares, origin }: RunningSums,
  dots: Float64Array,
  slot: number,
  own: Channel,
): void {
  const { rows, level } = own;
  const perRow = 1 / rows;
  // The query's mean is rounded to the precision of its own size, which an offset can make coarse.
  const coarse = 4 * Number.EPSILON * Math.abs(level);
  const slack = 4 * own.rounding + SLACK * own.energy + rows * coarse * coarse;
  for (let i = 0; i < count; i++) {
    const sum = sums[i + rows] - sums[i];
    const apart = sum * perRow + (origin - level);
    const energy = squares[i + rows] - squares[i] - sum * sum * perRow;
    const levels = rows * (apart * apart * (1 - SLACK) - 2 * coarse * (Math.abs(apart) + Math.abs(sum * perRow)));
    bounds[i] += energy + own.energy - 2 * dots[SLOTS * i + slot] + levels - slack;
  }
}
