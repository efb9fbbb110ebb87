// In uPlot's joined columns, `undefined` is a row that belongs to another line, and only `null` breaks the line.
import type { Series } from "@mrpyca/series";
import type { ChartLayout } from "@mrpyca/series/internal";

/** The last value before a gap, its first null, and the next value. */
export const ROWS_PER_GAP = 3;

/** The rows that show the `most` longest gaps, in columns that have both kinds of missing value. */
export function rowsOfNullGaps({ y }: ChartLayout, series: Series, most: number): number[] {
  const gaps = y.flatMap(({ at }, c) => (series.stats[c].missing > 0 ? nullGapsIn(series.channels[c], at) : []));
  const lengthOf = ([before, , after]: readonly number[]): number => after - before;
  return gaps
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .slice(0, Math.floor(most))
    .flat();
}

function nullGapsIn(values: Float64Array, cellAt: (row: number) => unknown): number[][] {
  const gaps: number[][] = [];
  let hasUndefined = false;
  let before: number | undefined;
  let firstNull: number | undefined;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row])) {
      if (before !== undefined && firstNull !== undefined) gaps.push([before, firstNull, row]);
      [before, firstNull] = [row, undefined];
    } else if (cellAt(row) === undefined) hasUndefined = true;
    else firstNull ??= row;
  }
  return hasUndefined ? gaps : [];
}
