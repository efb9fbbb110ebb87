// A polyline over rows, whose vertices have whole values.
import { demand, Malformed } from "./bytes.js";

export interface Polyline {
  /** In increasing order, from 0. */
  readonly rows: ArrayLike<number>;
  readonly values: Float64Array;
}

/** One that stands for a tile's values. Those count in units of their last decimal place, and a vertex in steps of those. */
export interface StoredPolyline extends Polyline {
  readonly places: number;
  readonly step: number;
}

/** The rows between each vertex and the next. */
export function lengthsOf({ rows }: Polyline): Float64Array {
  const lengths = new Float64Array(rows.length - 1);
  for (let i = 0; i < lengths.length; i++) lengths[i] = rows[i + 1] - rows[i];
  return lengths;
}

/** The inverse of {@link lengthsOf}, for a polyline over `count` rows. */
export function rowsOf(lengths: Float64Array, count: number): Uint32Array {
  const rows = new Uint32Array(lengths.length + 1);
  let row = 0;
  for (let i = 0; i < lengths.length; i++) {
    const length = lengths[i] | 0;
    if (length !== lengths[i] || length <= 0 || length >= count - row) throw new Malformed("a segment is out of range");
    row += length;
    rows[i + 1] = row;
  }
  demand(rows[lengths.length] === count - 1, "its segments do not reach its end");
  return rows;
}

/** Its value at every row, times `step`. */
export function drawPolyline({ rows, values }: Polyline, step: number, into: Float64Array): Float64Array {
  for (let i = 1; i < rows.length; i++) {
    const first = rows[i - 1];
    const length = rows[i] - first;
    const start = values[i - 1] * step;
    const slope = ((values[i] - values[i - 1]) * step) / length;
    for (let along = 0; along < length; along++) into[first + along] = start + slope * along;
  }
  into[rows[rows.length - 1]] = values[rows.length - 1] * step;
  return into;
}
