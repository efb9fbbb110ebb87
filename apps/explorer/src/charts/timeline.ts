import { formatTime } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";
import { secondsPerTick } from "@mrpyca/workflow";
import { bisector } from "d3-array";
import type { Contents } from "../work/reader.js";
import type { Span } from "./scene.js";

/** Both are included. */
export interface Rows {
  first: number;
  last: number;
}

/** Where rows lie along the horizontal axis: at their times, or at their numbers if the clock ever steps back. */
export interface Timeline {
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly extent: Span;
  placeOf(row: number): number;
  /** How many rows come before a place, in the order of the file. */
  rowsBefore(place: number): number;
  /** The rows between two places, and the one on either side. */
  rowsAround(from: number, to: number): Rows;
  describe(row: number): string;
}

/** How places are found, and said. */
export interface Placing extends Pick<Timeline, "dated"> {
  /** Each row's time, or whatever else orders it along the axis. */
  readonly times: ArrayLike<number>;
  placeAt(time: number): number;
  /** -1 if later rows lie further left. */
  readonly direction: number;
  readonly utcOffset: number;
  /** The row of the file, for a series with no times. */
  numberOf(row: number): number;
}

/** Under a second in all, seconds since 1970 are too coarse, so the axis counts from the start. */
export const LEAST_DATED_SECONDS = 1;

export function timelineOf(contents: Contents): Timeline {
  const { series } = contents;
  const { utcOffset = 0 } = contents.decisions;
  const { rows, epochUnit, timeOrigin } = series;
  const time = timeForAxis(contents);
  const seconds = time && epochUnit ? Math.abs(time[rows - 1] - time[0]) * secondsPerTick(series) : 0;
  const dated = seconds >= LEAST_DATED_SECONDS;
  const unit = dated ? secondsPerTick(series) : 1;
  const origin = dated ? Number(timeOrigin ?? 0) * unit + 60 * utcOffset : 0;
  return timelineBy(series, {
    dated,
    times: time ?? new Uint32Array(rows).map((_, row) => row),
    placeAt: (own) => origin + own * unit,
    direction: time ? series.direction : 1,
    utcOffset,
    numberOf: (row) => row,
  });
}

export function timelineBy(
  series: Series,
  { dated, times, placeAt, direction, utcOffset, numberOf }: Placing,
): Timeline {
  const { rows } = series;
  const placeOf = (row: number): number => placeAt(times[row]);
  const { left } = bisector((time: number) => placeAt(time) * direction);
  const rowsBefore = (place: number): number => left(times, place * direction);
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
    describe: (row) => (series.time ? formatTime(series, row, utcOffset).replace("T", " ") : `row ${numberOf(row)}`),
  };
}

/** The times, if they move, and only ever one way. */
function timeForAxis({ series, geometry }: Contents): Float64Array | undefined {
  const { time, rows, breaks, direction, repeatsTime } = series;
  if (!time || time[0] === time[rows - 1]) return undefined;
  // The points of a track that have no time would all fall in one place.
  if (geometry && repeatsTime) return undefined;
  const stepsBack = breaks.some((row) => (time[row] - time[row - 1]) * direction < 0);
  return stepsBack ? undefined : time;
}
