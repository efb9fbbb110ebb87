import { formatTime } from "@mrpyca/io";
import type { Contents } from "../work/tasks.js";

/** Both are included. */
export interface Rows {
  first: number;
  last: number;
}

/** Where rows lie along the horizontal axis: at their times, or at their numbers if the clock ever steps back. */
export interface Timeline {
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly extent: readonly [number, number];
  placeOf(row: number): number;
  /** How many rows come before a place, in the order of the file. */
  rowsBefore(place: number): number;
  /** The rows between two places, and the one on either side. */
  rowsAround(from: number, to: number): Rows;
  describe(row: number): string;
}

const SECONDS = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 };

export function timelineOf({ series, geometry, decisions: { utcOffset = 0 } }: Contents): Timeline {
  const { rows, epochUnit, timeOrigin, breaks, direction: own } = series;
  const usable = (time: Float64Array): boolean =>
    time[0] !== time[rows - 1] && breaks.every((row) => (time[row] - time[row - 1]) * own >= 0);
  // The points of a track that have no time would all fall in one place.
  const time = series.time && usable(series.time) && !(geometry && series.repeatsTime) ? series.time : undefined;
  const direction = time ? own : 1;
  // Under a second in all, seconds since 1970 are too coarse, so the axis counts from the start.
  const dated = !!time && !!epochUnit && Math.abs(time[rows - 1] - time[0]) * SECONDS[epochUnit] >= 1;
  const unit = dated && epochUnit ? SECONDS[epochUnit] : 1;
  const origin = dated ? Number(timeOrigin ?? 0) * unit + 60 * utcOffset : 0;
  const placeOf = (row: number): number => (time ? origin + time[row] * unit : row);
  const rowsBefore = (place: number): number => {
    let [low, high] = [0, rows];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (placeOf(middle) * direction < place * direction) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const ends = [placeOf(0), placeOf(rows - 1)];
  return {
    dated,
    extent: [Math.min(...ends), Math.max(...ends) + (rows === 1 ? 1 : 0)],
    placeOf,
    rowsBefore,
    rowsAround(from, to) {
      const [first, last] = [from, to].map(rowsBefore).sort((a, b) => a - b);
      let end = Math.min(rows - 1, last);
      while (end < rows - 1 && placeOf(end + 1) === placeOf(end)) end++;
      return { first: Math.max(0, first - 1), last: end };
    },
    describe: (row) => (series.time ? formatTime(series, row, utcOffset).replace("T", " ") : `row ${row}`),
  };
}
