// An output holds what its name says, or it is refused.

import { formatOfName, type OutputFormat } from "@mrpyca/io";
import { OptionError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";

const CONTENTS = {
  table: "a table: .csv, .tsv, .json, .jsonl, .parquet or .arrow",
  mrp: "a .mrp file",
  svg: "an .svg picture",
};
type Content = keyof typeof CONTENTS;

/** Formats that nothing here writes. Any other extension says nothing, as .dat and .out do not. */
const FOREIGN =
  /\.(png|jpe?g|gif|webp|bmp|tiff?|pdf|e?ps|html?|xlsx?|ods|zip|bz2|xz|zst|7z|tar|tgz|h5|hdf5?|nc|mat|npy|npz|edf|tdms|wav|sqlite|kml|shp)$/i;

/** The name that tells an output's format. */
export function withoutGz(output: string): string {
  return output.replace(/\.gz$/i, "");
}

/** The format that was asked for, or else that of the name. Arrow goes into a file that is named so as a file, and not as a stream. */
export function formatFor(asked: OutputFormat | undefined, path: string | undefined): OutputFormat | undefined {
  const named = formatOfName(withoutGz(path ?? ""));
  return asked === "arrow" && named === "feather" ? named : (asked ?? named);
}

export function isNamedAsRecording(path: string): boolean {
  return hasUsualEnding(path) || /\.(arrows?|feather|npy)(\.gz)?$/i.test(path);
}

/** The endings that are taken from any folder. One more would change what a released run reads. */
export function hasUsualEnding(path: string): boolean {
  return /\.(csv|tsv|txt|dat|log|json|jsonl|ndjson|parquet|xlsx|geojson|gpx|mrp)(\.gz)?$/i.test(path);
}

export function checkPlotName(path: string | undefined): void {
  checkOutputName(showOption("plot"), path, "svg");
}

export function checkOutputName(writer: string, path: string | undefined, content: Content): void {
  const named = contentNamed(withoutGz(path ?? ""));
  if (named === undefined || named === content) return;
  const hint = named === "mrp" && content === "table" ? ' Use "mrpyca pack" for a .mrp file.' : "";
  throw new OptionError(`${writer} cannot write ${path}. It writes ${CONTENTS[content]}.${hint}`, {
    option: content === "svg" ? "plot" : "output",
    file: path,
  });
}

function contentNamed(name: string): Content | "foreign" | undefined {
  if (formatOfName(name)) return "table";
  if (/\.svgz?$/i.test(name)) return "svg";
  if (/\.mrp$/i.test(name)) return "mrp";
  return FOREIGN.test(name) ? "foreign" : undefined;
}
