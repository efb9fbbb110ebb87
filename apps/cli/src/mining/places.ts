// Where a window lies in its file.
import { formatTime } from "@mrpyca/io";
import { type Series, splitGroups } from "@mrpyca/series";
import { isGrouped, lowerBound } from "@mrpyca/series/internal";
import { figure, type Place } from "@mrpyca/workflow";
import type { Excerpt } from "./excerpt.js";

export interface Located {
  readonly place: Omit<Place, "group">;
  readonly group: string | undefined;
  /** The series of its group, and its first row there. */
  readonly series: Series;
  readonly first: number;
}

/** From a start in the excerpt's series. */
export function locatorOf({ series: whole, firstRow, utcOffset }: Excerpt, length: number): (start: number) => Located {
  const groups = splitGroups(whole);
  return (start) => {
    const holdsStart = ({ sourceRows }: (typeof groups)[number]): boolean =>
      sourceRows[lowerBound(sourceRows, start)] === start;
    const { name, series, sourceRows } = groups[groups.findIndex(holdsStart)];
    const first = lowerBound(sourceRows, start);
    const end = sourceRows[first + length - 1];
    const [startTime, endTime] = [start, end].map((row) => (whole.time ? formatTime(whole, row, utcOffset) : null));
    const place = { start: firstRow + start, end: firstRow + end, startTime, endTime };
    return { place, group: isGrouped(whole) ? name : undefined, series, first };
  };
}

/** Of a result, in a picture. */
export function titleOf({ place }: Located, distance: number): string {
  return `distance ${figure(distance)}, at ${place.startTime ?? `row ${place.start}`}`;
}
