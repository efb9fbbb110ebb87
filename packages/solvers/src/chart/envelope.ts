// The rows that keep a line's extent in every column of pixels, however many spikes it has.
import type { Series } from "@mrpyca/series";
import { extremeRows, markedRows } from "@mrpyca/series/internal";

/** Each channel's least and greatest row in each of `width` even spans of time, the ends, and the edges of gaps. */
export function envelopeRows(series: Series, width: number): Uint32Array {
  const kept = new Uint8Array(series.rows);
  kept[0] = 1;
  kept[series.rows - 1] = 1;
  const columns = columnOfEachRow(series, width);
  for (const values of series.channels) {
    markExtremes(values, columns, kept);
    markEdges(values, columns, kept);
  }
  return markedRows(kept);
}

function columnOfEachRow({ rows, time }: Series, width: number): Uint32Array {
  const columns = new Uint32Array(rows);
  const clock = time && time[0] !== time[rows - 1] ? time : undefined;
  const [first, last] = clock ? [clock[0], clock[rows - 1]] : [0, rows - 1];
  const left = Math.min(first, last);
  const span = Math.abs(last - first);
  for (let row = 0; row < rows; row++) {
    columns[row] = Math.min(width - 1, (((clock ? clock[row] : row) - left) / span) * width);
  }
  return columns;
}

function markExtremes(values: Float64Array, columns: Uint32Array, kept: Uint8Array): void {
  let from = 0;
  for (let to = 1; to <= values.length; to++) {
    if (to < values.length && columns[to] === columns[from]) continue;
    for (const row of extremeRows(values, from, to) ?? []) kept[row] = 1;
    from = to;
  }
}

/**
 * Marks the first and last value, and those on either side of a column that has none. Of the gaps that are narrower,
 * each column keeps one. A gap keeps its first row too, which is what breaks the line.
 */
function markEdges(values: Float64Array, columns: Uint32Array, kept: Uint8Array): void {
  let before = values.findIndex((value) => !Number.isNaN(value));
  if (before < 0) return;
  kept[before] = 1;
  let columnWithGap = -1;
  for (let row = before + 1; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const isFirstGap = row > before + 1 && columns[before] !== columnWithGap;
    if (isFirstGap || Math.abs(columns[row] - columns[before]) > 1) {
      kept.fill(1, before, before + 2);
      kept[row] = 1;
      columnWithGap = columns[before];
    }
    before = row;
  }
  kept[before] = 1;
}
