// Tables and series that were never a file, as one.
import type { Series } from "@mrpyca/series";
import { checkChoice, checkOptionNames } from "@mrpyca/series/internal";
import type { OutputFormat, Table } from "./recording.js";
import { encoded, OUTPUT_FORMATS, writeTableAs } from "./write.js";

const TABLE_FORMATS = ["csv", "tsv", "json", "jsonl", "parquet", "arrow", "feather"] as const;

/**
 * A series as the chunks of a file, with its time, groups, channels and states. Default: CSV.
 * @example
 * ```js
 * import { writeSeries } from "@mrpyca/io";
 * import { createSeries } from "@mrpyca/series";
 *
 * let text = "";
 * const series = createSeries({ channels: { temp: [20, 21] }, time: [0, 60] });
 * for await (const chunk of writeSeries(series)) text += new TextDecoder().decode(chunk);
 * console.log(JSON.stringify(text)); // "time,temp\n0,20\n60,21\n"
 * ```
 */
export async function* writeSeries(
  series: Series,
  options: { format?: OutputFormat | undefined } = {},
): AsyncIterable<Uint8Array> {
  checkOptionNames(options, ["format"]);
  const format = checkChoice("format", options.format ?? "csv", OUTPUT_FORMATS);
  const [{ writeUnpacked }, { unpackingOf }] = await Promise.all([
    import("./archive/write-rows.js"),
    import("./archive/series-unpacking.js"),
  ]);
  yield* encoded(writeUnpacked(unpackingOf(series).unpacking, format));
}

/** Cells by row as the chunks of a file. Default: CSV. */
export async function* writeTable(
  table: Table,
  options: { format?: Exclude<OutputFormat, "gpx" | "geojson"> | undefined } = {},
): AsyncIterable<Uint8Array> {
  checkOptionNames(options, ["format"]);
  yield* encoded(writeTableAs(table, checkChoice("format", options.format ?? "csv", TABLE_FORMATS)));
}
