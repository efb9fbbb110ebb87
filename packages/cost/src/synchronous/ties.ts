// A chord whose ends have the same time runs by row number, which pieces that were made by time cannot tell.
import type { RowPass } from "./row-pass.js";

/** Ends with ties are redone together unless they lie this many rows apart, which saves calls. */
const NEAR_ROWS = 256;

/** Replaces the errors of such chords in a band. `byRow` is a pass over the same samples with no time. */
export function redoTies(
  { samples, memory }: RowPass,
  byRow: RowPass,
  rows: Uint32Array,
  first: number,
  widths: Uint32Array,
  errors: Float64Array,
): void {
  const time = samples.time as Float64Array;
  const elapsed = (e: number, back: number): number => time[rows[first + e]] - time[rows[first + e - back]];
  const tied = earliestTies(memory.integers(widths.length), widths, elapsed, samples.ties === "adjacent");
  const redone = memory.floats(errors.length);
  let written = 0;
  let read = 0;
  let batchEnd = 0;
  for (let e = 0; e < widths.length; e++) {
    if (tied[e] > 0 && e >= batchEnd) {
      batchEnd = endOfBatch(rows.subarray(first), tied, e);
      byRow.band(rows, first + e, tied.subarray(e, batchEnd), redone);
      read = 0;
    }
    written += widths[e];
    read += tied[e];
    for (let back = 1; back <= tied[e]; back++) {
      if (elapsed(e, back) === 0) errors[written - back] = redone[read - back];
    }
  }
}

/** Writes for each end how far back its earliest tie lies. */
function earliestTies(
  into: Uint32Array,
  widths: Uint32Array,
  elapsed: (end: number, back: number) => number,
  areAdjacent: boolean,
): Uint32Array {
  // No tie lies within the latest steps that all went forward in time.
  let rising = 0;
  for (let e = 0; e < widths.length; e++) {
    into[e] = 0;
    rising = elapsed(e, 1) > 0 ? rising + 1 : 0;
    for (let back = rising + 1; back <= widths[e]; back++) {
      if (elapsed(e, back) === 0) into[e] = back;
      else if (areAdjacent) break;
    }
  }
  return into;
}

function endOfBatch(ends: Uint32Array, tied: Uint32Array, first: number): number {
  let last = first;
  for (let e = first; e < tied.length && (tied[e] > 0 || ends[e] - ends[last] < NEAR_ROWS); e++) {
    if (tied[e] > 0) last = e;
  }
  return last + 1;
}
