import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { ReadOptions, Recording, Table } from "../recording.js";
import { checkTableSize, fromCells } from "../table/from-cells.js";
import { isObject, jsonText, parseJson } from "./json-text.js";

const GEOJSON_TYPE = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

/** Rows as objects, arrays or bare numbers; the same under one key of an object; an object of columns; or GeoJSON. */
export async function readJson(name: string, text: string, options: ReadOptions): Promise<Recording> {
  if (!options.format && /^\s*[{[].*[}\]]\s*\n\s*[{[]/.test(text.slice(0, 2 ** 20)))
    return readJsonLines(name, text, options);
  const document = parseJson(name, text);
  if (isObject(document) && (GEOJSON_TYPE.test(String(document.type)) || options.format === "geojson")) {
    return (await import("../geo/geojson.js")).readGeoJson(name, document, options);
  }
  if (Array.isArray(document))
    return fromItems(name, "json", document, options, (items) => `[\n${items.map(jsonText).join(",\n")}\n]\n`);

  const lists = Object.entries(isObject(document) ? document : {}).filter(([, value]) => Array.isArray(value)) as [
    string,
    unknown[],
  ][];
  const nested = lists.filter(([, list]) => typeof list[0] === "object" && list[0] !== null);
  const withLists = (changed: [string, unknown][]): string =>
    `${jsonText({ ...(document as object), ...Object.fromEntries(changed) })}\n`;
  if (nested.length === 1) {
    const [[key, items]] = nested;
    const names = lists.find(([other]) => other === "columns")?.[1].map(String);
    const parallel = lists.filter(
      ([other, list]) => other === key || (other === "index" && list.length === items.length),
    );
    return fromItems(
      name,
      "json",
      items,
      options,
      (_, rows) => withLists(parallel.map(([k, list]) => [k, rows.map((row) => list[row])])),
      names,
    );
  }
  if (lists.length === 0 || nested.length > 1) {
    throw new InputError(
      `${name} holds no single table. Expected an array of rows, or an object with an array for each column.`,
    );
  }
  const [[firstName, first]] = lists;
  const uneven = lists.find(([, list]) => list.length !== first.length);
  if (uneven) {
    throw new InputError(
      `${name}: ${show(uneven[0])} has ${uneven[1].length} values, but ${show(firstName)} has ${first.length}.`,
    );
  }
  const items = first.map((_, row) => lists.map(([, list]) => list[row]));
  const write: Write = (_, rows) => withLists(lists.map(([key, list]) => [key, rows.map((row) => list[row])]));
  return fromItems(
    name,
    "json",
    items,
    options,
    write,
    lists.map(([key]) => key),
  );
}

export function readJsonLines(name: string, text: string, options: ReadOptions): Recording {
  const lines = text
    .split(/\r\n|\n|\r/)
    .map((line, i) => ({ line, number: i + 1 }))
    .filter(({ line }) => line.trim() !== "");
  const items = lines.map(({ line, number }) => parseJson(`${name} line ${number}`, line));
  return fromItems(name, "jsonl", items, options, (_, rows) => rows.map((row) => `${lines[row].line}\n`).join(""));
}

type Write = (items: unknown[], positions: number[]) => string;

function fromItems(
  name: string,
  format: "json" | "jsonl",
  items: unknown[],
  options: ReadOptions,
  write: Write,
  given?: string[],
): Recording {
  const records = items.map((item) => (isObject(item) ? flatten(item) : undefined));
  const keys = new Set<string>();
  let width = 1;
  items.forEach((item, i) => {
    if (!records[i] !== !records[0])
      throw new InputError(`${name} row ${i + 1} is ${show(item)}, unlike the first row.`);
    for (const key of records[i]?.keys() ?? []) keys.add(key);
    width = Math.max(width, keys.size, Array.isArray(item) ? item.length : 1);
  });
  checkTableSize(name, items.length, width);
  const headed =
    !given &&
    Array.isArray(items[0]) &&
    items.length > 1 &&
    items[0].every((cell) => typeof cell === "string") &&
    !Array.prototype.every.call(items[1] ?? [], (cell) => typeof cell === "string");
  const names = records[0] ? [...keys] : (given ?? (headed ? undefined : Array<string>(width).fill("")));
  const rows = items.map((item, i) =>
    records[i] ? (names as string[]).map((key) => records[i]?.get(key)) : Array.isArray(item) ? item : [item],
  );
  const { recording, positionOf } = fromCells(name, format, { names, rows }, options);
  return {
    ...recording,
    async *excerpt(kept) {
      const positions = [...(headed ? [0] : []), ...Array.from(kept, positionOf)];
      yield write(
        positions.map((position) => items[position]),
        positions,
      );
    },
  };
}

/** `{ accel: { x: 1 } }` has the column `accel.x`. */
function flatten(item: Record<string, unknown>, prefix = "", into = new Map<string, unknown>()): Map<string, unknown> {
  for (const [key, value] of Object.entries(item)) {
    if (isObject(value)) flatten(value, `${prefix}${key}.`, into);
    else into.set(prefix + key, value);
  }
  return into;
}

export function* writeJson({ names, rows }: Table, format: "json" | "jsonl"): Iterable<string> {
  const keys = names.map(jsonText);
  const lines = rows.map(
    (row) => `{${keys.map((key, column) => `${key}:${jsonText(row[column] ?? null)}`).join(",")}}`,
  );
  const [open, between, close] = format === "json" ? ["[\n", ",\n", "\n]\n"] : ["", "\n", "\n"];
  for (let first = 0; first < lines.length; first += 4096)
    yield (first > 0 ? between : open) + lines.slice(first, first + 4096).join(between);
  yield lines.length > 0 ? close : open + close;
}
