// A batch in the columns of an archive. They are matched by name, whatever their order and whatever each was taken for.
import { InputError, type Labels } from "@mrpyca/series";
import { labelsOf, show } from "@mrpyca/series/internal";
import { type Batch, cellsOf, keysOf, withResidues } from "../batch.js";
import { groupColumns } from "../read/to-series.js";
import { type Cell, type ChannelColumns, cellAt, type Rows, wordsOf } from "../rows.js";
import { type Channel, type Column, cellColumnsOf, channelsOf, isDated, namesOf, type Schema } from "../schema.js";
import { type Converted, convertTimes, countAlike, describeTime } from "./convert-times.js";
import type { GroupTable } from "./group-table.js";

/** Of a batch's source and of the archive, for messages. */
export interface Names {
  readonly source: string;
  readonly archive: string;
}

/** A column of a batch. Those of groups are taken apart only if they are asked for. */
export interface Given {
  readonly column: Column;
  values(): ChannelColumns | Cell[];
}

export function refusal({ source, archive }: Names, cause: string): InputError {
  return new InputError(`${source} does not suit ${archive}: ${cause}.`, { code: "SCHEMA_MISMATCH", file: source });
}

/** A column that the batch lacks is empty, and one that the archive lacks is left out. */
export function conform(batch: Batch, target: Schema, names: Names, groups?: GroupTable): Batch {
  const { schema, rows } = batch;
  if (schema === target) return batch;
  const { clock, isFine } = timesIn(batch, target, names);
  const given = columnsOf(batch);
  const find = ({ name, role }: Column): Given | undefined => {
    const alike = given.get(name);
    return alike?.find(({ column }) => column.role === role) ?? alike?.[0];
  };
  const by = target.columns.filter(({ role }) => role === "group");
  const hasKeys = namesOf(schema, "group").join("\n") === by.map(({ name }) => name).join("\n") && !by.some(isNumbered);
  return {
    ...batch,
    schema: target,
    isFine,
    rows: {
      ...rows,
      ...clock,
      channels: channelsOf(target).map((channel) => toChannel(find(channel), channel, rows.count, names)),
      cells: cellColumnsOf(target).map((column) => toCells(find(column), column, rows.count)),
      groups: hasKeys
        ? rows.groups
        : keysIn(by.map((column, g) => asStored(toLabels(find(column), column, rows.count), column, g, groups))),
    },
  };
}

/** For a writer whose columns are fixed. */
export function checkSameColumns(given: Schema, stored: Schema, names: Names): void {
  const [own, fixed] = [given, stored].map(({ columns }) =>
    columns.filter(({ role }) => role !== "time").map(({ name }) => name),
  );
  const lacking = fixed.find((name) => !own.includes(name));
  if (lacking !== undefined) throw refusal(names, `it has no column ${show(lacking)}`);
  const further = own.find((name) => !fixed.includes(name));
  if (further !== undefined) throw refusal(names, `the archive has no column ${show(further)}`);
}

export function checkSameKindOfTime(given: Schema, stored: Schema, names: Names): void {
  if (!given.time === !stored.time && isDated(given) === isDated(stored)) return;
  throw refusal(
    names,
    `it has ${describeTime(given.time)}, and the archive has ${stored.time ? describeTime(stored.time) : "no times"}`,
  );
}

function timesIn(batch: Batch, target: Schema, names: Names): Converted {
  checkSameKindOfTime(batch.schema, target, names);
  if (!target.time || countAlike(batch.schema.time, target.time)) return { clock: {}, isFine: batch.isFine };
  const converted = convertTimes(batch, target.time);
  if (!("unfit" in converted)) return converted;
  throw refusal(
    names,
    `its time ${converted.unfit} cannot be held exactly among the archive's ${describeTime(target.time)}`,
  );
}

