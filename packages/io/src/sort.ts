import { createSeries, OptionError, type Series } from "@mrpyca/series";
import { allRows, inputOf, labelsAt, pick, showOption, timesAt, valuesAt } from "@mrpyca/series/internal";
import type { Recording } from "./recording.js";

/** The same recording with its rows in order of time. Rows of equal time keep their order. */
export function sortedByTime(recording: Recording): Recording {
  const { name, series, decisions, columnTypes, excerpt, binaryExcerpt } = recording;
  const { time } = series;
  if (!time)
    throw new OptionError(`${name} has no time column to sort by. Name one with ${showOption("time")}.`, {
      option: "time",
    });
  if (recording.geometry) {
    throw new OptionError(`The points of ${name} cannot be sorted: each belongs to its own line.`, { option: "sort" });
  }
  const residue = (row: number): number => series.timeResidues?.[row] ?? 0;
  if (time.every((value, row) => row === 0 || value >= time[row - 1])) return recording;
  const order = allRows(series.rows).sort((a, b) => time[a] - time[b] || residue(a) - residue(b) || a - b);
  const inFile = (rows: ArrayLike<number>): Uint32Array => pick(order, Uint32Array.from(rows));
  return {
    name,
    series: reorder(series, order),
    decisions,
    warnings: recording.warnings,
    locate: (row) => recording.locate(order[row]),
    select: (rows) => recording.select(inFile(rows)),
    ...(columnTypes && { columnTypes }),
    ...(excerpt && { excerpt: (rows, added) => excerpt(inFile(rows), added) }),
    ...(binaryExcerpt && { binaryExcerpt: (rows, added) => binaryExcerpt(inFile(rows), added) }),
  };
}

function reorder(series: Series, order: Uint32Array): Series {
  return createSeries({
    ...inputOf(series),
    channels: series.channels.map((values) => valuesAt(values, order)),
    time: timesAt(series, order),
    by: series.by.map((labels) => labelsAt(labels, order)),
    states: series.states.map((labels) => labelsAt(labels, order)),
    breaks: undefined,
    outages: undefined,
  });
}
