import { OptionError } from "@mrpyca/series";
import { checkChoice, checkOptionNames, checkRows, checkSeries } from "@mrpyca/series/internal";
import type { Decisions, OutputFormat, Recording } from "./recording.js";

/** Options of {@link writeRecording}. */
export interface WriteOptions {
  /** Default: the format that was read, or CSV for a workbook or a .mrp file. */
  format?: OutputFormat | undefined;
}

export const OUTPUT_FORMATS: readonly OutputFormat[] = ["csv", "tsv", "json", "jsonl", "parquet", "geojson", "gpx"];

/** The output format that a file name's extension stands for, if any. */
export function formatOfName(name: string): OutputFormat | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  return extension === "ndjson" ? "jsonl" : OUTPUT_FORMATS.find((format) => format === extension);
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
  const format = checkChoice("format", options.format ?? defaultFormat(recording.decisions), OUTPUT_FORMATS);
  if (format === "parquet") {
    const { writeParquet } = await import("./formats/write-parquet.js");
    yield writeParquet(await recording.select(kept));
    return;
  }
  const excerpt = isAsRead(format, recording.decisions) ? recording.excerpt?.(kept) : undefined;
  const encoder = new TextEncoder();
  for await (const text of excerpt ?? (await convert(recording, kept, format))) yield encoder.encode(text);
}

function defaultFormat({ format }: Decisions): OutputFormat {
  return format === "xlsx" || format === "mrp" ? "csv" : format;
}

function isAsRead(wanted: OutputFormat, { format, delimiter }: Decisions): boolean {
  if (wanted === "tsv") return delimiter === "\t";
  return wanted === format || (wanted === "json" && format === "geojson");
}

async function convert(recording: Recording, rows: Uint32Array, format: OutputFormat): Promise<Iterable<string>> {
  const table = await recording.select(rows);
  if (format === "json" || format === "jsonl") {
    const { writeJson } = await import("./formats/write-json.js");
    return writeJson(table, format);
  }
  if (format === "csv" || format === "tsv") {
    const { writeTable } = await import("./text/write-text.js");
    return writeTable(table, format === "csv" ? "," : "\t");
  }
  const { toTrack, writeGeoJson, writeGpx } = await import("./geo/write-track.js");
  const track = toTrack(recording, rows, table);
  if (!track) {
    throw new OptionError(`Writing ${format} takes columns named lon and lat, which ${recording.name} lacks.`);
  }
  return [format === "gpx" ? writeGpx(track) : writeGeoJson(track)];
}
