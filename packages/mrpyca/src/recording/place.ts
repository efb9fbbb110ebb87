// Where a window of an excerpt lies in its recording.
import { formatTime } from "@mrpyca/io";
import { type Series, splitGroups, timeAt } from "@mrpyca/series";
import { hasRow, isGrouped, lowerBound } from "@mrpyca/series/internal";
import type { Place, Values } from "@mrpyca/workflow";
import type { Excerpt, Recording } from "./recording.js";

/** Consecutive rows of one group. */
export interface Window {
  readonly place: Place;
  /** The series of its group, and its rows there. */
  readonly series: Series;
  readonly first: number;
  readonly rows: number;
}

/** `start` is a row of the excerpt's series. */
export function windowAt({ series: whole, rowOf, utcOffset }: Excerpt, start: number, rows: number): Window {
  const groups = splitGroups(whole);
  const { name, series, sourceRows } = groups[groups.findIndex((group) => hasRow(group.sourceRows, start))];
  const first = lowerBound(sourceRows, start);
  const end = sourceRows[first + rows - 1];
  const [startTime, endTime] = [start, end].map((row) => (whole.time ? formatTime(whole, row, utcOffset) : null));
  const place = { ...(isGrouped(whole) && { group: name }), start: rowOf(start), end: rowOf(end), startTime, endTime };
  return { place, series, first, rows };
}

/** From two rows of an excerpt to the rows and times of its recording. */
export type Placer = (start: number, end: number) => Omit<Place, "group">;

/** Unlike {@link windowAt}, it writes times on the recording's own clock, with no Z where that has no zone. */
export async function placerOf(recording: Recording, { series, isClock, rowOf }: Excerpt): Promise<Placer> {
  const { timeWriter } = await import("@mrpyca/query/internal");
  const textOf = timeWriter({ epochUnit: series.epochUnit, isClock }, await recording.zone());
  const timeOf = (row: number): string | null => textOf(series.time && timeAt(series, row));
  return (start, end) => ({ start: rowOf(start), end: rowOf(end), startTime: timeOf(start), endTime: timeOf(end) });
}

export function valuesOf({ series, first, rows }: Omit<Window, "place">): Values {
  return Object.fromEntries(
    series.names.map((name, c) => [name, listOf(series.channels[c].subarray(first, first + rows))]),
  );
}

/** As JSON has them. */
export function listOf(values: Float64Array): (number | null)[] {
  return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
}
