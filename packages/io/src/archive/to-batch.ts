// A recording as rows for an archive, with every column in the place that it had.
import { allRows } from "@mrpyca/series/internal";
import {
  type Batch,
  batchOf,
  type Cell,
  type Column,
  cellColumnsOf,
  channelsOf,
  type TimeSchema,
  withResidues,
  ZONE,
} from "@mrpyca/store/archive/internal";
import type { Decisions, Recording } from "../recording.js";
import { parseStamp } from "../table/dates.js";
import { cellText } from "../table/fields.js";
import { Stamp } from "../table/stamp.js";
import { CLOCK_FORMAT } from "../table/time-column.js";
import { type Extras, zoneOf } from "./extras.js";

export function toBatch({ series, decisions }: Pick<Recording, "series" | "decisions">, extras: Extras): Batch {
  const { schema, rows, isFine } = batchOf(series);
  const columns = decisions.columns.map(({ name, role }): Column => {
    if (role === "time") return { role, name };
    return schema.columns.find((column) => column.name === name && column.role !== "time") ?? { role: "text", name };
  });
  const time = schema.time && { ...schema.time, ...styleOf(decisions, extras.example, isFine) };
  const ordered = { ...schema, columns, time };
  const states = cellColumnsOf(schema);
  return {
    schema: ordered,
    isFine,
    rows: {
      ...rows,
      zones: extras.zones,
      channels: channelsOf(ordered).map(({ name }) => ({
        values: series.channels[series.names.indexOf(name)],
        residues: extras.residues.get(name),
      })),
      cells: cellColumnsOf(ordered).map(
        ({ name }) => rows.cells[states.findIndex((state) => state.name === name)] ?? extras.cells.get(name),
      ),
    },
  };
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

/** For a format that is read whole, whose cells have types. */
export async function batchOfRecording(recording: Recording): Promise<Batch> {
  const { series } = recording;
  const table = await recording.select(allRows(series.rows));
  const columns = table.names.map(
    (name) => recording.decisions.columns.find((column) => column.name === name) ?? { name, role: "text" as const },
  );
  const cellsOf = (column: number): unknown[] => table.rows.map((row) => row[column]);
  const residues = columns.flatMap(({ name, role }, column): [string, Float64Array][] => {
    const found =
      role === "channel" && withResidues(series.channels[series.names.indexOf(name)], cellsOf(column)).residues;
    return found ? [[name, found]] : [];
  });
  const carried = columns.flatMap(({ name, role }, column): [string, Cell[]][] =>
    role === "time" || role === "channel" ? [] : [[name, cellsOf(column).map(toCell)]],
  );
  const timeColumns = [...columns.keys()].filter((column) => columns[column].role === "time");
  const written = (row: readonly unknown[]): string => timeColumns.map((column) => cellText(row[column])).join(" ");
  const isDated = recording.decisions.timeFormat?.includes("dates");
  return toBatch(
    { series, decisions: { ...recording.decisions, columns } },
    {
      cells: new Map(carried),
      residues: new Map(residues),
      zones: isDated ? Float64Array.from(table.rows, (row) => zoneIn(written(row))) : undefined,
      example: written(table.rows[0]),
    },
  );
}

function zoneIn(text: string): number {
  const stamp = new Stamp();
  if (text === "") return ZONE.utc;
  return parseStamp(text, stamp) ? zoneOf(stamp, text) : 0;
}

/** A date or nested JSON becomes its text. */
function toCell(cell: unknown): Cell {
  if (cell === null || cell === undefined) return null;
  if (typeof cell === "bigint") return BigInt.asIntN(64, cell) === cell ? cell : String(cell);
  return typeof cell === "object" ? cellText(cell) : (cell as Cell);
}
