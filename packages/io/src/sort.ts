import { createSeries, OptionError, type Series } from "@mrpyca/series";
import { allRows, pick, timesAt, valuesAt } from "@mrpyca/series/internal";
import type { Recording } from "./recording.js";

/** The same recording with its rows in order of time. Rows of equal time keep their order. */
export function sortedByTime(recording: Recording): Recording {
  const { name, series, decisions, excerpt } = recording;
  const { time } = series;
  if (!time) throw new OptionError(`${name} has no time column to sort by. Name one with --time.`);
  if (recording.geometry) {
    throw new OptionError(`The points of ${name} cannot be sorted: each belongs to its own line.`);
  }
  const residue = (row: number): number => series.timeResidues?.[row] ?? 0;
  if (series.direction > 0 && series.breaks.length === 0) return recording;
  const order = allRows(series.rows).sort((a, b) => time[a] - time[b] || residue(a) - residue(b) || a - b);
  const inFile = (rows: ArrayLike<number>): Uint32Array => pick(order, Uint32Array.from(rows));
  return {
    name,
    series: reorder(series, order),
    decisions,
    warnings: recording.warnings,
    locate: (row) => recording.locate(order[row]),
    select: (rows) => recording.select(inFile(rows)),
    ...(excerpt && { excerpt: (rows) => excerpt(inFile(rows)) }),
  };
}

function reorder(series: Series, order: Uint32Array): Series {
  const { names, units, timeName, epochUnit } = series;
  const channels = series.channels.map((values) => valuesAt(values, order));
  return createSeries({ channels, time: timesAt(series, order), names, units, timeName, epochUnit });
}
