// A short list, such as of periods, with each cell as it was written. Nothing is guessed of its columns.
import { InputError } from "@mrpyca/series";
import { LARGEST_DOCUMENT } from "./limits.js";
import { openInput } from "./open-input.js";
import { readWhole, type Source } from "./source.js";
import type { Cells } from "./table/from-cells.js";
import { decodeDocument } from "./text/decode.js";
import { delimiterOfColumns } from "./text/dialect.js";
import { RecordSplitter } from "./text/records.js";

/** `place` is where a row is in its file, such as `line 4`. */
export type List =
  | { readonly rows: readonly { readonly cells: readonly unknown[]; readonly place: string }[] }
  | { readonly json: unknown };

/** A table has any names as its first row. JSON Lines come as one array. */
export async function readList(given: Source): Promise<List> {
  const { source, format } = await openInput(given, {});
  const { name } = source;
  switch (format) {
    case "csv":
      return splitText(name, (await decodeDocument(source, {})).text);
    case "json":
    case "jsonl":
      return { json: parseJson(name, (await decodeDocument(source, {})).text, format) };
    case "parquet": {
      const { withParquetCells } = await import("./parquet/read-parquet.js");
      return withParquetCells(name, await readWhole(source, LARGEST_DOCUMENT), listOf);
    }
    case "arrow":
    case "feather": {
      const { withArrowCells } = await import("./arrow/read-arrow.js");
      return withArrowCells(name, await readWhole(source, LARGEST_DOCUMENT), (cells, { isWhole }) => {
        if (!isWhole) throw new Error("it lacks the mark that ends a stream, so it may be cut short");
        return listOf(cells);
      });
    }
    case "xlsx": {
      const { cellsOfFirstSheet } = await import("./formats/xlsx.js");
      return listOf(await cellsOfFirstSheet(name, await readWhole(source, LARGEST_DOCUMENT)));
    }
    default:
      throw new InputError(`${name} is a recording in the ${format} format, and no list.`, { file: name });
  }
}

function listOf({ names, count, rowAt }: Cells): List {
  const rows = Array.from({ length: count }, (_, row) => ({ cells: [...rowAt(row)], place: `row ${row + 1}` }));
  const filled = rows.filter(({ cells }) => cells.some((cell) => cell !== null));
  return { rows: names ? [{ cells: names, place: "names" }, ...filled] : filled };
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
  // A pipe has no name that tells the two apart. In one document, a comma stands between two objects.
  return format === "json" && !/\}\s*\n\s*\{/.test(text)
    ? parse(text)
    : text.split("\n").flatMap((own, i) => (own.trim() ? [parse(own, i + 1)] : []));
}

function splitText(file: string, text: string): List {
  const lines = text.replace(/^\ufeff/, "");
  const delimiter = delimiterOfColumns(file, lines);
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
