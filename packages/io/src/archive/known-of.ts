// An archive's schema as what the reader knows of its next table.
import { type Column, channelsOf, namesOf, type Reading, type Schema } from "@mrpyca/store/archive/internal";
import type { ReadOptions, TimeUnit } from "../recording.js";
import type { KnownColumn, KnownTable, TableOptions } from "../table/known-table.js";
import type { Rename } from "./renames.js";

export type Role = Exclude<Column["role"], "time">;

/** Roles by name, which hold whatever a table's own rows suggest. */
export type Roles = ReadonlyMap<string, Role>;

export interface Knowledge {
  /** Undefined before an archive's first table. */
  readonly schema: Schema | undefined;
  readonly reading: Reading | undefined;
  readonly roles: Roles;
  readonly renames: readonly Rename[];
  readonly latest: number | undefined;
}

export function knownOf({ schema, reading = {}, roles, renames, latest }: Knowledge): KnownTable {
  const stored = schema?.columns.filter(({ role }) => role !== "time") ?? [];
  const columns = new Map<string, KnownColumn>();
  for (const column of stored.filter(({ contents }) => contents !== "nothing"))
    columns.set(column.name, knownAs(column));
  for (const [name, role] of roles) columns.set(name, role === "channel" ? role : "words");
  const states = schema && channelsOf(schema).length === 0 ? namesOf(schema, "state") : [];
  const { decimal: mark, delimiter, dateOrder, missing = [] } = reading;
  const known: KnownTable = {
    columns,
    names: new Set([...stored.map(({ name }) => name), ...columns.keys()]),
    states: schema || roles.size > 0 ? states : undefined,
    time: schema && timeOf(schema, reading),
    rate: reading.rate,
    decimal: mark && { mark, delimiter },
    dateOrder,
    missing,
    latest,
  };
  return renames.reduce((all, rename) => withAlias(all, known, rename), known);
}

/** What `stored` knows of a column, under the table's name for it too. */
function withAlias(all: KnownTable, stored: KnownTable, [given, own]: Rename): KnownTable {
  const columns = new Map(all.columns);
  const known = stored.columns.get(own);
  if (known) columns.set(given, known);
  else columns.delete(given);
  const words = stored.missing
    .filter((word) => word.startsWith(`${own}=`))
    .map((word) => given + word.slice(own.length));
  return {
    ...all,
    columns,
    names: stored.names.has(own) ? new Set([...all.names, given]) : all.names,
    states: all.states?.includes(own) ? [...all.states, given] : all.states,
    missing: [...all.missing, ...words],
  };
}

/** What a table is read with: the user's options, and what the archive knows. */
export function forArchive(stated: ReadOptions, known: KnownTable): TableOptions {
  const missing = [...known.missing, ...(stated.missing ?? [])];
  return { ...stated, missing: missing.length > 0 ? missing : undefined, known, isForArchive: true };
}

function knownAs({ role, contents }: Column): KnownColumn {
  if (role === "channel") return role;
  if (role !== "text") return "words";
  if (contents === undefined) return "either";
  return contents === "numbers" ? contents : "words";
}

function timeOf(schema: Schema, reading: Reading): KnownTable["time"] {
  const { time } = schema;
  if (!time) return "none";
  const units: Partial<Record<typeof time.style, TimeUnit>> = { seconds: "s", number: time.unit ?? "elapsed" };
  return {
    columns: reading.time ?? (namesOf(schema, "time").join() || time.name),
    format: reading.timeFormat,
    unit: reading.isSerial ? "serial" : units[time.style],
  };
}
