// A .mrp file of any version as a recording like any other.
import { createSeries, type Labels, type Series, timeAt } from "@mrpyca/series";
import { inputOf, kindOptionsOf, labelsOf, optionError, show } from "@mrpyca/series/internal";
import {
  ArchiveFile,
  allColumns,
  channelsOf,
  decodeMrp,
  EVERYTHING,
  extremesWarnings,
  isPyramid,
  pickRows,
  readRows,
  storedBounds,
  toSeries,
} from "@mrpyca/store/archive/internal";
import { tableOfRows } from "../archive/columns.js";
import { formatTime } from "../format-time.js";
import type { ColumnRole, Decisions, ReadOptions, Recording, Table } from "../recording.js";
import { afterWarnings } from "../rules.js";
import { findColumns, findListed } from "../table/column-names.js";
import { missingByColumn, missingWarnings, numbersAmong } from "../table/missing.js";
import { CLOCK_FORMAT } from "../table/time-column.js";

export async function readMrp(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  const recording = isPyramid(bytes) ? readPyramid(name, bytes, options) : await readArchive(name, bytes, options);
  const columns = recording.decisions.columns.map((column) => column.name);
  return afterWarnings(missingWarnings(columns, options.missing), recording);
}

function readPyramid(name: string, bytes: Uint8Array, options: ReadOptions): Recording {
  const { series: stored, pyramid, sourceRows, lossless } = decodeMrp(bytes, { name });
  const series = asAsked(name, stored, options);
  const whole = sourceRows[sourceRows.length - 1] + 1;
  const lossWarning = `${name} holds ${stored.rows} of its recording's ${whole} rows; errors are against those.`;
  return {
    name,
    series,
    ...(series === stored && { pyramid }),
    ...(!lossless && { loss: { channels: pyramid.levels[pyramid.levels.length - 1].channels, sourceRows } }),
    warnings: lossless ? [] : [lossWarning],
    decisions: { format: "mrp", columns: describe(stored, series) },
    locate: (row) => `row ${sourceRows[row]} of the recording`,
    select: async (rows) => tableOf(stored, rows),
  };
}

async function readArchive(name: string, bytes: Uint8Array, options: ReadOptions): Promise<Recording> {
  const file = await ArchiveFile.open(bytes, { name });
  const { schema, root } = file;
  const { rows } = await readRows(file, allColumns(schema, EVERYTHING));
  const stored = toSeries(rows, schema, root.isFine, [...channelsOf(schema).keys()]);
  const series = asAsked(name, stored, options);
  const roles = new Map(describe(stored, series).map((column) => [column.name, column.role]));
  const bounds = storedBounds(file);
  const isLossy = bounds.some((bound) => bound > 0);
  const channels = channelsOf(schema).map((channel, c) => ({ name: channel.name, maxError: bounds[c] }));
  return {
    name,
    series,
    columnTypes: new Map(schema.columns.flatMap((column) => (column.type ? [[column.name, column.type]] : []))),
    ...(isLossy && { loss: { channels } }),
    warnings: [
      ...(isLossy ? [`${name} holds its recording within a bound; errors are against the stored values.`] : []),
      ...extremesWarnings(file, [...channels.keys()]),
    ],
    decisions: {
      format: "mrp",
      columns: schema.columns.map((column) => ({
        name: column.name,
        role: roles.get(column.role === "time" ? stored.timeName : column.name) ?? (column.role as ColumnRole),
      })),
      ...(schema.time?.style === "clock" && { timeFormat: CLOCK_FORMAT }),
      ...(schema.time?.utcOffset && { utcOffset: schema.time.utcOffset }),
    },
    locate: (row) => `row ${row} of the archive`,
    select: async (picked) => tableOfRows(pickRows(rows, picked), schema, root.isFine),
  };
}

