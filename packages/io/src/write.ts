import { OptionError } from "@mrpyca/series";
import { checkChoice, checkOptionNames, checkRows, checkSeries, show } from "@mrpyca/series/internal";
import type { AddedColumn, Decisions, OutputFormat, Recording, Table } from "./recording.js";
import { isRowName, rowColumnName } from "./signals/positions.js";
import { tableWith } from "./table/with-column.js";
import { isTypedFormat, writeTyped } from "./typed/write-typed.js";

/** Options of {@link writeRecording}. */
export interface WriteOptions {
  /** Default: the format that was read, or CSV for a workbook or a .mrp file. */
  format?: OutputFormat | undefined;
  /** Adds a last column `row` with each row's number. In a file with no time, it is read back as the time. */
  rowColumn?: boolean | undefined;
}

export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  "csv",
  "tsv",
  "json",
  "jsonl",
  "parquet",
  "arrow",
  "feather",
  "geojson",
  "gpx",
];

/** By Arrow's own convention, .arrow is its file and .arrows its stream. */
const BY_OTHER_EXTENSION = new Map<string, OutputFormat>([
  ["ndjson", "jsonl"],
  ["arrow", "feather"],
  ["arrows", "arrow"],
]);

/** The output format that a file name's extension stands for, if any. */
export function formatOfName(name: string): OutputFormat | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  return BY_OTHER_EXTENSION.get(extension ?? "") ?? OUTPUT_FORMATS.find((format) => format === extension);
}

/**
 * The given rows of a recording, with all their columns, as the chunks of a file. In the format that was read, rows
 * stay as they were written. Text is UTF-8.
 * @example
 * ```js
 * import { readRecording, writeRecording } from "@mrpyca/io";
 *
 * const recording = await readRecording("t,temp\n0,20.50\n10,21.00\n20,21.50\n");
 * let text = "";
 * for await (const chunk of writeRecording(recording, [0, 2])) text += new TextDecoder().decode(chunk);
 * console.log(JSON.stringify(text)); // "t,temp\n0,20.50\n20,21.50\n"
 * ```
 */
export async function* writeRecording(
  recording: Recording,
  rows: ArrayLike<number>,
  options: WriteOptions = {},
): AsyncIterable<Uint8Array> {
  checkSeries(recording?.series, "recording's series");
  checkOptionNames(options, ["format", "rowColumn"]);
  const kept = checkRows("rows", rows, recording.series.rows);
  const format = checkChoice("format", options.format ?? defaultFormat(recording.decisions), OUTPUT_FORMATS);
  const added = options.rowColumn ? rowColumnOf(recording, kept, format) : undefined;
  const select = async (): Promise<Table> => tableWith(await recording.select(kept), added);
  const asRead = isAsRead(format, recording.decisions);
  const excerpt = asRead ? (recording.excerpt?.(kept, added) ?? recording.binaryExcerpt?.(kept, added)) : undefined;
  yield* encoded(excerpt ?? convert(recording, kept, await select(), format));
}

/** Text as UTF-8. */
export async function* encoded(
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): AsyncIterable<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const chunk of chunks) yield typeof chunk === "string" ? encoder.encode(chunk) : chunk;
}

/** Undefined if the file's time is such a column already. */
function rowColumnOf({ decisions }: Recording, rows: Uint32Array, format: OutputFormat): AddedColumn | undefined {
  const asMap = format === "gpx" || format === "geojson" || (format === "json" && decisions.format === "geojson");
  if (asMap) throw new OptionError(`A map has no place for a column of rows. Write csv, not ${show(format)}.`);
  const { columns } = decisions;
  if (columns.some(({ name, role }) => role === "time" && isRowName(name))) return undefined;
  return { name: rowColumnName(columns.map(({ name }) => name)), values: rows };
}

function defaultFormat({ format }: Decisions): OutputFormat {
  return format === "xlsx" || format === "npy" || format === "mrp" ? "csv" : format;
}

function isAsRead(wanted: OutputFormat, { format, delimiter }: Decisions): boolean {
  if (wanted === "tsv") return delimiter === "\t";
  return wanted === format || (wanted === "json" && format === "geojson");
}

async function* convert(
  recording: Recording,
  rows: Uint32Array,
  table: Table,
  format: OutputFormat,
): AsyncIterable<string | Uint8Array> {
  if (format === "gpx" || format === "geojson") yield await writeMap(recording, rows, table, format);
  else yield* writeTableAs(table, format, recording.columnTypes);
}

export async function* writeTableAs(
  table: Table,
  format: Exclude<OutputFormat, "gpx" | "geojson">,
  columnTypes?: Recording["columnTypes"],
): AsyncIterable<string | Uint8Array> {
  if (isTypedFormat(format)) {
    const { typedTableOf } = await import("./typed/from-table.js");
    yield* writeTyped(format, (storable) => typedTableOf(table, columnTypes, storable));
  } else if (format === "json" || format === "jsonl") {
    const { writeJson } = await import("./formats/write-json.js");
    yield* writeJson(table, format);
  } else {
    const { writeTable } = await import("./text/write-text.js");
    yield* writeTable(table, format === "csv" ? "," : "\t");
  }
}

export async function writeMap(
  recording: Pick<Recording, "name" | "series" | "geometry">,
  rows: Uint32Array,
  table: Table,
  format: "gpx" | "geojson",
): Promise<string> {
  const { toTrack, writeGeoJson, writeGpx } = await import("./geo/write-track.js");
  const track = toTrack(recording, rows, table);
  if (!track) {
    throw new OptionError(`Writing ${format} takes columns named lon and lat, which ${recording.name} lacks.`);
  }
  return format === "gpx" ? writeGpx(track) : writeGeoJson(track);
}
