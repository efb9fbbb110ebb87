import type { Series } from "@mrpyca/series";
import { secondsPerTick } from "@mrpyca/workflow";
import type { RowTest } from "../recording/range.js";
import { type Axis, DAY_MS } from "./axis.js";
import { extentOf } from "./sensor.js";

/** Under this many milliseconds, a date's ticks would all read the same. */
const SHORTEST_DATED = 20;
/** Further from 1970 than this many milliseconds, a year no longer has four digits. */
const FURTHEST_DATED = 2e14;
/** The ticks of a shorter recording may not show the date, so the label does. */
const MONTH_MS = 30 * DAY_MS;

/** The axis of a recording's time, and each row's place on it. */
export interface TimeAxis {
  readonly axis: Axis;
  at(row: number): number;
}

export function timeAxis(series: Series, utcOffset: number, inView: RowTest): TimeAxis {
  const { time, timeOrigin, epochUnit, timeName, rows } = series;
  const [first, last] = extentOf(rows, inView, (row) => time?.[row] ?? row);
  if (!time) return { axis: { domain: [first, last], label: "row" }, at: (row) => row };
  const ms = 1000 * secondsPerTick(series);
  const origin = Number(timeOrigin ?? 0) * ms + 60_000 * utcOffset;
  const domain = [origin + first * ms, origin + last * ms] as const;
  const span = domain[1] - domain[0];
  if (epochUnit && span >= SHORTEST_DATED && domain.every((end) => Math.abs(end) < FURTHEST_DATED)) {
    const day = span < MONTH_MS ? `, from ${new Date(domain[0]).toISOString().slice(0, 10)}` : "";
    return { axis: { domain, dates: true, label: timeName + day }, at: (row) => origin + time[row] * ms };
  }
  const shift = epochUnit ? first : 0;
  const label =
    epochUnit || timeOrigin !== undefined ? `${timeName}, ${epochUnit ?? "counted"} from the start` : timeName;
  return { axis: { domain: [first - shift, last - shift], label }, at: (row) => time[row] - shift };
}

/** For some rows of a recording. Without times it shows the recording's rows, which `rowOf` gives. */
export function excerptAxis(series: Series, utcOffset: number, rowOf: (row: number) => number): TimeAxis {
  if (series.time) return timeAxis(series, utcOffset, () => true);
  return { axis: { domain: [rowOf(0), rowOf(series.rows - 1)], label: "row" }, at: rowOf };
}
