// The row furthest from a chord, by the time-synchronous distance.
import { chordClock, chordValue } from "@mrpyca/series/internal";
import type { Samples } from "./samples.js";

/** Filled in place, since splitting asks for it very often. With no inner row, `distance` is 0. */
export interface Farthest {
  row: number;
  distance: number;
}

export type FindFarthest = (start: number, end: number, found: Farthest) => void;

/** A distance that is computed without a division is off by far less than this share of the values. */
const ROUGH = 1e-12;

/**
 * One channel's largest distance, computed as `measure` does, so that the two agree to the last bit. Rows that are
 * nearer than `least` may be passed over.
 */
export function farthestInChannel(
  values: Float64Array,
  clock: ArrayLike<number> | undefined,
  start: number,
  end: number,
  found: Farthest,
  least = 0,
): void {
  const origin = clock ? clock[start] : start;
  const span = (clock ? clock[end] : end) - origin;
  const base = values[start];
  const rise = values[end] - base;
  const slope = rise / span;
  const slack = ROUGH * (Math.abs(base) + Math.abs(rise));
  let worthALook = least * (1 - ROUGH) - slack;
  let largest = 0;
  let farthest = start + 1;
  for (let row = start + 1; row < end; row++) {
    const elapsed = (clock ? clock[row] : row) - origin;
    if (Math.abs(values[row] - base - slope * elapsed) < worthALook) continue;
    const distance = Math.abs(values[row] - chordValue(base, rise, elapsed, span));
    // Ties go towards the middle, so that splitting a periodic or a straight signal stays balanced.
    if (distance > largest || (distance === largest && distance > 0 && row - start < end - farthest)) {
      largest = distance;
      farthest = row;
      worthALook = distance * (1 - ROUGH) - slack;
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
      const weight = Math.min(OUTWEIGHING, 1 / tolerances[c]);
      const least = Math.max(tolerances[c], found.distance / weight);
      farthestInChannel(channels[c], chordClock(time, start, end), start, end, own, least);
      const excess = own.distance * weight;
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
export function farthestInTime(samples: Samples): FindFarthest {
  const distances = new Float64Array(CHUNK);
  return (start, end, found) => {
    let largest = 0;
    let farthest = (start + end) >>> 1;
    for (let first = start + 1; first < end; first += CHUNK) {
      const count = Math.min(CHUNK, end - first);
      scoreRows(samples, start, end, first, count, distances);
      for (let i = 0; i < count; i++) {
        if (distances[i] > largest) {
          largest = distances[i];
          farthest = first + i;
        }
      }
    }
    found.row = farthest;
    found.distance = largest;
  };
}

/** Writes the distances of `count` rows from `first` on, from the chord between `start` and `end`. */
function scoreRows(
  { channels, factors, time }: Samples,
  start: number,
  end: number,
  first: number,
  count: number,
  into: Float64Array,
): void {
  const clock = chordClock(time, start, end);
  const origin = clock ? clock[start] : start;
  const inverse = 1 / ((clock ? clock[end] : end) - origin);
  for (let c = 0; c < channels.length; c++) {
    const values = channels[c];
    const base = values[start];
    const factor = factors[c];
    const slope = (values[end] - base) * inverse;
    for (let i = 0; i < count; i++) {
      const row = first + i;
      const distance = (values[row] - base - slope * ((clock ? clock[row] : row) - origin)) * factor;
      into[i] = distance * distance + (c > 0 ? into[i] : 0);
    }
  }
}
