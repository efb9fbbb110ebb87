import { ROWS_PER_CHUNK } from "../limits.js";
import type { Table } from "../recording.js";
import { jsonText } from "./json-text.js";

const PUNCTUATION = {
  json: { open: "[\n", between: ",\n", close: "\n]\n" },
  jsonl: { open: "", between: "\n", close: "\n" },
};

/** Each row as an object, on a line of its own. */
export function* writeJson({ names, rows }: Table, format: "json" | "jsonl"): Iterable<string> {
  const { open, between, close } = PUNCTUATION[format];
  const keys = names.map(jsonText);
  const lineOf = (row: readonly unknown[]): string =>
    `{${keys.map((key, column) => `${key}:${jsonText(row[column] ?? null)}`).join(",")}}`;
  for (let first = 0; first < rows.length; first += ROWS_PER_CHUNK) {
    const lines = rows.slice(first, first + ROWS_PER_CHUNK).map(lineOf);
    yield (first > 0 ? between : open) + lines.join(between);
  }
  yield rows.length > 0 ? close : open + close;
}
