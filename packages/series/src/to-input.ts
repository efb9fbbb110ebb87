import type { SeriesInput } from "./create-series.js";
import { kindOptionsOf } from "./kinds.js";
import { allRows } from "./rows.js";
import type { Series } from "./series.js";
import { timesAt } from "./time.js";

/** What makes the same series again, for a caller that wants to change some of it. */
export function inputOf(series: Series): SeriesInput {
  const { channels, names, units, timeName, epochUnit, breaks, by, states, maxGap, outages } = series;
  const time = series.timeOrigin === undefined ? series.time : timesAt(series, allRows(series.rows));
  return {
    channels,
    names,
    units,
    time,
    timeName,
    epochUnit,
    breaks,
    by,
    states,
    maxGap,
    outages,
    ...kindOptionsOf(series),
  };
}
