import { OptionError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { LARGEST_DOCUMENT, LARGEST_MRP } from "./limits.js";
import { type OpenInput, openInput } from "./open-input.js";
import type { InputFormat, ReadOptions, Recording } from "./recording.js";
import { afterRulings, afterWarnings } from "./rules.js";
import { withKinds } from "./signals/kinds.js";
import { angleWarnings } from "./signals/suggest-angles.js";
import { sortedByTime } from "./sort.js";
import { type Input, readWhole, type Source } from "./source.js";
import { decodeDocument } from "./text/decode.js";

const WITH_TABLES: readonly InputFormat[] = ["csv", "json", "xlsx"];

/**
 * Reads a file of any supported format, zipped or not. The format is told from the content, then from the name.
 * @example
 * ```js
 * import { readRecording } from "@mrpyca/io";
 *
 * const { series } = await readRecording("Zeit;Temp\n13.03.2024 09:00;20,5\n13.03.2024 09:10;21\n");
 * console.log(series.names[0], series.channels[0].join(" ")); // Temp 20.5 21
 * ```
 */
export async function readRecording(input: Input, options: ReadOptions = {}): Promise<Recording> {
  return readOpened(await openInput(input, options));
}

export async function readOpened({ source, format, ruling, bytes, options }: OpenInput): Promise<Recording> {
  if (!WITH_TABLES.includes(format) && !["1", "none"].includes(String(options.table ?? 1))) {
    throw new OptionError(`${source.name} has one table, so there is none for ${showOption("table")} to choose.`, {
      option: "table",
    });
  }
  const read = afterRulings([ruling], await readAs(format, source, options));
  const recording = withKinds(options.sort ? sortedByTime(read) : read, options);
  const advice = recording.geometry ? [] : angleWarnings(recording);
  return { ...recording, warnings: [...recording.warnings, ...advice], ...(bytes !== undefined && { bytes }) };
}

/** Each format's code, and the library behind it, loads on first use. */
async function readAs(format: InputFormat, source: Source, options: ReadOptions): Promise<Recording> {
  const { name } = source;
  switch (format) {
    case "csv": {
      const { readText } = await import("./text/read-text.js");
      return readText(source, options);
    }
    case "json":
    case "geojson": {
      const { readJson } = await import("./formats/json.js");
      return readDocument(source, options, readJson);
    }
    case "jsonl": {
      const { readJsonLines } = await import("./formats/json.js");
      return readDocument(source, options, readJsonLines);
    }
    case "gpx": {
      const { readGpx } = await import("./geo/gpx.js");
      return readDocument(source, options, readGpx);
    }
    case "parquet": {
      const { readParquet } = await import("./parquet/read-parquet.js");
      return readParquet(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "arrow":
    case "feather": {
      const { readArrow } = await import("./arrow/read-arrow.js");
      return readArrow(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "xlsx": {
      const { readXlsx } = await import("./formats/xlsx.js");
      return readXlsx(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "npy": {
      const { readNpy } = await import("./npy/read-npy.js");
      return readNpy(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "mrp": {
      const { readMrp } = await import("./formats/mrp.js");
      return readMrp(name, await readWhole(source, LARGEST_MRP), options);
    }
  }
}

async function readDocument(
  source: Source,
  options: ReadOptions,
  read: (name: string, text: string, options: ReadOptions) => Recording | Promise<Recording>,
): Promise<Recording> {
  const { text, warnings } = await decodeDocument(source, options);
  return afterWarnings(warnings, await read(source.name, text, options));
}
