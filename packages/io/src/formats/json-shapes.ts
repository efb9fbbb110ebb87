// The shapes that a table has in JSON, and how some of its rows are written back in the same shape.
import { show } from "@mrpyca/series/internal";
import type { AddedColumn } from "../recording.js";
import { type Decided, decide, type Rule } from "../rules.js";
import { isTyped } from "../table/cell-kinds.js";
import { labelsHoldTime } from "../table/with-index.js";
import { isObject } from "./json-text.js";

type JsonObject = Record<string, unknown>;
type List = [key: string, values: unknown[]];

export interface Shape {
  /** All objects; or arrays and bare values. */
  readonly rows: readonly unknown[];
  /** The columns of rows that are not objects, where the document names them. */
  readonly names?: string[] | undefined;
  /** A label for each row, as a data frame has. */
  readonly index?: readonly unknown[] | undefined;
  /** The keys of an object that the table takes up. Default: all. */
  readonly keys?: readonly string[] | undefined;
  /** Why it cannot be read after all. */
  readonly fault?: string | undefined;
  /** The same value with only these rows. A column can be added only to objects, or where there are `names`. */
  cut(positions: readonly number[], added?: AddedColumn): unknown;
}

const INDEX_KEY = /^(index|t|times?|timestamps?)$/;
/** Rows and keys are judged by this many. */
const JUDGED = 50;

const RULES: readonly Rule<unknown, Shape | null>[] = [
  {
    name: "array of rows",
    evidence: "each item is an object, an array or a number",
    apply: (node) => (Array.isArray(node) && !wrapsTables(node) ? inArray(node) : undefined),
  },
  {
    name: "rows and their names",
    evidence: "an array of arrays has `columns` or an `index` beside it",
    apply: ofObjects(split),
  },
  {
    name: "array for each column",
    evidence: "an object has arrays of values, and none of rows",
    apply: ofObjects(byColumn),
  },
  {
    name: "columns by label",
    evidence: "each column is an object whose keys are times or numbers",
    apply: ofObjects(columnsByLabel),
  },
  { name: "rows by label", evidence: "the keys of an object are times or numbers", apply: ofObjects(rowsByLabel) },
  { name: "none", evidence: "", apply: () => null },
];

export function shapeOf(node: unknown): Decided<Shape | null> {
  return decide("shape", RULES, node);
}

function ofObjects(apply: (node: JsonObject) => Shape | undefined): (node: unknown) => Shape | undefined {
  return (node) => (isObject(node) ? apply(node) : undefined);
}

