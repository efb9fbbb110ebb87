import type { Recording } from "@mrpyca/io";
import { rangeOf } from "@mrpyca/series/internal";
import { secondsPerTick } from "../sampling.js";
import { type Axis, DAY_MS } from "./axis.js";

/** Under this many milliseconds, a date's ticks would all read the same. */
const SHORTEST_DATED = 20;
/** Further from 1970 than this many milliseconds, a year no longer has four digits. */
const FURTHEST_DATED = 2e14;
/** The ticks of a shorter recording may not show the date, so the label does. */
const MONTH_MS = 30 * DAY_MS;

/** The axis of a recording's time, and each row's place on it. */
export function timeAxis({ series, decisions }: Pick<Recording, "series" | "decisions">): {
  axis: Axis;
  at: (row: number) => number;
} {
  const { time, timeOrigin, epochUnit, timeName, rows } = series;
  if (!time) return { axis: { domain: [0, rows - 1], label: "row" }, at: (row) => row };
  const [first, last] = rangeOf(time);
  const ms = 1000 * secondsPerTick(series);
  const origin = Number(timeOrigin ?? 0) * ms + 60_000 * (decisions.utcOffset ?? 0);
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
