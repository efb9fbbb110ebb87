import { basename } from "node:path";
import { Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { formatOfName, type OutputFormat, type Recording, writeRecording } from "@mrpyca/io";
import { type Approximation, OptionError } from "@mrpyca/series";
import { methodNamed, runMethod } from "../../methods.js";
import { DEFAULT_SEGMENTS, toRequest } from "../../request.js";
import type { ErrorSettings, ReadSettings, TargetSettings } from "../../settings.js";
import { withPlaces } from "../../wording.js";
import { checkOutputs, type Files } from "../files.js";

export interface SimplifySettings extends TargetSettings, ErrorSettings, ReadSettings {
  method: string;
  alpha?: number;
  rho?: number;
  output?: string;
  to?: OutputFormat;
  plot?: string;
  json?: boolean;
}

export interface SimplifyReport extends Approximation {
  file: string;
  method: string;
  rows: number;
  segments: number;
  /** Of the solver alone. */
  seconds: number;
}

export async function simplifyFile(path: string, settings: SimplifySettings, files: Files): Promise<SimplifyReport> {
  const { output, plot, alpha, rho } = settings;
  const method = methodNamed(settings.method);
  checkDestinations(path, settings);
  const recording = await files.read(path, settings);
  const byTime = !method.takes.includes("cost");
  const { series, target, shaping, warnings } = toRequest(recording, settings, DEFAULT_SEGMENTS, byTime);
  const started = performance.now();
  const result = runMethod(method, series, { ...target, ...shaping, alpha, rho });
  const seconds = (performance.now() - started) / 1000;

  if (output !== undefined || !settings.json) await files.write(output, keptRows(recording, result.indices, settings));
  if (plot !== undefined) {
    const { plotResults } = await import("../../figures/results.js");
    const drawn = [{ method: method.name, ...result }];
    await files.write(plot, [
      plotResults(basename(recording.name), recording, shaping.cost === "perpendicular", drawn),
    ]);
  }
  return {
    file: recording.name,
    method: method.name,
    rows: series.rows,
    segments: result.indices.length - 1,
    ...result,
    warnings: [...recording.warnings, ...warnings, ...withPlaces(recording, result.warnings)],
    seconds,
  };
}

function checkDestinations(path: string, { output, plot, json }: SimplifySettings): void {
  checkOutputs([path], [output, plot]);
  if (/\.(mrp|xlsx?)$/i.test(output ?? "")) {
    throw new OptionError(`simplify cannot write ${output}. Write .csv, or use "mrpyca pyramid" for a .mrp file.`);
  }
  if (json && output === "-") throw new OptionError("--json takes standard output, so -o must name a file.");
}

/** In the format that is asked for or that the output's name has, and gzipped if the name says so. */
function keptRows(
  recording: Recording,
  rows: Uint32Array,
  { output = "", to }: SimplifySettings,
): AsyncIterable<Uint8Array> {
  const plainName = output.replace(/\.gz$/i, "");
  const chunks = writeRecording(recording, rows, { format: to ?? formatOfName(plainName) });
  return plainName === output ? chunks : Readable.from(chunks).compose(createGzip());
}
