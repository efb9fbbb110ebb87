import type { Recording } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";
import { isGrouped, splitOf } from "@mrpyca/series/internal";
import { wordShown } from "@mrpyca/workflow";
import type { RowTest } from "../recording/range.js";

/** One group of a recording, or all of one that has none. */
export interface Sensor {
  /** Empty where there are no groups. */
  readonly name: string;
  readonly series: Series;
  /** The recording's row behind one of its own. */
  sourceRow(row: number): number;
  inView: RowTest;
}

export function sensorsOf({ series }: Pick<Recording, "series">, inView: RowTest): Sensor[] {
  if (!isGrouped(series)) return [{ name: "", series, sourceRow: (row) => row, inView }];
  return splitOf(series).groups.map((group) => ({
    name: wordShown(group.name),
    series: group.series,
    sourceRow: (row) => group.sourceRows[row],
    inView: (row) => inView(group.sourceRows[row]),
  }));
}

/** The least and the greatest of some rows' values; NaN if there is none. */
export function extentOf(rows: number, inView: RowTest, valueAt: (row: number) => number): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < rows; row++) {
    const value = inView(row) ? valueAt(row) : Number.NaN;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return least <= greatest ? [least, greatest] : [Number.NaN, Number.NaN];
}
