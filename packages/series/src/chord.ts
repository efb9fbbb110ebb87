import type { Series } from "./series.js";

/**
 * How far `row` lies along the chord from row `start` to row `end`: 0 at the start, 1 at the end.
 * By time, or by row number where the two ends have the same time.
 */
export function fractionAlong(time: Float64Array | undefined, start: number, end: number, row: number): number {
  if (!time || time[start] === time[end]) return (row - start) / (end - start);
  return (time[row] - time[start]) / (time[end] - time[start]);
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
    const rise = values[end] - values[start];
    for (let row = start + 1; row < end; row++) {
      rebuilt[row] = values[start] + rise * fractionAlong(series.time, start, end, row);
    }
    rebuilt[end] = values[end];
  }
  return rebuilt;
}
