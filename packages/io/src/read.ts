import { InputError } from "@mrpyca/series";
import { detectFormat, HEAD_BYTES } from "./detect-format.js";
import { gunzipped, isGzip } from "./gunzip.js";
import { LARGEST_DOCUMENT, LARGEST_MRP } from "./limits.js";
import { checkReadOptions } from "./read-options.js";
import type { InputFormat, ReadOptions, Recording } from "./recording.js";
import { withKinds } from "./signals/kinds.js";
import { angleWarnings } from "./signals/suggest-angles.js";
import { sortedByTime } from "./sort.js";
import { type Input, readHead, readWhole, type Source, toSource, withProgress } from "./source.js";
import { decodeDocument } from "./text/decode.js";

/** Reads a file of any supported format, gzipped or not. The format is told from the content, then from the name. */
export async function readRecording(input: Input, options: ReadOptions = {}): Promise<Recording> {
  const { source, format, bytes } = await openInput(input, options);
  const read = await readAs(format, source, options);
  const recording = withKinds(options.sort ? sortedByTime(read) : read, options);
  const advice = recording.geometry ? [] : angleWarnings(recording);
  return { ...recording, warnings: [...recording.warnings, ...advice], ...(bytes !== undefined && { bytes }) };
}

export interface OpenInput {
  /** Unzipped. */
  readonly source: Source;
  readonly format: InputFormat;
  readonly head: Uint8Array;
  /** The size as given. */
  readonly bytes: number | undefined;
}

export async function openInput(input: Input, options: ReadOptions): Promise<OpenInput> {
  checkReadOptions(options);
  let source = toSource(input, options.name);
  const bytes = source.size;
  if (options.onProgress) source = withProgress(source, options.onProgress);
  let head = await readHead(source, HEAD_BYTES);
  if (isGzip(head)) {
    source = gunzipped(source);
    head = await readHead(source, HEAD_BYTES);
  }
  if (head.length === 0) throw new InputError(`${source.name} is empty.`);
  return { source, format: options.format ?? detectFormat(source.name, head), head, bytes };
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
      return readJson(name, await decodeDocument(source, options), options);
    }
    case "jsonl": {
      const { readJsonLines } = await import("./formats/json.js");
      return readJsonLines(name, await decodeDocument(source, options), options);
    }
    case "gpx": {
      const { readGpx } = await import("./geo/gpx.js");
      return readGpx(name, await decodeDocument(source, options), options);
    }
    case "parquet": {
      const { readParquet } = await import("./formats/parquet.js");
      return readParquet(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "xlsx": {
      const { readXlsx } = await import("./formats/xlsx.js");
      return readXlsx(name, await readWhole(source, LARGEST_DOCUMENT), options);
    }
    case "mrp": {
      const { readMrp } = await import("./formats/mrp.js");
      return readMrp(name, await readWhole(source, LARGEST_MRP), options);
    }
  }
}
