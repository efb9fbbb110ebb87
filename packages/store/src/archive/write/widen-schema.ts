// The schema that holds an archive's rows and a batch too.
import { show, showList, showOption } from "@mrpyca/series/internal";
import type { Batch } from "../batch.js";
import { hasExtremes } from "../rows.js";
import {
  type Channel,
  type Column,
  channelsOf,
  isChannel,
  isSameSchema,
  MOST_COLUMNS,
  type Schema,
  type TimeSchema,
} from "../schema.js";
import { checkSameKindOfTime, columnsOf, type Given, type Names, refusal } from "./conform.js";
import { convertTimes, countAlike, finerThan } from "./convert-times.js";

/** New columns come last. Returns `stored` itself if nothing changes. */
export function widenSchema(stored: Schema, batch: Batch, names: Names): Schema {
  checkSameKindOfTime(batch.schema, stored, names);
  const given = columnsOf(batch);
  checkSharesChannel(stored, given, names);
  const known = new Set(stored.columns.filter(({ role }) => role !== "time").map(({ name }) => name));
  const own = (column: Column): Given | undefined => given.get(column.name)?.find((each) => each.column === column);
  const added = batch.schema.columns.filter(({ role, name }) => role !== "time" && !known.has(name));
  const taken = added.find(({ name }) => stored.columns.some((column) => column.name === name));
  if (taken) throw refusal(names, `${show(taken.name)} is not its time, and in the archive it is`);
  const columns = [
    ...stored.columns.map((column) =>
      column.role === "time" ? column : widenColumn(column, given.get(column.name)?.[0]),
    ),
    ...added.map((column) => widenColumn(column, own(column))),
  ];
  if (columns.length > MOST_COLUMNS) throw refusal(names, `together they have over ${MOST_COLUMNS} columns`);
  const widened = { ...stored, columns, time: stored.time && timeFor(stored.time, batch) };
  return isSameSchema(widened, stored) ? stored : widened;
}

/** In a table of states alone, those stand in for channels. */
function checkSharesChannel(stored: Schema, given: ReadonlyMap<string, unknown>, names: Names): void {
  const role = channelsOf(stored).length > 0 ? "channel" : "state";
  const own = stored.columns.filter((column) => column.role === role);
  if (own.some(({ name }) => given.has(name))) return;
  const listed = own.map(({ name }) => show(name));
  const others = own.length > 1 ? `, nor ${showList(listed.slice(1))}` : "";
  throw refusal(
    names,
    `it has no column ${listed[0]}${others}, so they share no ${role}. If one was renamed, give ${showOption("rename", "NEW=OLD")}`,
  );
}

function widenColumn(stored: Column, given: Given | undefined): Column {
  if (!given) return stored;
  const column = stored.contents === "nothing" && hasValues(given) ? withRoleOf(given.column, stored) : stored;
  if (!isChannel(column) || column.hasExtremes || !isChannel(given.column)) return column;
  const values = given.values();
  const marked: Channel = { ...column, hasExtremes: true };
  return !Array.isArray(values) && hasExtremes(values) ? marked : column;
}

function hasValues({ column, values }: Given): boolean {
  const own = values();
  if (Array.isArray(own)) return column.contents !== "nothing";
  return own.values.some((value) => !Number.isNaN(value)) || hasExtremes(own);
}

/** The first values of a column give it its role. */
function withRoleOf(given: Column, stored: Column): Column {
  if (isChannel(given) && isChannel(stored)) return { ...stored, contents: undefined };
  return { ...given, added: stored.added, ...(isChannel(given) && { contents: undefined }) };
}

function timeFor(stored: TimeSchema, batch: Batch): TimeSchema {
  if (countAlike(stored, batch.schema.time) || !("unfit" in convertTimes(batch, stored))) return stored;
  return finerThan(stored) ?? stored;
}
