import { isPlain, residualOf, valueBetween } from "./kinds.js";
import type { Series } from "./series.js";

/** The times that the chord from `start` to `end` runs by. Undefined means row numbers: so where its ends tie in time. */
export function chordClock(time: Float64Array | undefined, start: number, end: number): Float64Array | undefined {
  return time && time[start] !== time[end] ? time : undefined;
}

/**
 * How far `row` lies along the chord from row `start` to row `end`: 0 at the start, 1 at the end.
 * By time, or by row number where the two ends have the same time.
 */
export function fractionAlong(time: Float64Array | undefined, start: number, end: number, row: number): number {
  if (!time || time[start] === time[end]) return (row - start) / (end - start);
  return (time[row] - time[start]) / (time[end] - time[start]);
}

/** A chord's value. Results are held to their tolerance with this very expression, so its order of rounding matters. */
export function chordValue(base: number, rise: number, elapsed: number, span: number): number {
  return base + (rise * elapsed) / span;
}

/** The kept rows at which a channel has a value. The channel is rebuilt from these alone. */
export function channelVertices(series: Series, channel: number, indices: Uint32Array): Uint32Array {
  if (series.stats[channel].missing === 0) return indices;
  const values = series.channels[channel];
  return indices.filter((row) => !Number.isNaN(values[row]));
}

/** A channel's value at every row: on the chords between `vertices`, and level before the first and after the last. */
export function rebuildChannel(series: Series, channel: number, vertices: Uint32Array): Float64Array {
  const values = series.channels[channel];
  const rebuilt = new Float64Array(series.rows);
  if (vertices.length === 0) return rebuilt.fill(series.stats[channel].mean);
  const last = vertices[vertices.length - 1];
  rebuilt.fill(values[vertices[0]], 0, vertices[0] + 1).fill(values[last], last);
  for (let k = 1; k < vertices.length; k++) {
    const start = vertices[k - 1];
    const end = vertices[k];
    const chord = chordOf(series, channel, start, end);
    for (let row = start + 1; row < end; row++) rebuilt[row] = chord(row);
    rebuilt[end] = values[end];
  }
  return rebuilt;
}

/** A channel of any kind, as it is drawn at the rows between two of its vertices. */
function chordOf(series: Series, channel: number, start: number, end: number): (row: number) => number {
  const { time, direction } = series;
  const kind = series.kinds[channel];
  const from = series.channels[channel][start];
  const to = series.channels[channel][end];
  const clock = chordClock(time, start, end);
  const origin = clock ? clock[start] : start;
  const span = (clock ? clock[end] : end) - origin;
  if (isPlain(kind)) return (row) => chordValue(from, to - from, (clock ? clock[row] : row) - origin, span);
  return (row) => valueBetween(kind, direction, from, to, ((clock ? clock[row] : row) - origin) / span);
}

/** The row between two vertices with the largest residual, and the size of that. Among equals, the earliest in time. */
export function worstOnChord(
  series: Series,
  channel: number,
  start: number,
  end: number,
): { row: number; distance: number } {
  const values = series.channels[channel];
  const chord = chordOf(series, channel, start, end);
  const worst = { row: start + 1, distance: 0 };
  for (let row = start + 1; row < end; row++) {
    const distance = Math.abs(residualOf(series.kinds[channel], values[row], chord(row)));
    if (distance > worst.distance || (distance === worst.distance && series.direction < 0)) {
      worst.row = row;
      worst.distance = distance;
    }
  }
  return worst;
}
