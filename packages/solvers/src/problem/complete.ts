// Solvers work on rows with no missing cells. Blank rows are dropped; other missing cells are filled along a line.
import type { Series } from "@mrpyca/series";
import { allRows, hasRow, lowerBound, pick, positionsIn, rebuildChannel, valuesAt } from "@mrpyca/series/internal";

export interface Completed {
  /** The series without its missing cells. */
  readonly complete: Series;
  /** The channels of `complete`, with NaN where a cell was filled. */
  readonly observed: readonly Float64Array[];
  /** The row of the series behind each row of `complete`; undefined when they are the same. */
  readonly sourceRows: Uint32Array | undefined;
  /** Rows of `complete` that every path must take, the first and last among them. */
  readonly pins: Uint32Array;
  /** Whether errors on `complete` are the true errors: so when each run of filled cells lies between two pins. */
  readonly exact: boolean;
}

export function completeSeries(series: Series, pinned: Uint32Array): Completed {
  if (series.stats.every(({ missing }) => missing === 0)) {
    return { complete: series, observed: series.channels, sourceRows: undefined, pins: pinned, exact: true };
  }
  const sourceRows = usedRows(series, pinned);
  const everyRow = sourceRows.length === series.rows;
  const select = (values: Float64Array): Float64Array => (everyRow ? values : valuesAt(values, sourceRows));
  const rowTime = everyRow ? undefined : Float64Array.from(sourceRows);
  const sparse: Series = {
    ...series,
    rows: sourceRows.length,
    channels: series.channels.map(select),
    time: series.time ? select(series.time) : rowTime,
    timeResidues: undefined,
    breaks: series.breaks.map((row) => lowerBound(sourceRows, row)),
  };
  const pins = positionsIn(sourceRows, pinned);
  const channels = sparse.channels.map((values, c) => (series.stats[c].missing === 0 ? values : fill(sparse, c)));
  return {
    complete: { ...sparse, channels, stats: series.stats.map((stats) => ({ ...stats, missing: 0 })) },
    observed: sparse.channels,
    sourceRows: everyRow ? undefined : sourceRows,
    pins,
    exact: sparse.channels.every((values) => fillsArePinned(values, pins)),
  };
}

/** Rows of the completed series, as rows of the original. */
export function toSourceRows({ sourceRows }: Completed, path: Uint32Array): Uint32Array {
  return sourceRows ? pick(sourceRows, path) : path;
}

function usedRows({ channels, rows }: Series, pinned: Uint32Array): Uint32Array {
  const used = new Uint8Array(rows);
  for (const row of pinned) used[row] = 1;
  for (const values of channels) {
    for (let row = 0; row < rows; row++) {
      if (!Number.isNaN(values[row])) used[row] = 1;
    }
  }
  return keepWhere(rows, (row) => used[row] === 1);
}

function fill(series: Series, channel: number): Float64Array {
  const values = series.channels[channel];
  const present = keepWhere(series.rows, (row) => !Number.isNaN(values[row]));
  return rebuildChannel(series, channel, present);
}

/** `Uint32Array.filter` goes through a plain array, which is several times slower and larger. */
function keepWhere(count: number, wanted: (row: number) => boolean): Uint32Array {
  const rows = allRows(count);
  let kept = 0;
  for (let row = 0; row < count; row++) {
    if (wanted(row)) rows[kept++] = row;
  }
  return rows.subarray(0, kept);
}

function fillsArePinned(values: Float64Array, pins: Uint32Array): boolean {
  for (let row = 1; row < values.length; row++) {
    const missing = Number.isNaN(values[row]);
    if (missing === Number.isNaN(values[row - 1])) continue;
    const edge = missing ? row - 1 : row;
    if (!hasRow(pins, edge)) return false;
  }
  return true;
}
