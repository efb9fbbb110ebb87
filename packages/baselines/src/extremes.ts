import { extremeRows, firstWhere, union } from "@mrpyca/series/internal";

/** Where each of `bins` equal spans of time ends, over the rows `from` up to but not including `to`. Some may be empty. */
export function binEnds(time: Float64Array | undefined, from: number, to: number, bins: number): Uint32Array {
  const span = time ? time[to - 1] - time[from] : 0;
  const ends = new Uint32Array(bins);
  let start = from;
  for (let bin = 0; bin < bins; bin++) {
    const byRow = !time || span === 0 || bin === bins - 1;
    if (byRow) ends[bin] = from + Math.ceil(((bin + 1) * (to - from)) / bins);
    else ends[bin] = firstWhere(start, to, (row) => ((time[row] - time[from]) / span) * bins >= bin + 1);
    start = ends[bin];
  }
  return ends;
}

/** Adds the rows of each channel's first least and first greatest value. */
export function addExtremes(channels: readonly Float64Array[], from: number, to: number, rows: number[]): void {
  for (const values of channels) rows.push(...(extremeRows(values, from, to) ?? []));
}

export function distinctRows(rows: readonly number[]): Uint32Array {
  return union(Uint32Array.from(rows).sort(), []);
}
