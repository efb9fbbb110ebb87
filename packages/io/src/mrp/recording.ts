import { createSeries, OptionError, timeAt } from "@mrpyca/series";
import { allRows, show, timesAt } from "@mrpyca/series/internal";
import { formatTime } from "../format-time.js";
import type { ReadOptions, Recording } from "../recording.js";
import { findColumns } from "../table/columns.js";
import { decodeMrp } from "./decode.js";

export function readMrp(name: string, bytes: Uint8Array, options: ReadOptions): Recording {
  const { series: stored, pyramid, sourceRows, lossless } = decodeMrp(bytes, { name });
  const { names, timeName, epochUnit, breaks } = stored;
  if (![undefined, "none", stored.time && timeName].includes(options.time)) {
    throw new OptionError(`--time names ${show(options.time)}, but a .mrp file has only its own time, or none.`);
  }
  const used = options.columns ? findColumns(name, "--columns", names, options.columns) : Array.from(names.keys());
  const missing = options.missing?.map(Number) ?? [];
  const changed = options.columns !== undefined || options.time === "none" || missing.length > 0;
  const series = !changed
    ? stored
    : createSeries({
        channels: used.map((c) => stored.channels[c].map((value) => (missing.includes(value) ? Number.NaN : value))),
        names: used.map((c) => names[c]),
        units: used.map((c) => stored.units[c]),
        ...(options.time !== "none" && { time: timesAt(stored, allRows(stored.rows)), timeName, epochUnit, breaks }),
      });
  const timeCell = (row: number): unknown => (epochUnit ? formatTime(stored, row) : timeAt(stored, row));
  const whole = sourceRows[sourceRows.length - 1] + 1;
  return {
    name,
    series,
    ...(!changed && { pyramid }),
    warnings: lossless
      ? []
      : [`${name} holds ${stored.rows} of its recording's ${whole} rows; errors are against those.`],
    decisions: {
      format: "mrp",
      columns: [
        ...(stored.time ? [{ name: timeName, role: "time" as const }] : []),
        ...names.map((channel, c) => ({
          name: channel,
          role: used.includes(c) ? ("channel" as const) : ("unused" as const),
        })),
      ],
    },
    locate: (row) => `row ${sourceRows[row]} of the recording`,
    select: async (rows) => ({
      names: [...(stored.time ? [timeName] : []), ...names],
      rows: Array.from(rows, (row) => [
        ...(stored.time ? [timeCell(row)] : []),
        ...stored.channels.map((values) => (Number.isNaN(values[row]) ? null : values[row])),
      ]),
    }),
  };
}
