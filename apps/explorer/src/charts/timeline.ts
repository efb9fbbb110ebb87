// Where rows that are at hand lie along the horizontal axis.
import { formatTime } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";
import { bisector } from "d3-array";
import type { Clock } from "./clock.js";

/** Both are included. */
export interface Rows {
  first: number;
  last: number;
}

export interface Timeline {
  readonly clock: Clock;
  /** -1 if later rows lie further left. */
  readonly direction: number;
  placeOf(row: number): number;
  /** How many rows come before a place, in the order of the file. */
  rowsBefore(place: number): number;
  /** The rows between two places, and the one on either side. */
  rowsAround(from: number, to: number): Rows;
  describe(row: number): string;
}

/** `times` has each row's time on that clock. They move one way only. */
export function timelineOf(series: Series, clock: Clock, times: ArrayLike<number>): Timeline {
  const { rows } = series;
  const direction = times[rows - 1] < times[0] ? -1 : 1;
  const placeOf = (row: number): number => clock.placeOf(times[row]);
  const { left } = bisector((time: number) => clock.placeOf(time) * direction);
  const rowsBefore = (place: number): number => left(times, place * direction);
  return {
    clock,
    direction,
    placeOf,
    rowsBefore,
    rowsAround(from, to) {
      const [first, last] = [from, to].map(rowsBefore).sort((a, b) => a - b);
      let end = Math.min(rows - 1, last);
      while (end < rows - 1 && placeOf(end + 1) === placeOf(end)) end++;
      return { first: Math.max(0, first - 1), last: end };
    },
    describe(row) {
      const time = series.time ? [formatTime(series, row, clock.timing.utcOffset).replace("T", " ")] : [];
      return [...(clock.timing.isTimed ? [] : [`row ${times[row]}`]), ...time].join(", ");
    },
  };
}
