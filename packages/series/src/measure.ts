import { type Approximation, checkIndices, withListedIndices } from "./approximation.js";
import { checkOptionNames } from "./checks.js";
import { channelVertices, chordClock, rebuildChannel } from "./chord.js";
import { isGrouped, partsOf, rowsOfParts } from "./groups.js";
import { errorOfResidual, isPlain, residualOf } from "./kinds.js";
import { poolGroups } from "./pool.js";
import { channelFactors, SCALE_OPTIONS, type ScaleOptions } from "./scaling.js";
import { checkSeries, type Series } from "./series.js";

/**
 * The errors of keeping `indices`, from the rows themselves. Missing cells add none.
 * @example
 * ```js
 * import { createSeries, measure } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(measure(series, [0, 3, 6]).channels[0].maxError); // 4
 * ```
 */
export function measure(series: Series, indices: ArrayLike<number>, options: ScaleOptions = {}): Approximation {
  checkSeries(series);
  checkOptionNames(options, SCALE_OPTIONS);
  const kept = rowsOfParts(series, checkIndices(series, indices));
  const results = partsOf(series).map((part, g) => measureChecked(part, kept[g], channelFactors(part, options)));
  return isGrouped(series) ? poolGroups(series, results, []) : withListedIndices(results[0]);
}

/** For a series of one group. */
export function measureChecked(series: Series, indices: Uint32Array, factors: Float64Array): Approximation {
  let total = 0;
  const channels = series.names.map((name, c) => {
    const kind = series.kinds[c];
    const vertices = channelVertices(series, c, indices);
    const [squares, largest] = isPlain(kind) ? measureLine(series, c, vertices) : measureRebuilt(series, c, vertices);
    total += (Math.sqrt(squares) * factors[c]) ** 2;
    const rmsError = errorOfResidual(kind, rootMeanSquare(series, c, squares));
    return { name, rmsError, maxError: errorOfResidual(kind, largest) };
  });
  return { indices, error: Math.sqrt(total), channels, warnings: [] };
}

/** From a channel's summed squares, over its present cells. */
export function rootMeanSquare({ rows, stats }: Series, channel: number, squares: number): number {
  return Math.sqrt(squares / Math.max(1, rows - stats[channel].missing));
}

// Where a channel's totals hold its summed squares and its largest distance.
const SQUARES = 0;
const LARGEST = 1;

function measureRebuilt(series: Series, channel: number, vertices: Uint32Array): Float64Array {
  const values = series.channels[channel];
  const rebuilt = rebuildChannel(series, channel, vertices);
  const totals = new Float64Array(2);
  for (let row = 0; row < series.rows; row++) {
    const distance = Math.abs(residualOf(series.kinds[channel], values[row], rebuilt[row])) || 0;
    totals[SQUARES] += distance * distance;
    totals[LARGEST] = Math.max(totals[LARGEST], distance);
  }
  return totals;
}

/** The same for a plain channel, without the memory for its reconstruction. */
function measureLine(series: Series, channel: number, vertices: Uint32Array): Float64Array {
  const values = series.channels[channel];
  const totals = new Float64Array(2);
  if (vertices.length === 0) {
    addLevel(values, 0, series.rows, series.stats[channel].mean, totals);
    return totals;
  }
  const last = vertices[vertices.length - 1];
  addLevel(values, 0, vertices[0], values[vertices[0]], totals);
  for (let k = 1; k < vertices.length; k++) addChord(values, series.time, vertices[k - 1], vertices[k], totals);
  addLevel(values, last + 1, series.rows, values[last], totals);
  return totals;
}

function addLevel(values: Float64Array, from: number, to: number, level: number, totals: Float64Array): void {
  for (let row = from; row < to; row++) {
    const distance = Math.abs(values[row] - level) || 0;
    totals[SQUARES] += distance * distance;
    totals[LARGEST] = Math.max(totals[LARGEST], distance);
  }
}

/** Adds the rows between `start` and `end` to `totals`. */
function addChord(
  values: Float64Array,
  time: Float64Array | undefined,
  start: number,
  end: number,
  totals: Float64Array,
): void {
  const clock = chordClock(time, start, end);
  const origin = clock ? clock[start] : start;
  const base = values[start];
  const rise = values[end] - base;
  const span = (clock ? clock[end] : end) - origin;
  let squares = 0;
  let largest = totals[LARGEST];
  let largestSquare = largest * largest;
  for (let row = start + 1; row < end; row++) {
    // This is `chordValue` written out. A first call runs in the interpreter, where a call for each row would show.
    const residual = values[row] - (base + (rise * ((clock ? clock[row] : row) - origin)) / span);
    const square = residual * residual;
    // Both comparisons are false for a missing cell.
    if (square < largestSquare) squares += square;
    else if (square >= 0) {
      squares += square;
      largest = Math.max(largest, Math.abs(residual));
      largestSquare = square;
    }
  }
  totals[SQUARES] += squares;
  totals[LARGEST] = largest;
}
