// Some rows of a series as one of their own.
import { createSeries } from "./create-series.js";
import { isGrouped, partsOf, rowsOfParts, splitOf } from "./groups.js";
import { labelsAt } from "./labels.js";
import { lowerBound, valuesAt } from "./rows.js";
import type { Series } from "./series.js";
import { timesAt } from "./time.js";
import { inputOf } from "./to-input.js";

/** `kept` rises. Its breaks and outages are those of the whole, however long its own steps. With a `positionName`, its times are `kept`. */
export function seriesAt(series: Series, kept: Uint32Array, positionName?: string): Series {
  return createSeries({
    ...inputOf(series),
    channels: series.channels.map((values) => valuesAt(values, kept)),
    time: positionName ? Float64Array.from(kept) : timesAt(series, kept),
    timeName: positionName ?? series.timeName,
    by: series.by.map((labels) => labelsAt(labels, kept)),
    states: series.states.map((labels) => labelsAt(labels, kept)),
    breaks: nextKept(series, kept, "breaks"),
    outages: nextKept(series, kept, "outages"),
  });
}

/** For each of those rows, the position in `kept` of the first kept row of its group from there on. */
function nextKept(series: Series, kept: Uint32Array, list: "breaks" | "outages"): number[] {
  const members = isGrouped(series) ? splitOf(series).members : undefined;
  const keptOfEach = rowsOfParts(series, kept);
  return partsOf(series).flatMap((part, g) =>
    Array.from(part[list]).flatMap((row) => {
      const position = lowerBound(keptOfEach[g], row);
      const next = keptOfEach[g][position];
      return position === 0 || next === undefined ? [] : lowerBound(kept, members?.[g][next] ?? next);
    }),
  );
}
