// A .mrp file as a recording like any other.
import { createSeries, OptionError, type Series, timeAt } from "@mrpyca/series";
import { allRows, show, timesAt } from "@mrpyca/series/internal";
import { decodeMrp } from "@mrpyca/store";
import { formatTime } from "../format-time.js";
import type { ReadOptions, Recording, Table } from "../recording.js";
import { describeColumns, findColumns } from "../table/column-names.js";

export function readMrp(name: string, bytes: Uint8Array, options: ReadOptions): Recording {
  const { series: stored, pyramid, sourceRows, lossless } = decodeMrp(bytes, { name });
  const { names } = stored;
  const timeName = stored.time && stored.timeName;
  if (![undefined, "none", timeName].includes(options.time)) {
    throw new OptionError(`--time names ${show(options.time)}, but a .mrp file has only its own time, or none.`);
  }
  const used = options.columns ? findColumns(name, "--columns", names, options.columns) : Array.from(names.keys());
  const asStored = options.columns === undefined && options.time !== "none" && !options.missing?.length;
  const whole = sourceRows[sourceRows.length - 1] + 1;
  const lossWarning = `${name} holds ${stored.rows} of its recording's ${whole} rows; errors are against those.`;
  return {
    name,
    series: asStored ? stored : reshape(stored, used, options),
    ...(asStored && { pyramid }),
    warnings: lossless ? [] : [lossWarning],
    decisions: { format: "mrp", columns: describeColumns(timeName, names, used) },
    locate: (row) => `row ${sourceRows[row]} of the recording`,
    select: async (rows) => tableOf(stored, rows),
  };
}

function reshape(stored: Series, used: readonly number[], options: ReadOptions): Series {
  const { timeName, epochUnit, breaks } = stored;
  const missing = options.missing?.map(Number) ?? [];
  return createSeries({
    channels: used.map((c) => stored.channels[c].map((value) => (missing.includes(value) ? Number.NaN : value))),
    names: used.map((c) => stored.names[c]),
    units: used.map((c) => stored.units[c]),
    ...(options.time !== "none" && { time: timesAt(stored, allRows(stored.rows)), timeName, epochUnit, breaks }),
  });
}

function tableOf(stored: Series, rows: ArrayLike<number>): Table {
  const { time, timeName, epochUnit, names, channels } = stored;
  const valuesAt = (row: number): unknown[] =>
    channels.map((values) => (Number.isNaN(values[row]) ? null : values[row]));
  if (!time) return { names: [...names], rows: Array.from(rows, valuesAt) };
  const timeCell = (row: number): unknown => (epochUnit ? formatTime(stored, row) : timeAt(stored, row));
  return { names: [timeName, ...names], rows: Array.from(rows, (row) => [timeCell(row), ...valuesAt(row)]) };
}
