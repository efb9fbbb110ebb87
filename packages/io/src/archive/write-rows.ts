// The rows of an archive in any format that is written. Only a map is built whole.

import { InputError, OptionError } from "@mrpyca/series";
import { allRows } from "@mrpyca/series/internal";
import { joinRows, type Rows, toSeries } from "@mrpyca/store/archive/internal";
import type { OutputFormat, Table } from "../recording.js";
import { isTypedFormat, writeTyped } from "../typed/write-typed.js";
import { writeMap, writeTableAs } from "../write.js";
import { tableOfRows } from "./columns.js";
import type { Unpacking } from "./unpack.js";
import { writeDelimited } from "./write-delimited.js";

export async function* writeUnpacked(given: Unpacking, format: OutputFormat): AsyncIterable<string | Uint8Array> {
  if (isTypedFormat(format)) {
    const { typedTableOfArchive } = await import("../typed/from-archive.js");
    return yield* writeTyped(format, (storable) => typedTableOfArchive(given, storable));
  }
  if (format === "gpx" || format === "geojson") return yield await mapOf(given, format);
  let isEmpty = true;
  const batches = async function* (): AsyncIterable<Rows> {
    for await (const rows of given.batches()) {
      isEmpty = false;
      yield rows;
    }
  };
  for await (const chunk of writeAsText({ ...given, batches }, format)) {
    if (!isEmpty) yield chunk;
  }
  if (isEmpty) yield* writeTableAs({ names: given.columns.map(({ name }) => name), rows: [] }, format);
}

async function* writeAsText(
  unpacking: Unpacking,
  format: "csv" | "tsv" | "json" | "jsonl",
): AsyncIterable<string | Uint8Array> {
  if (format === "csv" || format === "tsv") return yield* writeDelimited(unpacking, format === "csv" ? "," : "\t");
  const { writeJsonParts } = await import("../formats/write-json.js");
  yield* writeJsonParts(tablesOf(unpacking), format);
}

async function* tablesOf({ file, columns, batches }: Unpacking): AsyncIterable<Table> {
  for await (const rows of batches()) yield tableOfRows(rows, file.schema, file.root.isFine, columns);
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
