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
  const { time } = series;
  const rebuilt = new Float64Array(series.rows);
  if (vertices.length === 0) return rebuilt.fill(series.stats[channel].mean);
  const last = vertices[vertices.length - 1];
  rebuilt.fill(values[vertices[0]], 0, vertices[0] + 1).fill(values[last], last);
  for (let k = 1; k < vertices.length; k++) {
    const start = vertices[k - 1];
    const end = vertices[k];
    const rise = values[end] - values[start];
    const clock = chordClock(time, start, end);
    const origin = clock ? clock[start] : start;
    const span = (clock ? clock[end] : end) - origin;
    for (let row = start + 1; row < end; row++) {
      rebuilt[row] = chordValue(values[start], rise, (clock ? clock[row] : row) - origin, span);
    }
    rebuilt[end] = values[end];
  }
  return rebuilt;
}
