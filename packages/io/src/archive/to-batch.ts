// A recording as rows for an archive, with every column in the place that it had.
import {
  asColumnType,
  type Batch,
  batchOf,
  type Cell,
  type ChannelColumns,
  type Column,
  cellColumnsOf,
  channelsOf,
  type TimeSchema,
} from "@mrpyca/store/archive/internal";
import type { ColumnRole, Decisions, Recording } from "../recording.js";
import { kindOf } from "../table/cell-kinds.js";
import { CLOCK_FORMAT, PARTS_FORMAT } from "../table/time-column.js";
import type { Extras } from "./extras.js";

export function toBatch({ series, decisions }: Pick<Recording, "series" | "decisions">, extras: Extras): Batch {
  const { schema, rows, isFine } = batchOf(series);
  const own = new Map(
    schema.columns
      .filter(({ role }) => role !== "time")
      .map((column) => [column.name, column] as const)
      .reverse(),
  );
  const channelOf = (name: string): ChannelColumns => ({
    values: series.channels[series.names.indexOf(name)],
    residues: extras.residues.get(name),
    spellings: extras.cells.get(name),
  });
  const untyped = withOneTime(decisions, series.timeName).map(({ name, role }): Column => {
    if (role === "time") return { role, name };
    const column = own.get(name);
    if (!column) return { role: "text", name, contents: contentsOf(role, extras.cells.get(name)) };
    return column.role === "channel" && isEmpty(channelOf(name)) ? { ...column, contents: "nothing" } : column;
  });
  const columns = untyped.map((column) => ({ ...column, type: asColumnType(extras.types.get(column.name) ?? "") }));
  const time = schema.time && { ...schema.time, ...styleOf(decisions, extras.example, isFine) };
  const ordered = { ...schema, columns, time };
  const states = cellColumnsOf(schema);
  return {
    schema: ordered,
    isFine,
    rows: {
      ...rows,
      zones: extras.zones,
      channels: channelsOf(ordered).map(({ name }) => channelOf(name)),
      cells: cellColumnsOf(ordered).map(
        ({ name }) => rows.cells[states.findIndex((state) => state.name === name)] ?? extras.cells.get(name),
      ),
    },
  };
}

function isEmpty({ values, residues }: ChannelColumns): boolean {
  return !residues && values.every(Number.isNaN);
}

function contentsOf(role: ColumnRole, cells: readonly Cell[] = []): Column["contents"] {
  if (role === "empty") return "nothing";
  const first = cells.find((cell) => cell !== null);
  if (role !== "text") return typeof first === "string" && kindOf(first) === "word" ? "other" : "numbers";
  return typeof first === "string" && ["date", "clock"].includes(kindOf(first)) ? "other" : "words";
}

/** An archive spells a time in one column, or as a date and a clock. Other parts are stored as one. */
function withOneTime({ columns, timeFormat }: Decisions, name: string): Decisions["columns"] {
  const parts = columns.filter(({ role }) => role === "time");
  const isSpelled = parts.length < 2 || (timeFormat !== CLOCK_FORMAT && !timeFormat?.startsWith(PARTS_FORMAT));
  if (isSpelled) return columns;
  return columns.flatMap((column) => {
    if (column === parts[0]) return [{ ...column, name }];
    return column.role === "time" ? [] : [column];
  });
}

function styleOf({ timeFormat = "", utcOffset = 0 }: Decisions, example: string, isFine: boolean): Partial<TimeSchema> {
  const decimals = Math.min(9, /:\d\d[.,](\d+)/.exec(example)?.[1].length ?? 0);
  if (timeFormat === CLOCK_FORMAT) return { style: "clock", decimals };
  if (timeFormat.endsWith("since 1970"))
    return { style: isFine && timeFormat.startsWith("seconds") ? "seconds" : "number", joint: "" };
  if (!timeFormat.includes("dates")) return {};
  const joint = /^\d{4}-\d\d-\d\d([ T]|$)/.exec(example)?.[1] ?? "T";
  return { style: "date", joint, decimals, utcOffset };
}
