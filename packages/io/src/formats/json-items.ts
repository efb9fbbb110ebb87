// From the rows of a JSON document, whatever their kind, to a recording.
import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { AddedColumn, ReadOptions, Recording } from "../recording.js";
import { type Cells, cellsIn, checkTableSize, fromCells } from "../table/from-cells.js";
import { tableWith } from "../table/with-column.js";
import { withIndex } from "../table/with-index.js";
import type { Shape } from "./json-shapes.js";
import { isObject } from "./json-text.js";
import { writeJson } from "./write-json.js";

export interface Items extends Pick<Shape, "rows" | "names" | "index"> {
  /** The document again, with only these rows. A column can be added only to objects, or where there are `names`. */
  write(positions: readonly number[], added?: AddedColumn): string;
}

export function fromItems(name: string, format: "json" | "jsonl", items: Items, options: ReadOptions): Recording {
  const { rows } = items;
  const odd = rows.findIndex((row) => isObject(row) !== isObject(rows[0]));
  if (odd >= 0)
    throw new InputError(`${name} row ${odd + 1} is ${show(rows[odd])}, unlike the first row.`, { file: name });

  const cells = isObject(rows[0])
    ? cellsOfObjects(name, rows as Record<string, unknown>[])
    : cellsOfArrays(name, items);
  // A table's number was for the document.
  const indexed = withIndex(name, cells, items.index, { ...options, table: undefined });
  const { recording, positionOf } = fromCells(name, format, indexed.table, indexed.options);
  const { rules: given = [] } = recording.decisions;
  const rules = given.map((ruling) => (ruling.stage === "time" ? (indexed.ruling ?? ruling) : ruling));
  const headerRow = cells.names ? [] : [0];
  return {
    ...recording,
    decisions: { ...recording.decisions, rules },
    async *excerpt(kept, added) {
      const hasNames = isObject(rows[0]) || items.names !== undefined;
      if (added && !hasNames) yield* writeJson(tableWith(await recording.select(kept), added), format);
      else yield items.write([...headerRow, ...Array.from(kept, positionOf)], added);
    },
  };
}

function cellsOfObjects(name: string, objects: readonly Record<string, unknown>[]): Cells {
  const records = objects.map((object) => flatten(object));
  const keys = new Set<string>();
  for (const record of records) {
    for (const key of record.keys()) keys.add(key);
  }
  checkTableSize(name, records.length, Math.max(1, keys.size));
  const names = [...keys];
  return cellsIn(
    names,
    records.map((record) => names.map((key) => record.get(key))),
  );
}

function cellsOfArrays(name: string, { rows: given, names }: Items): Cells {
  const rows = given.map((row) => (Array.isArray(row) ? row : [row]));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  checkTableSize(name, rows.length, width);
  if (names) return cellsIn(names, rows);
  return cellsIn(startsWithNames(given) ? undefined : Array<string>(width).fill(""), rows);
}

/** Whether the first row is all text and the second is not. */
function startsWithNames([first, second]: readonly unknown[]): boolean {
  const isText = (cell: unknown): boolean => typeof cell === "string";
  return Array.isArray(first) && first.every(isText) && Array.isArray(second) && !second.every(isText);
}

/** `{ accel: { x: 1 } }` has the column `accel.x`. */
export function flatten(
  item: Record<string, unknown>,
  prefix = "",
  into: Map<string, unknown> = new Map(),
): Map<string, unknown> {
  for (const [key, value] of Object.entries(item)) {
    if (isObject(value)) flatten(value, `${prefix}${key}.`, into);
    else into.set(prefix + key, value);
  }
  return into;
}
