// The result of a query to a database of time series: an array of series, each with its labels and its rows. They are read as groups.
import type { AddedColumn, Recording, Ruling } from "../recording.js";
import { afterRulings } from "../rules.js";
import { uniqueNames } from "../table/column-names.js";
import type { TableOptions } from "../table/known-table.js";
import { flatten, fromItems } from "./json-items.js";
import type { JsonTable } from "./json-tables.js";
import { documentText, isObject, replacedAt } from "./json-text.js";

const AS_GROUPS: Ruling = { stage: "table", rule: "series", evidence: "each item of an array has a table of one form" };

/** A series' labels by name. */
type Labels = ReadonlyMap<string, string>;

/** Undefined unless the tables are the same part of each item of one array. One alone counts only for an archive that has its labels. */
export function readSeries(
  name: string,
  document: unknown,
  tables: readonly JsonTable[],
  options: TableOptions,
): Recording | undefined {
  const depth = depthOfItems(document, tables);
  if (depth === undefined || options.table !== undefined || !areOfOneForm(tables)) return undefined;
  const labels = withNumbersIfAlike(tables.map(({ path }) => labelsOf(valueAt(document, path.slice(0, depth)))));
  const keys = [...new Set(labels.flatMap((own) => [...own.keys()]))];
  const own = tables[0].shape.names ?? Array<string>(widthOf(tables[0])).fill("");
  const names = namesOfLabels(keys, isObject(tables[0].shape.rows[0]) ? Object.keys(tables[0].shape.rows[0]) : own);
  if (tables.length === 1 && !names.some((label) => options.known?.names.has(label))) return undefined;

  const rows = tables.flatMap(({ shape }, t) => {
    const cells = keys.map((key) => labels[t].get(key) ?? null);
    const named = Object.fromEntries(names.map((label, i) => [label, cells[i]]));
    return shape.rows.map((row) => (isObject(row) ? { ...row, ...named } : [...cellsOf(row, own.length), ...cells]));
  });
  const index = tables[0].shape.index && tables.flatMap(({ shape }) => shape.index ?? []);
  const write = (positions: readonly number[], added?: AddedColumn): string =>
    documentText(withOnly(document, tables, positions, added));
  const telling = names.filter((_, i) => new Set(labels.map((each) => each.get(keys[i]))).size > 1);
  const by = options.by ?? (options.known?.states === undefined ? telling : undefined);
  const time = options.time ?? timeOfLongest(name, tables, options);
  const items = { rows, names: [...own, ...names], index, write };
  return afterRulings([AS_GROUPS, tables[0].ruling], fromItems(name, "json", items, { ...options, by, time }));
}

function valueAt(document: unknown, path: readonly string[]): unknown {
  return path.reduce((node, key) => (node as Record<string, unknown>)[key], document);
}

/** How much of each path leads to its item. The paths may differ only there. */
function depthOfItems(document: unknown, tables: readonly JsonTable[]): number | undefined {
  const [{ path }] = tables;
  const differs = path.findIndex((key, i) => tables.some((table) => table.path[i] !== key));
  const isInArray = (i: number): boolean => Array.isArray(valueAt(document, path.slice(0, i)));
  const at = tables.length > 1 ? differs : path.findLastIndex((_, i) => isInArray(i));
  const rests = new Set(tables.map((table) => JSON.stringify(table.path.toSpliced(at, 1))));
  return at >= 0 && isInArray(at) && rests.size === 1 ? at + 1 : undefined;
}

function widthOf({ shape }: JsonTable): number {
  return [shape.rows[0]].flat().length;
}

function cellsOf(row: unknown, width: number): unknown[] {
  const cells = Array.isArray(row) ? row : [row];
  return Array.from({ length: width }, (_, column) => cells[column] ?? null);
}

/** Rows that are arrays must all be as wide, since labels go behind them. */
function areOfOneForm(tables: readonly JsonTable[]): boolean {
  const formOf = (table: JsonTable): string => {
    const { rows, names, index } = table.shape;
    return JSON.stringify([isObject(rows[0]) ? Object.keys(rows[0]).sort() : widthOf(table), names, !index]);
  };
  const isEven = (table: JsonTable): boolean =>
    table.shape.rows.every((row) => !Array.isArray(row) || row.length <= (table.shape.names?.length ?? widthOf(table)));
  return new Set(tables.map(formOf)).size === 1 && tables.every((table) => !table.shape.fault && isEven(table));
}

/** Its members that are text. Numbers beside a series are more often its count or its step. */
function labelsOf(item: unknown): Labels {
  const members = isObject(item) ? [...flatten(item)] : [];
  return new Map(members.filter((member): member is [string, string] => typeof member[1] === "string"));
}

function withNumbersIfAlike(labels: readonly Labels[]): readonly Labels[] {
  const areDistinct = new Set(labels.map((own) => JSON.stringify([...own].sort()))).size === labels.length;
  return areDistinct ? labels : labels.map((own, i) => new Map([...own, ["series", `series ${i + 1}`]]));
}

/** `metric.host` is `host`, if no other name ends so. */
function namesOfLabels(keys: readonly string[], taken: readonly string[]): string[] {
  const ends = keys.map((key) => key.slice(key.lastIndexOf(".") + 1));
  const short = ends.map((end, i) => (ends.indexOf(end) === ends.lastIndexOf(end) ? end : keys[i]));
  return uniqueNames([...taken, ...short]).slice(taken.length);
}

/** Time starts again with each series, so it is looked for in one. Undefined where it is no column, or the archive knows it. */
function timeOfLongest(name: string, tables: readonly JsonTable[], options: TableOptions): string | undefined {
  const { shape } = tables.reduce((longest, each) => (each.rows > longest.rows ? each : longest));
  if (shape.index || options.known?.time !== undefined) return undefined;
  const { timeFormat, dateOrder, timeUnit, year, missing, skipBadRows } = options;
  const asked = { timeFormat, dateOrder, timeUnit, year, missing, skipBadRows };
  const { columns } = fromItems(name, "json", { ...shape, write: () => "" }, asked).decisions;
  return columns.flatMap((column) => (column.role === "time" ? column.name : [])).join() || undefined;
}

/** The document with only these rows, which count through all the series. */
function withOnly(
  document: unknown,
  tables: readonly JsonTable[],
  positions: readonly number[],
  added: AddedColumn | undefined,
): unknown {
  const places = tables.flatMap((table) => table.shape.rows.map((_, row) => ({ table, row })));
  const kept = new Map(tables.map((table): [JsonTable, number[]] => [table, []]));
  for (const [i, position] of positions.entries()) kept.get(places[position].table)?.push(i);
  return tables.reduce((whole, table) => {
    const own = kept.get(table) ?? [];
    const rows = own.map((i) => places[positions[i]].row);
    const column = added && { name: added.name, values: own.map((i) => added.values[i]) };
    return replacedAt(whole, table.path, table.shape.cut(rows, column));
  }, document);
}
