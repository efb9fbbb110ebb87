// A batch in the columns of an archive. They are matched by name, whatever their order and whatever each was taken for.
import { InputError, type Labels } from "@mrpyca/series";
import { LARGEST_VALUE, labelsOf, show } from "@mrpyca/series/internal";
import { type Batch, cellsOf, keysOf, withResidues } from "../batch.js";
import { groupColumns } from "../read/to-series.js";
import { type Cell, type ChannelColumns, cellAt, type Rows } from "../rows.js";
import {
  type Channel,
  type Column,
  cellColumnsOf,
  channelsOf,
  namesOf,
  type Schema,
  type TimeSchema,
} from "../schema.js";

type Given = ChannelColumns | Cell[];

/** `names` are those of the batch's source and of the archive, for messages. */
export function conform({ schema, rows }: Batch, target: Schema, names: { source: string; archive: string }): Rows {
  const refuse = (cause: string): never => {
    throw new InputError(`${names.source} does not suit ${names.archive}: ${cause}.`);
  };
  if (describeTime(schema.time) !== describeTime(target.time)) {
    refuse(`it has ${describeTime(schema.time)}, and the archive has ${describeTime(target.time)}`);
  }
  const given = columnsOf(schema, rows);
  const take = ({ name, role }: Column): Given => {
    const own = given.findIndex(([column]) => column.name === name && column.role === role);
    const index = own >= 0 ? own : given.findIndex(([column]) => column.name === name);
    if (index < 0)
      return role === "text" ? new Array<Cell>(rows.count).fill(null) : refuse(`it has no column ${show(name)}`);
    const [[source, column]] = given.splice(index, 1);
    const { unit = "" } = source as Partial<Channel>;
    const stored = channelsOf(target).find((channel) => channel.name === name)?.unit;
    if (unit && stored && unit !== stored) refuse(`${show(name)} is in ${unit}, and in the archive it is in ${stored}`);
    // The words of groups and states have no padding, which text keeps.
    return source.role === "text" && role !== "text" ? toCells(column).map(trimmed) : column;
  };
  const channels = channelsOf(target).map((channel) => toChannel(take(channel), channel, refuse));
  const cells = cellColumnsOf(target).map((column) => toCells(take(column)));
  const by = namesOf(target, "group").map((name) => toLabels(name, take({ name, role: "group" })));
  if (given.length > 0) refuse(`the archive has no column ${show(given[0][0].name)}`);
  return { ...rows, channels, cells, groups: by.length > 0 ? keysOf(by) : undefined };
}

function describeTime(time: TimeSchema | undefined): string {
  if (!time) return "no times";
  const kind = time.isWide ? "bigint times" : "times";
  if (time.unit === "ms" && !time.isWide) return "dates";
  return time.unit ? `${kind} in ${time.unit} since 1970` : `${kind} that are not dates`;
}

function columnsOf(schema: Schema, rows: Rows): [Column, Given][] {
  return [
    ...channelsOf(schema).map((channel, c): [Column, Given] => [channel, rows.channels[c] as ChannelColumns]),
    ...cellColumnsOf(schema).map((column, c): [Column, Given] => [column, rows.cells[c] as Cell[]]),
    ...groupColumns(rows, schema).map((labels): [Column, Given] => [
      { role: "group", name: labels.name },
      cellsOf(labels),
    ]),
  ];
}

function toChannel(given: Given, { name, kind }: Channel, refuse: (cause: string) => never): ChannelColumns {
  const numberOf = (cell: Cell): number => {
    const value = cell === null ? Number.NaN : Number(cell);
    return cell === null || Math.abs(value) <= LARGEST_VALUE
      ? value
      : refuse(`${show(cell)} is not a number, as the archive's ${show(name)} must be`);
  };
  const column = Array.isArray(given) ? withResidues(Float64Array.from(given, numberOf), given) : given;
  if (kind.log && column.values.some((value) => value <= 0))
    refuse(`${show(name)} is on a log scale, so it must stay above 0`);
  return column;
}

function toCells(given: Given): Cell[] {
  return Array.isArray(given) ? given : Array.from(given.values, (_, row) => cellAt(given, row));
}

function trimmed(cell: Cell): Cell {
  return typeof cell === "string" ? cell.trim() || null : cell;
}

function toLabels(name: string, given: Given): Labels {
  return labelsOf(
    name,
    toCells(given).map((cell) => String(cell ?? "")),
  );
}
