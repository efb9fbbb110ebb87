import { ROWS_PER_CHUNK } from "../limits.js";
import type { Table } from "../recording.js";
import { jsonText } from "./json-text.js";

const PUNCTUATION = {
  json: { open: "[\n", between: ",\n", close: "\n]\n" },
  jsonl: { open: "", between: "\n", close: "\n" },
};

/** Each row as an object, on a line of its own. */
export function* writeJson(table: Table, format: "json" | "jsonl"): Iterable<string> {
  const { open, close } = PUNCTUATION[format];
  yield* objectsOf(table, format, true);
  yield table.rows.length > 0 ? close : open + close;
}

/** The same for a table that comes in parts, none of them empty. */
export async function* writeJsonParts(parts: AsyncIterable<Table>, format: "json" | "jsonl"): AsyncIterable<string> {
  let isFirst = true;
  for await (const part of parts) {
    yield* objectsOf(part, format, isFirst);
    isFirst = false;
  }
  yield PUNCTUATION[format].close;
}

function* objectsOf({ names, rows }: Table, format: "json" | "jsonl", isFirst: boolean): Iterable<string> {
  const { open, between } = PUNCTUATION[format];
  const keys = names.map(jsonText);
  const lineOf = (row: readonly unknown[]): string =>
    `{${keys.map((key, column) => `${key}:${jsonText(row[column] ?? null)}`).join(",")}}`;
  for (let first = 0; first < rows.length; first += ROWS_PER_CHUNK) {
    const lines = rows.slice(first, first + ROWS_PER_CHUNK).map(lineOf);
    yield (isFirst && first === 0 ? open : between) + lines.join(between);
  }
}
