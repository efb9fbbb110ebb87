// Some rows of a recording, with all their columns, as rows for an archive.
import { createSeries, type Series } from "@mrpyca/series";
import {
  inputOf,
  isGrouped,
  labelsAt,
  lowerBound,
  partsOf,
  rowsOfParts,
  splitOf,
  timesAt,
  valuesAt,
} from "@mrpyca/series/internal";
import type { Batch } from "@mrpyca/store/archive/internal";
import type { Recording } from "../recording.js";
import { rowColumnName } from "../signals/positions.js";
import { tableWith } from "../table/with-column.js";
import { batchOfRecording } from "./typed-batch.js";

/** With `rowColumn`, a last column says where each row stood, and is the time. */
export function batchOfKept(recording: Recording, kept: Uint32Array, rowColumn: boolean): Promise<Batch> {
  const { series, decisions } = recording;
  const select = (rows: ArrayLike<number>): number[] => Array.from(rows, (row) => kept[row]);
  if (!rowColumn || series.time) {
    return batchOfRecording({
      decisions,
      series: seriesAt(series, kept),
      select: (rows) => recording.select(select(rows)),
    });
  }
  const name = rowColumnName(decisions.columns.map((column) => column.name));
  return batchOfRecording({
    decisions: { ...decisions, columns: [...decisions.columns, { name, role: "time" }] },
    series: seriesAt(series, kept, name),
    select: async (rows) => tableWith(await recording.select(select(rows)), { name, values: select(rows) }),
  });
}

/** Its outages are the recording's own: a long step between kept rows is a long segment. */
function seriesAt(series: Series, kept: Uint32Array, positionName?: string): Series {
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
    Array.from(part[list], (row) => {
      const next = keptOfEach[g][lowerBound(keptOfEach[g], row)];
      return lowerBound(kept, members?.[g][next] ?? next);
    }),
  );
}
