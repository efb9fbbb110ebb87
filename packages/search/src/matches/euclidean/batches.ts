// Kernels work in their own memory. The data under a batch of windows is copied there once, however much they overlap.
import type { Ranges } from "./ranges.js";

/** Windows in a batch. With their data they stay in the second-level cache. */
export const BATCH_WINDOWS = 4096;
const BATCH_UNITS = 16_384;

/** Room for the data of a batch of windows that are `width` units long. */
export function batchUnits(width: number): number {
  return BATCH_UNITS + width;
}

export interface Batch {
  /** Pairs of where a run of windows starts in the copied data and how many it has. */
  readonly spans: Uint32Array;
  spanCount: number;
  windows: number;
  /** For each span: its series, and its first window's number there. */
  readonly origins: number[];
  /** Copies the batch's data. `source` gives a series' array, which has `doubles` for each unit. */
  copy(source: (series: number) => Float64Array, doubles: number, into: Float64Array): void;
}

/** Visits the windows of `ranges` in order. Window w covers the starts that round up to `w * size`, and `width` units. */
export function forEachBatch(
  ranges: Ranges,
  size: number,
  width: number,
  spans: Uint32Array,
  visit: (batch: Batch) => void,
): void {
  // Each stretch of data is a series, its first unit, and the unit after its last.
  const stretches: number[] = [];
  const batch: Batch = {
    spans,
    spanCount: 0,
    windows: 0,
    origins: [],
    copy(source, doubles, into) {
      for (let i = 0, at = 0; i < stretches.length; i += 3) {
        const part = source(stretches[i]).subarray(doubles * stretches[i + 1], doubles * stretches[i + 2]);
        into.set(part, at);
        at += part.length;
      }
    },
  };
  let used = 0;
  const flush = (): void => {
    if (batch.windows > 0) visit(batch);
    stretches.length = batch.origins.length = batch.spanCount = batch.windows = used = 0;
  };
  for (let range = 0; range < ranges.length; range++) {
    const series = ranges.series[range];
    for (
      let first = Math.ceil(ranges.firsts[range] / size), last = Math.ceil(ranges.lasts[range] / size);
      first <= last;
    ) {
      if (batch.windows === BATCH_WINDOWS || used >= BATCH_UNITS) flush();
      const count = Math.min(last + 1 - first, BATCH_WINDOWS - batch.windows, BATCH_UNITS - used);
      const end = stretches.length - 1;
      const shared = end > 0 && stretches[end - 2] === series ? stretches[end] - first : -1;
      if (shared < 0) stretches.push(series, first, first + count - 1 + width);
      else stretches[end] = first + count - 1 + width;
      const offset = used - Math.max(0, shared);
      spans[2 * batch.spanCount] = offset;
      spans[2 * batch.spanCount++ + 1] = count;
      batch.origins.push(series, first);
      batch.windows += count;
      used = offset + count - 1 + width;
      first += count;
    }
  }
  flush();
}
