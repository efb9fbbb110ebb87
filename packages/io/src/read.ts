import { InputError, OptionError } from "@mrpyca/series";
import { checkChoice, checkCount, checkOptionNames, show } from "@mrpyca/series/internal";
import { LARGEST_DOCUMENT } from "./limits.js";
import type { InputFormat, ReadOptions, Recording } from "./recording.js";
import { sortedByTime } from "./sort.js";
import { gunzipped, type Input, readHead, readWhole, type Source, toSource, withProgress } from "./source.js";
import { decodeDocument, decodeStart } from "./text/decode.js";

/** Each format's code, and the library behind it, loads on first use. */
const READERS: Record<InputFormat, (source: Source, options: ReadOptions) => Promise<Recording>> = {
  csv: async (source, options) => (await import("./text/read-text.js")).readText(source, options),
  json: async (source, options) =>
    (await import("./formats/json.js")).readJson(source.name, await decodeDocument(source, options), options),
  geojson: (source, options) => READERS.json(source, options),
  jsonl: async (source, options) =>
    (await import("./formats/json.js")).readJsonLines(source.name, await decodeDocument(source, options), options),
  gpx: async (source, options) =>
    (await import("./geo/gpx.js")).readGpx(source.name, await decodeDocument(source, options), options),
  parquet: async (source, options) =>
    (await import("./formats/parquet.js")).readParquet(source.name, await readWhole(source, LARGEST_DOCUMENT), options),
  xlsx: async (source, options) =>
    (await import("./formats/xlsx.js")).readXlsx(source.name, await readWhole(source, LARGEST_DOCUMENT), options),
  mrp: async (source, options) =>
    (await import("./mrp/recording.js")).readMrp(source.name, await readWhole(source, 2 ** 32 - 2), options),
};

/** Reads a file of any supported format, gzipped or not. The format is told from the content, then from the name. */
export async function readRecording(input: Input, options: ReadOptions = {}): Promise<Recording> {
  checkReadOptions(options);
  let source = toSource(input, options.name);
  if (options.onProgress) source = withProgress(source, options.onProgress);
  let head = await readHead(source, HEAD_BYTES);
  if (head[0] === 0x1f && head[1] === 0x8b) {
    source = gunzipped(source);
    head = await readHead(source, HEAD_BYTES);
  }
  if (head.length === 0) throw new InputError(`${source.name} is empty.`);
  const recording = await READERS[options.format ?? detectFormat(source.name, head)](source, options);
  return options.sort ? sortedByTime(recording) : recording;
}

const HEAD_BYTES = 4096;

function detectFormat(name: string, head: Uint8Array): InputFormat {
  const magic = String.fromCharCode(...head.subarray(0, 4));
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase();
  if (magic === "\x89MRP" || extension === "mrp") return "mrp";
  if (magic === "PAR1" && head[4] === 0x15) return "parquet";
  if (magic === "PK\x03\x04") return "xlsx";
  if (magic === "\xd0\xcf\x11\xe0") {
    throw new InputError(`${name} is an old or encrypted Excel workbook. Save it as .xlsx or CSV.`);
  }
  if (extension === "parquet" || extension === "gpx" || extension === "geojson") return extension;
  if (extension === "jsonl" || extension === "ndjson") return "jsonl";
  const text = decodeStart(head.subarray(0, HEAD_BYTES)).trimStart();
  if (/^<(\?xml|!--|gpx)/.test(text)) return "gpx";
  return extension === "json" || /^(\{\s*["}]|\[\s*([[{\]]|-?\d[^\]]*,))/.test(text) ? "json" : "csv";
}

const TEXT_OPTIONS = ["name", "time", "encoding", "delimiter", "sheet"] as const;
const OTHER_OPTIONS = ["format", "columns", "missing", "decimal", "header", "dateOrder", "timeUnit", "skipBadRows"];

export function checkReadOptions(options: ReadOptions): void {
  checkOptionNames(options, [...TEXT_OPTIONS, ...OTHER_OPTIONS, "sort", "onProgress"]);
  for (const name of TEXT_OPTIONS) {
    const value = options[name] ?? "";
    if (typeof value !== "string") throw new OptionError(`${name} must be text, but is ${show(value)}.`);
  }
  for (const name of ["columns", "missing"] as const) {
    const value = options[name] ?? [];
    if (!Array.isArray(value)) throw new OptionError(`${name} must be an array, but is ${show(value)}.`);
  }
  if (!/^[^"\r\n]$/.test(options.delimiter ?? ",")) {
    throw new OptionError(`delimiter must be one character other than a quote, but is ${show(options.delimiter)}.`);
  }
  checkChoice("format", options.format ?? "csv", Object.keys(READERS));
  checkChoice("decimal", options.decimal ?? ".", [".", ","]);
  checkChoice("dateOrder", options.dateOrder ?? "dmy", ["dmy", "mdy", "ymd"]);
  checkChoice("timeUnit", options.timeUnit ?? "s", ["elapsed", "s", "ms", "us", "ns", "serial"]);
  checkCount("header", options.header ?? 0, 0);
}
