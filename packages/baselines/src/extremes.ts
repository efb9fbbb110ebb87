import { union } from "@mrpyca/series/internal";

/** Where each of `bins` equal spans of time ends, over the rows `from` up to but not including `to`. Some may be empty. */
export function binEnds(time: Float64Array | undefined, from: number, to: number, bins: number): Uint32Array {
  const span = time ? time[to - 1] - time[from] : 0;
  let low = from;
  return new Uint32Array(bins).map((_, bin) => {
    if (!time || span === 0 || bin === bins - 1) return from + Math.ceil(((bin + 1) * (to - from)) / bins);
    for (let high = to; low < high; ) {
      const middle = (low + high) >>> 1;
      if (((time[middle] - time[from]) / span) * bins < bin + 1) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

/** Adds the rows of each channel's first least and first greatest value. */
export function addExtremes(channels: readonly Float64Array[], from: number, to: number, rows: number[]): void {
  if (from === to) return;
  for (const values of channels) {
    let least = values[from];
    let greatest = least;
    let leastRow = from;
    let greatestRow = from;
    for (let row = from + 1; row < to; row++) {
      const value = values[row];
      if (value < least) {
        least = value;
        leastRow = row;
      } else if (value > greatest) {
        greatest = value;
        greatestRow = row;
      }
    }
    rows.push(leastRow, greatestRow);
  }
}

export function distinctRows(rows: readonly number[]): Uint32Array {
  return union(Uint32Array.from(rows).sort(), []);
}
