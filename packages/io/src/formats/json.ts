// Where the rows are in a JSON document, and how some of them are written back in the same form.
import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { AddedColumn, ReadOptions, Recording } from "../recording.js";
import { fromItems, type Items } from "./json-items.js";
import { isObject, jsonText, parseJson } from "./json-text.js";

const GEOJSON_TYPE = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;
/** A whole value on the first line and another starting on the next, within this many characters, mark JSON Lines. */
const TWO_VALUES = /^\s*[{[].*[}\]]\s*\n\s*[{[]/;
const LONGEST_FIRST_LINE = 2 ** 20;

type List = [key: string, values: unknown[]];

/** Rows as objects, arrays or bare numbers; the same under one key of an object; an object of columns; or GeoJSON. */
export async function readJson(name: string, text: string, options: ReadOptions): Promise<Recording> {
  if (!options.format && TWO_VALUES.test(text.slice(0, LONGEST_FIRST_LINE))) return readJsonLines(name, text, options);
  const document = parseJson(name, text);
  if (isObject(document) && (GEOJSON_TYPE.test(String(document.type)) || options.format === "geojson")) {
    const { readGeoJson } = await import("../geo/geojson.js");
    return readGeoJson(name, document, options);
  }
  const items = Array.isArray(document) ? inArray(document) : inObject(name, isObject(document) ? document : {});
  return fromItems(name, "json", items, options);
}

export function readJsonLines(name: string, text: string, options: ReadOptions): Recording {
  const lines = text
    .split(/\r\n|\n|\r/)
    .map((line, i) => ({ line, number: i + 1 }))
    .filter(({ line }) => line.trim() !== "");
  const rows = lines.map(({ line, number }) => parseJson(`${name} line ${number}`, line));
  const items: Items = {
    rows,
    write(positions, added) {
      const texts = added
        ? itemsAt(rows, positions, added).map(jsonText)
        : positions.map((position) => lines[position].line);
      return texts.map((line) => `${line}\n`).join("");
    },
  };
  return fromItems(name, "jsonl", items, options);
}

function inArray(rows: unknown[]): Items {
  return { rows, write: (positions, added) => `[\n${itemsAt(rows, positions, added).map(jsonText).join(",\n")}\n]\n` };
}

function itemsAt(rows: readonly unknown[], positions: readonly number[], added?: AddedColumn): unknown[] {
  const items = positions.map((position) => rows[position]);
  if (!added) return items;
  return items.map((item, i) =>
    isObject(item) ? { ...item, [added.name]: added.values[i] } : [item, added.values[i]].flat(),
  );
}

function inObject(name: string, document: Record<string, unknown>): Items {
  const lists = Object.entries(document).filter((entry): entry is List => Array.isArray(entry[1]));
  const nested = lists.filter(([, values]) => typeof values[0] === "object" && values[0] !== null);
  if (nested.length === 1) return underOneKey(document, lists, nested[0]);
  if (nested.length === 0 && lists.length > 0) return byColumn(name, document, lists);
  throw new InputError(
    `${name} holds no single table. Expected an array of rows, or an object with an array for each column.`,
  );
}

/** pandas puts the names under `columns`, and a label for each row under `index`. */
function underOneKey(document: object, lists: readonly List[], [rowsKey, rows]: List): Items {
  const names = lists.find(([key]) => key === "columns")?.[1].map(String);
  const perRow = lists.filter(([key, values]) => key === rowsKey || (key === "index" && values.length === rows.length));
  const write: Items["write"] = (positions, added) => {
    const columns = added && names && { columns: [...names, added.name] };
    return withListsCut(document, perRow, positions, { ...columns, [rowsKey]: itemsAt(rows, positions, added) });
  };
  return { rows, names, write };
}

function byColumn(name: string, document: object, lists: readonly List[]): Items {
  const [[firstKey, first]] = lists;
  const uneven = lists.find(([, values]) => values.length !== first.length);
  if (uneven) {
    const [key, values] = uneven;
    throw new InputError(
      `${name}: ${show(key)} has ${values.length} values, but ${show(firstKey)} has ${first.length}.`,
    );
  }
  return {
    rows: first.map((_, row) => lists.map(([, values]) => values[row])),
    names: lists.map(([key]) => key),
    write: (positions, added) =>
      withListsCut(document, lists, positions, added && { [added.name]: Array.from(added.values) }),
  };
}

function withListsCut(
  document: object,
  lists: readonly List[],
  positions: readonly number[],
  changes?: object,
): string {
  const cut = lists.map(([key, values]) => [key, positions.map((position) => values[position])]);
  return `${jsonText({ ...document, ...Object.fromEntries(cut), ...changes })}\n`;
}
