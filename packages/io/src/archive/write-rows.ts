// The rows of an archive in any format that is written. Only a map is built whole.
import { InputError, OptionError, type Series } from "@mrpyca/series";
import { allRows } from "@mrpyca/series/internal";
import { batchOf, type Cell, joinRows, type Rows, sliceRows, toSeries } from "@mrpyca/store/archive/internal";
import { ROWS_PER_CHUNK } from "../limits.js";
import type { OutputFormat, Table } from "../recording.js";
import { writeLine } from "../text/write-text.js";
import { writeMap, writeTableAs } from "../write.js";
import { type TableColumn, tableColumns, tableOfRows } from "./columns.js";
import type { Unpacking } from "./unpack.js";

/** A series is turned into cells so many rows at a time. */
const ROWS_PER_PART = 2 ** 16;

export async function* writeUnpacked(given: Unpacking, format: OutputFormat): AsyncIterable<string | Uint8Array> {
  let isEmpty = true;
  const batches = async function* (): AsyncIterable<Rows> {
    for await (const rows of given.batches()) {
      isEmpty = false;
      yield rows;
    }
  };
  for await (const chunk of writeRows({ ...given, batches }, format)) {
    if (!isEmpty) yield chunk;
  }
  if (isEmpty && format !== "gpx" && format !== "geojson")
    yield* writeTableAs({ names: given.columns.map(({ name }) => name), rows: [] }, format);
}

export function writeSeriesAs(series: Series, format: OutputFormat): AsyncIterable<string | Uint8Array> {
  const { schema, rows, isFine } = batchOf(series);
  async function* batches(): AsyncIterable<Rows> {
    for (let first = 0; first < rows.count; first += ROWS_PER_PART)
      yield sliceRows(rows, first, Math.min(rows.count, first + ROWS_PER_PART));
  }
  return writeRows(
    { file: { name: "The series", schema, root: { isFine } }, columns: schema.columns, count: 0, batches },
    format,
  );
}

async function* writeRows(unpacking: Unpacking, format: OutputFormat): AsyncIterable<string | Uint8Array> {
  if (format === "csv" || format === "tsv") {
    yield* writeText(unpacking, format === "csv" ? "," : "\t");
  } else if (format === "json" || format === "jsonl") {
    const { writeJsonParts } = await import("../formats/write-json.js");
    yield* writeJsonParts(tablesOf(unpacking), format);
  } else if (format === "parquet") {
    const { writeParquetParts } = await import("../parquet/write-parquet.js");
    yield* writeParquetParts(() => tablesOf(unpacking));
  } else {
    yield await mapOf(unpacking, format);
  }
}

async function* tablesOf({ file, columns, batches }: Unpacking): AsyncIterable<Table> {
  for await (const rows of batches()) yield tableOfRows(rows, file.schema, file.root.isFine, columns);
}

async function* writeText({ file, columns: wanted, batches }: Unpacking, delimiter: string): AsyncIterable<string> {
  let opening = `${
    writeLine(
      wanted.map(({ name }) => name),
      delimiter,
    ) || '""'
  }\n`;
  for await (const rows of batches()) {
    const spellers = tableColumns(rows, file.schema, file.root.isFine, wanted).map((column) =>
      spellerOf(column, delimiter),
    );
    for (let first = 0; first < rows.count; first += ROWS_PER_CHUNK) {
      yield opening + linesOf(spellers, first, Math.min(rows.count, first + ROWS_PER_CHUNK), delimiter);
      opening = "";
    }
  }
}

type Speller = (row: number) => string;

function linesOf(spellers: readonly Speller[], first: number, stop: number, delimiter: string): string {
  let text = "";
  for (let row = first; row < stop; row++) {
    let line = spellers[0](row);
    for (let column = 1; column < spellers.length; column++) line += delimiter + spellers[column](row);
    // An empty line would not be a row.
    text += `${line || '""'}\n`;
  }
  return text;
}

function spellerOf({ cellAt, isText }: TableColumn, delimiter: string): Speller {
  let last: Cell = null;
  let text = "";
  return (row) => {
    const cell = cellAt(row);
    if (Object.is(cell, last)) return text;
    last = cell;
    text = typeof cell === "number" ? numberText(cell) : String(cell ?? "");
    if (isText && typeof cell === "string") text = writeLine([cell], delimiter);
    return text;
  };
}

function numberText(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return Object.is(value, -0) ? "-0" : String(value);
}

async function mapOf({ file, columns, batches }: Unpacking, format: "gpx" | "geojson"): Promise<string> {
  const parts: Rows[] = [];
  for await (const rows of batches()) parts.push(rows);
  if (parts.length === 0)
    throw new InputError(`${file.name} has no rows in that range to make a map of.`, {
      code: "NO_ROWS",
      file: file.name,
    });
  const rows = joinRows(parts);
  const { schema, root, name } = file;
  const channels = [...rows.channels.keys()].filter((c) => rows.channels[c]);
  const stateless = { ...schema, columns: schema.columns.filter(({ role }) => role !== "state") };
  if (channels.length === 0) throw new OptionError(`Writing ${format} takes columns named lon and lat.`);
  const series = toSeries(rows, stateless, root.isFine, channels);
  return writeMap({ name, series }, allRows(rows.count), tableOfRows(rows, schema, root.isFine, columns), format);
}
