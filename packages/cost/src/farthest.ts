// The row furthest from a chord, and the top-down splitting of Douglas and Peucker that is built on it.
import { chordValue, markedRows } from "@mrpyca/series/internal";
import type { Samples } from "./samples.js";

/** Filled in place, since splitting asks for it very often. With no inner row, `distance` is 0. */
export interface Farthest {
  row: number;
  distance: number;
}

export type FindFarthest = (start: number, end: number, found: Farthest) => void;

/** One channel's largest distance, computed as `measure` does, so that the two agree to the last bit. */
export function farthestInChannel(
  values: Float64Array,
  clock: ArrayLike<number> | undefined,
  start: number,
  end: number,
  found: Farthest,
): void {
  const origin = clock ? clock[start] : start;
  const span = (clock ? clock[end] : end) - origin;
  const base = values[start];
  const rise = values[end] - base;
  let largest = 0;
  let farthest = start + 1;
  for (let row = start + 1; row < end; row++) {
    const distance = Math.abs(values[row] - chordValue(base, rise, (clock ? clock[row] : row) - origin, span));
    // Ties go towards the middle, so that splitting a periodic or a straight signal stays balanced.
    if (distance >= largest && (distance > largest || (distance > 0 && row - start < end - farthest))) {
      largest = distance;
      farthest = row;
    }
  }
  found.row = farthest;
  found.distance = largest;
}

/** A zero tolerance outweighs any other, and still leaves distances finite and in order. */
const OUTWEIGHING = 1e200;

/** The row that most exceeds its channel's tolerance, as a multiple of it; 0 where no row does. */
export function farthestBeyond(
  channels: readonly Float64Array[],
  time: Float64Array | undefined,
  tolerances: Float64Array,
): FindFarthest {
  const own: Farthest = { row: 0, distance: 0 };
  return (start, end, found) => {
    found.distance = 0;
    for (let c = 0; c < channels.length; c++) {
      farthestInChannel(channels[c], time && time[start] !== time[end] ? time : undefined, start, end, own);
      const excess = own.distance * Math.min(OUTWEIGHING, 1 / tolerances[c]);
      if (own.distance > tolerances[c] && excess > found.distance) {
        found.row = own.row;
        found.distance = excess;
      }
    }
  };
}

/** Rows scored at a time; the buffer stays in the first-level cache. */
const CHUNK = 1024;

/** The time-synchronous distance, squared and summed over the scaled channels. */
export function farthestInTime({ channels, factors, time }: Samples): FindFarthest {
  const sums = new Float64Array(CHUNK);
  return (start, end, found) => {
    const clock = time && time[start] !== time[end] ? time : undefined;
    const origin = clock ? clock[start] : start;
    const inverse = 1 / ((clock ? clock[end] : end) - origin);
    let largest = 0;
    let farthest = (start + end) >>> 1;
    for (let first = start + 1; first < end; first += CHUNK) {
      const count = Math.min(CHUNK, end - first);
      for (let c = 0; c < channels.length; c++) {
        const values = channels[c];
        const base = values[start];
        const factor = factors[c];
        const slope = (values[end] - base) * inverse;
        for (let i = 0, row = first; i < count; i++, row++) {
          const distance = (values[row] - base - slope * ((clock ? clock[row] : row) - origin)) * factor;
          sums[i] = distance * distance + (c > 0 ? sums[i] : 0);
        }
      }
      for (let i = 0; i < count; i++) {
        if (sums[i] > largest) {
          largest = sums[i];
          farthest = first + i;
        }
      }
    }
    found.row = farthest;
    found.distance = largest;
  };
}

/** Splits each segment of `path` at its furthest row while that is beyond `limit`. Gives up after reading `mostRows`. */
export function splitBeyond(
  path: Uint32Array,
  findFarthest: FindFarthest,
  limit: number,
  mostRows: number = Number.POSITIVE_INFINITY,
): Uint32Array | undefined {
  const kept = new Uint8Array(path[path.length - 1] + 1);
  const found: Farthest = { row: 0, distance: 0 };
  const ends = Array.from(path).reverse();
  let read = 0;
  for (let start = path[0]; ends.length > 0; ) {
    const end = ends[ends.length - 1];
    found.distance = 0;
    if (end - start > 1) findFarthest(start, end, found);
    read += end - start;
    if (read > mostRows) return undefined;
    if (found.distance > limit) ends.push(found.row);
    else {
      start = ends.pop() as number;
      kept[start] = 1;
    }
  }
  return markedRows(kept);
}