/** By name. A series may have a channel and a state of one name. */
export function columnsOf({ schema, rows }: Batch): Map<string, Given[]> {
  let groups: Labels[] | undefined;
  const groupAt = (g: number): Cell[] => {
    groups ??= groupColumns(rows, schema);
    return cellsOf(groups[g]);
  };
  const all: Given[] = [
    ...channelsOf(schema).map((column, c) => ({ column, values: () => rows.channels[c] as ChannelColumns })),
    ...cellColumnsOf(schema).map((column, c) => ({ column, values: () => rows.cells[c] as Cell[] })),
    ...schema.columns.filter(({ role }) => role === "group").map((column, g) => ({ column, values: () => groupAt(g) })),
  ];
  const byName = new Map<string, Given[]>();
  for (const given of all) byName.set(given.column.name, [...(byName.get(given.column.name) ?? []), given]);
  return byName;
}

function toChannel(
  given: Given | undefined,
  { name, kind, unit }: Channel,
  count: number,
  names: Names,
): ChannelColumns {
  if (!given || (given.column.contents === "nothing" && given.column.role !== "channel")) {
    return { values: new Float64Array(count).fill(Number.NaN) };
  }
  const { unit: own = "" } = given.column as Partial<Channel>;
  if (own && unit && own !== unit)
    throw refusal(names, `${show(name)} is in ${own}, and in the archive it is in ${unit}`);
  const numberOf = (cell: Cell): number => {
    if (cell === null) return Number.NaN;
    if (!Number.isNaN(Number(cell))) return Number(cell);
    throw refusal(names, `${show(cell)} is not a number, as the archive's ${show(name)} must be`);
  };
  const values = given.values();
  const column = Array.isArray(values) ? withResidues(Float64Array.from(values, numberOf), values) : values;
  if (kind.log && column.values.some((value) => value <= 0)) {
    throw refusal(names, `${show(name)} is on a log scale, so it must stay above 0`);
  }
  return column;
}

function cellsIn(given: Given | undefined, count: number): Cell[] {
  const values = given?.values() ?? new Array<Cell>(count).fill(null);
  return Array.isArray(values)
    ? values
    : (values.spellings ?? Array.from(values.values, (_, row) => cellAt(values, row)));
}

function toCells(given: Given | undefined, column: Column, count: number): Cell[] {
  const isAsGiven = column.role === "text" || given?.column.role === "state";
  return isAsGiven ? cellsIn(given, count) : cellsOf(toLabels(given, column, count));
}

function toLabels(given: Given | undefined, { name }: Column, count: number): Labels {
  const labels = labelsOf(name, cellsIn(given, count));
  // The words of groups and states have no padding, which text keeps.
  const mayBePadded = given?.column.role === "text" || given?.column.role === "channel";
  return mayBePadded ? respelled(labels, (word) => word.trim()) : labels;
}

export function respelled({ name, words, codes }: Labels, respell: (word: string) => string): Labels {
  const distinct = labelsOf(name, words.map(respell));
  return {
    ...distinct,
    codes: distinct.words.length === words.length ? codes : codes.map((code) => distinct.codes[code]),
  };
}

/** A group column whose first rows were read as numbers, and so have lost any zeros in front. */
function isNumbered({ role, contents }: Column): boolean {
  return role === "group" && contents === "numbers";
}

/** There `0042` joins the group `42`, if the archive has that. `position` is among the group columns. */
function asStored(labels: Labels, column: Column, position: number, groups: GroupTable | undefined): Labels {
  if (!isNumbered(column) || !groups) return labels;
  const stored = new Set(groups.entries.map(({ key }) => wordsOf(key)?.[position]));
  return respelled(labels, (word) => {
    const plain = word.replace(/^0+(?=\d+$)/, "");
    return stored.has(plain) && !stored.has(word) ? plain : word;
  });
}

function keysIn(by: readonly Labels[]): Rows["groups"] {
  return by.length > 0 ? keysOf(by) : undefined;
}
