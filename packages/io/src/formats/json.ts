import { InputError } from "@mrpyca/series";
import { chooseTable } from "../choose-table.js";
import type { Recording } from "../recording.js";
import { afterRulings, afterWarnings } from "../rules.js";
import type { TableOptions } from "../table/known-table.js";
import { fromItems, type Items } from "./json-items.js";
import { readSeries } from "./json-series.js";
import { inArray } from "./json-shapes.js";
import { findJsonTables } from "./json-tables.js";
import { documentText, isObject, jsonText, parseJson, replacedAt } from "./json-text.js";

const GEOJSON_TYPE = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;
/** A whole value on the first line and another starting on the next, within this many characters, mark JSON Lines. */
const TWO_VALUES = /^\s*[{[].*[}\]]\s*\n\s*[{[]/;
const LONGEST_FIRST_LINE = 2 ** 20;

/** A table of any shape, anywhere in the document; or GeoJSON. */
export async function readJson(name: string, text: string, options: TableOptions): Promise<Recording> {
  if (!options.format && TWO_VALUES.test(text.slice(0, LONGEST_FIRST_LINE))) return readJsonLines(name, text, options);
  const warnings = new Set<string>();
  const document = parseJson(name, text, options.isForArchive ? undefined : warnings);
  if (isObject(document) && (GEOJSON_TYPE.test(String(document.type)) || options.format === "geojson")) {
    const { readGeoJson } = await import("../geo/geojson.js");
    return afterWarnings(warnings, readGeoJson(name, document, options));
  }
  const { all, tables } = findJsonTables(name, document);
  const asGroups = readSeries(name, document, all, options) ?? readSeries(name, document, tables, options);
  if (asGroups) return afterWarnings(warnings, asGroups);
  const choice = chooseTable(name, tables, options.table);
  const { shape, path, ruling } = choice.table;
  if (shape.fault) throw new InputError(`${name}: ${shape.fault}.`, { file: name });
  const write: Items["write"] = (positions, added) =>
    documentText(replacedAt(document, path, shape.cut(positions, added)));
  const recording = fromItems(name, "json", { ...shape, write }, options);
  return afterWarnings([...warnings, ...choice.warnings], afterRulings([...choice.rulings, ruling], recording));
}

export function readJsonLines(name: string, text: string, options: TableOptions): Recording {
  const lines = text
    .split(/\r\n|\n|\r/)
    .map((line, i) => ({ line, number: i + 1 }))
    .filter(({ line }) => line.trim() !== "");
  const warnings = new Set<string>();
  const { rows, cut } = inArray(
    lines.map(({ line, number }) => parseJson(name, line, options.isForArchive ? undefined : warnings, number)),
  );
  const write: Items["write"] = (positions, added) => {
    const texts = added ? (cut(positions, added) as unknown[]).map(jsonText) : positions.map((at) => lines[at].line);
    return texts.map((line) => `${line}\n`).join("");
  };
  return afterWarnings(warnings, fromItems(name, "jsonl", { rows, write }, options));
}
