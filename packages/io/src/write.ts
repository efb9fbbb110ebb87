import { OptionError } from "@mrpyca/series";
import { checkChoice, checkOptionNames, checkRows, checkSeries } from "@mrpyca/series/internal";
import type { OutputFormat, Recording } from "./recording.js";

/** Options of {@link writeRecording}. */
export interface WriteOptions {
  /** Default: the format that was read, or CSV for a workbook or a .mrp file. */
  format?: OutputFormat | undefined;
}

const FORMATS: readonly OutputFormat[] = ["csv", "tsv", "json", "jsonl", "parquet", "geojson", "gpx"];

/** The output format that a file name's extension stands for, if any. */
export function formatOfName(name: string): OutputFormat | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  return extension === "ndjson" ? "jsonl" : FORMATS.find((format) => format === extension);
}

/**
 * The given rows of a recording, with all their columns, as the chunks of a file. In the format that was read, rows
 * stay as they were written. Text is UTF-8.
 */
export async function* writeRecording(
  recording: Recording,
  rows: ArrayLike<number>,
  options: WriteOptions = {},
): AsyncIterable<Uint8Array> {
  checkSeries(recording?.series, "recording's series");
  checkOptionNames(options, ["format"]);
  const kept = checkRows("rows", rows, recording.series.rows);
  const { format: read, delimiter } = recording.decisions;
  const format = checkChoice("format", options.format ?? (read === "xlsx" || read === "mrp" ? "csv" : read), FORMATS);
  const asRead = format === "tsv" ? delimiter === "\t" : format === read || (format === "json" && read === "geojson");
  if (format === "parquet") {
    yield (await import("./formats/parquet.js")).writeParquet(await recording.select(kept));
    return;
  }
  const encoder = new TextEncoder();
  const texts = asRead && recording.excerpt ? recording.excerpt(kept) : await convert(recording, kept, format);
  for await (const text of texts) yield encoder.encode(text);
}

async function convert(recording: Recording, rows: Uint32Array, format: OutputFormat): Promise<Iterable<string>> {
  const table = await recording.select(rows);
  if (format === "json" || format === "jsonl") return (await import("./formats/json.js")).writeJson(table, format);
  if (format === "csv" || format === "tsv") {
    return (await import("./text/write-text.js")).writeTable(table, format === "csv" ? "," : "\t");
  }
  const { toTrack, writeGeoJson, writeGpx } = await import("./geo/write-track.js");
  const track = toTrack(recording, rows, table);
  if (!track)
    throw new OptionError(`Writing ${format} takes columns named lon and lat, which ${recording.name} lacks.`);
  return [format === "gpx" ? writeGpx(track) : writeGeoJson(track)];
}