function asAsked(name: string, stored: Series, options: ReadOptions): Series {
  if (![undefined, "none", stored.time && stored.timeName].includes(options.time)) {
    throw optionError("time", `names ${show(options.time)}, but a .mrp file has only its own time, or none.`);
  }
  const chooses = [options.columns, options.by, options.states].some((option) => option !== undefined);
  const asStored = !chooses && options.time !== "none" && !options.missing?.length;
  return asStored ? stored : reshape(name, stored, options);
}

/** Without the time. A state that stands in for a channel is listed once, as its words. */
function columnsOf({ by, states, names, channels }: Series): Map<string, Labels | Float64Array> {
  const columns = new Map<string, Labels | Float64Array>(by.map((labels) => [labels.name, labels]));
  for (const [c, name] of names.entries()) columns.set(name, channels[c]);
  for (const labels of states) columns.set(labels.name, labels);
  return columns;
}

function reshape(file: string, stored: Series, options: ReadOptions): Series {
  const columns = columnsOf(stored);
  const all = [...(stored.time ? [stored.timeName] : []), ...columns.keys()];
  const labelsNamed = (option: "by" | "states"): readonly Labels[] | undefined =>
    findListed(file, option, all, options[option])?.map((c) => {
      const column = columns.get(all[c]);
      if (!column) throw optionError(option, `names ${show(all[c])}, which is already the time column.`);
      return column instanceof Float64Array ? labelsOf(all[c], column) : column;
    });
  const by = labelsNamed("by") ?? stored.by;
  const states = labelsNamed("states") ?? stored.states;
  const isFree = (c: number): boolean => ![...by, ...states].some((labels) => labels.name === stored.names[c]);
  const free = [...stored.names.keys()].filter(isFree);
  const unstated = free.length > 0 ? free : [...stored.names.keys()];
  const used = options.columns ? findColumns(file, "columns", stored.names, options.columns) : unstated;

  const missing = missingByColumn(all, options.missing).map(numbersAmong);
  const withoutMissing = (c: number): Float64Array => {
    const codes = missing[all.indexOf(stored.names[c])];
    return stored.channels[c].map((value) => (codes.includes(value) ? Number.NaN : value));
  };
  const names = used.map((c) => stored.names[c]);
  const regrouped = options.by !== undefined;
  return createSeries({
    ...inputOf(stored),
    ...kindOptionsOf({ names, kinds: used.map((c) => stored.kinds[c]) }),
    channels: used.map(withoutMissing),
    names,
    units: used.map((c) => stored.units[c]),
    by,
    states,
    ...(regrouped && { breaks: undefined, outages: undefined }),
    ...(options.time === "none" && { time: undefined, timeName: undefined, breaks: undefined, outages: undefined }),
  });
}

function describe(stored: Series, series: Series): Decisions["columns"] {
  const roleOf = (name: string): ColumnRole => {
    if (series.by.some((labels) => labels.name === name)) return "group";
    if (series.states.some((labels) => labels.name === name)) return "state";
    return series.names.includes(name) ? "channel" : "unused";
  };
  const columns = Array.from(columnsOf(stored).keys(), (name) => ({ name, role: roleOf(name) }));
  return stored.time ? [{ name: stored.timeName, role: series.time ? "time" : "unused" }, ...columns] : columns;
}

function tableOf(stored: Series, rows: ArrayLike<number>): Table {
  const columns = columnsOf(stored);
  const cellsAt = (row: number): unknown[] =>
    Array.from(columns.values(), (column) => {
      if (column instanceof Float64Array) return Number.isNaN(column[row]) ? null : column[row];
      return column.words[column.codes[row]] || null;
    });
  if (!stored.time) return { names: [...columns.keys()], rows: Array.from(rows, cellsAt) };
  const timeCell = (row: number): unknown => (stored.epochUnit ? formatTime(stored, row) : timeAt(stored, row));
  return {
    names: [stored.timeName, ...columns.keys()],
    rows: Array.from(rows, (row) => [timeCell(row), ...cellsAt(row)]),
  };
}
