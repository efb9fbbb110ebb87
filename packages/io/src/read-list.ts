// A short list, such as of periods, with each cell as it was written. Nothing is guessed of its columns.
import { InputError, MrpycaError } from "@mrpyca/series";
import { openInput } from "./open-input.js";
import { readOpened } from "./read.js";
import type { Source } from "./source.js";
import { decodeDocument } from "./text/decode.js";
import { RecordSplitter } from "./text/records.js";

const DELIMITERS = ["\t", ";", ",", "|"];

/** `place` is where a row is in its file, such as `line 4`. */
export type List =
  | { readonly rows: readonly { readonly cells: readonly unknown[]; readonly place: string }[] }
  | { readonly json: unknown };

/** A table has any names as its first row. JSON Lines come as one array. */
export async function readList(given: Source): Promise<List> {
  const opened = await openInput(given, {});
  const { source, format } = opened;
  if (format === "json" || format === "jsonl")
    return { json: parseJson(source.name, (await decodeDocument(source, {})).text, format) };
  if (format === "csv") return splitText(source.name, (await decodeDocument(source, {})).text);
  try {
    const recording = await readOpened({ ...opened, options: { time: "none", by: "none", states: "none" } });
    const { names, rows } = await recording.select(Array.from({ length: recording.series.rows }, (_, row) => row));
    return { rows: [names, ...rows].map((cells, row) => ({ cells, place: row === 0 ? "names" : `row ${row}` })) };
  } catch (error) {
    if (error instanceof MrpycaError && error.code === "NO_ROWS") return { json: [] };
    throw error;
  }
}

function parseJson(file: string, text: string, format: "json" | "jsonl"): unknown {
  const parse = (own: string, line?: number): unknown => {
    try {
      return JSON.parse(own);
    } catch (error) {
      throw new InputError(`${file}${line ? ` line ${line}` : ""} is not JSON: ${(error as Error).message}.`, {
        file,
        line,
      });
    }
  };
  return format === "json"
    ? parse(text)
    : text.split("\n").flatMap((own, i) => (own.trim() ? [parse(own, i + 1)] : []));
}

function splitText(file: string, text: string): List {
  const lines = text.replace(/^\ufeff/, "");
  const [first = ""] = /^[^#\r\n].*$/m.exec(lines) ?? [];
  const delimiter = DELIMITERS.find((own) => first.includes(own)) ?? " ";
  const rows: { cells: string[]; place: string }[] = [];
  const splitter = new RecordSplitter(file, delimiter, (fields) => {
    // A cell that a spreadsheet would run was written after an apostrophe.
    const cells = Array.from({ length: fields.count }, (_, c) =>
      fields
        .cell(c)
        .trim()
        .replace(/^'(?=\s*[=+\-@])/, ""),
    );
    const isComment = cells[0]?.startsWith("#") && (rows.length === 0 || cells.length !== rows[0].cells.length);
    if (!isComment && cells.some((cell) => cell !== "")) rows.push({ cells, place: `line ${fields.line}` });
  });
  splitter.push(lines);
  splitter.end();
  return { rows };
}