function isNested(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

/** Whether a number, as such or as text, stands in these values or in their objects. Arrays count only at the top. */
export function holdsNumbers(values: readonly unknown[]): boolean {
  return values.slice(0, JUDGED).some((value) => {
    if (isObject(value)) return holdsNumbers(Object.values(value));
    return typeof value === "number" || typeof value === "bigint" || (typeof value === "string" && isTyped(value));
  });
}

/** As in a query's result, where each item is a series with its labels. */
function wrapsTables(items: readonly unknown[]): boolean {
  const holdsList = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.length > 1 || isNested(value[0])
      : isObject(value) && Object.values(value).some(holdsList);
  const hasOwnNumbers = (item: unknown): boolean =>
    isObject(item) &&
    Object.values(item).some((value) => (isObject(value) ? hasOwnNumbers(value) : typeof value === "number"));
  const judged = items.slice(0, JUDGED);
  return (
    judged.length > 0 &&
    judged.every((item) => isObject(item) && holdsList(item)) &&
    (items.length === 1 || !judged.some(hasOwnNumbers))
  );
}

export function inArray(rows: readonly unknown[]): Shape {
  return { rows, cut: (positions, added) => itemsAt(rows, positions, added) };
}

function itemsAt(rows: readonly unknown[], positions: readonly number[], added?: AddedColumn): unknown[] {
  const items = positions.map((position) => rows[position]);
  if (!added) return items;
  return items.map((item, i) =>
    isObject(item) ? { ...item, [added.name]: added.values[i] } : [item, added.values[i]].flat(),
  );
}

function listsIn(node: JsonObject): List[] {
  return Object.entries(node).filter((entry): entry is List => Array.isArray(entry[1]));
}

function withListsCut(node: JsonObject, lists: readonly List[], positions: readonly number[]): JsonObject {
  const cut = lists.map(([key, values]) => [key, positions.map((position) => values[position])]);
  return { ...node, ...Object.fromEntries(cut) };
}

function split(node: JsonObject): Shape | undefined {
  const lists = listsIn(node);
  const isSeries = Array.isArray(node.data) && Array.isArray(node.index) && "name" in node && !node.columns;
  const found = lists.find(
    ([key, values]) => key !== "columns" && key !== "index" && (isNested(values[0]) || isSeries),
  );
  if (!found) return undefined;
  const [rowsKey, rows] = found;
  const columns = lists.find(([key]) => key === "columns")?.[1];
  const index = lists.find(([key, values]) => INDEX_KEY.test(key) && key !== rowsKey && values.length === rows.length);
  if (!columns && !index) return undefined;
  const names = isSeries
    ? [String(node.name ?? "value")]
    : columns?.map((name) => String(isObject(name) ? (name.name ?? name.text) : name));
  return {
    rows,
    names,
    index: index?.[1],
    keys: [rowsKey, "columns", index?.[0] ?? rowsKey],
    cut: (positions, added) => ({
      ...withListsCut(node, index ? [index] : [], positions),
      ...(added && names && { columns: [...(columns ?? names), added.name] }),
      [rowsKey]: itemsAt(rows, positions, added),
    }),
  };
}

function byColumn(node: JsonObject): Shape | undefined {
  const lists = listsIn(node);
  if (lists.length === 0 || lists.some(([, values]) => isNested(values[0]))) return undefined;
  const [[firstKey, first]] = lists;
  const uneven = lists.find(([, values]) => values.length !== first.length);
  return {
    rows: first.map((_, row) => lists.map(([, values]) => values[row])),
    names: lists.map(([key]) => key),
    keys: lists.map(([key]) => key),
    fault: uneven && `${show(uneven[0])} has ${uneven[1].length} values, but ${show(firstKey)} has ${first.length}`,
    cut: (positions, added) => ({
      ...withListsCut(node, lists, positions),
      ...(added && { [added.name]: Array.from(added.values) }),
    }),
  };
}

function areLabels(keys: readonly string[]): boolean {
  return keys.length > 0 && keys.slice(0, JUDGED).every(isTyped);
}

/** Where columns are numbered too, the rows are the side that holds a time, or else the longer. */
function columnsByLabel(node: JsonObject): Shape | undefined {
  const names = Object.keys(node);
  const columns = Object.values(node);
  if (columns.length === 0 || !columns.every(isObject) || !areLabels(Object.keys(columns[0]))) return undefined;
  const index = [...new Set(columns.flatMap(Object.keys))];
  const isAcross = areLabels(names) && !labelsHoldTime(index) && (labelsHoldTime(names) || names.length > index.length);
  if (isAcross || columns.some((column) => isNested(column[index[0]]))) return undefined;
  return {
    rows: index.map((label) => columns.map((column) => column[label])),
    names,
    index,
    cut(positions, added) {
      const labels = positions.map((position) => index[position]);
      const cut = (column: JsonObject): JsonObject =>
        Object.fromEntries(
          labels.filter((label) => Object.hasOwn(column, label)).map((label) => [label, column[label]]),
        );
      return {
        ...Object.fromEntries(names.map((name, c) => [name, cut(columns[c])])),
        ...(added && { [added.name]: Object.fromEntries(labels.map((label, i) => [label, added.values[i]])) }),
      };
    },
  };
}

function rowsByLabel(node: JsonObject): Shape | undefined {
  const index = Object.keys(node);
  const rows = Object.values(node);
  // Numbered sensors may each have an array of their own.
  if (!areLabels(index) || (Array.isArray(rows[0]) && !labelsHoldTime(index))) return undefined;
  return {
    rows,
    index,
    cut: (positions, added) =>
      Object.fromEntries(itemsAt(rows, positions, added).map((item, i) => [index[positions[i]], item])),
  };
}
