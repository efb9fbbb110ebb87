import { Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { formatOfName, type OutputFormat, writeRecording } from "@mrpyca/io";
import { type Approximation, OptionError } from "@mrpyca/series";
import { checkOutputs, openRecording, withPlaces, writeOutput } from "../files.js";
import type { ErrorFlags, ReadFlags } from "../flags.js";
import { methodNamed, runMethod } from "../methods.js";
import { type TargetFlags, toRequest } from "../request.js";

export interface SimplifyFlags extends TargetFlags, ErrorFlags, ReadFlags {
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

const DEFAULT_SEGMENTS = 1000;

export async function simplifyFile(path: string, flags: SimplifyFlags): Promise<SimplifyReport> {
  const { output, plot, alpha, rho } = flags;
  const method = methodNamed(flags.method);
  checkOutputs([path], [output, plot]);
  if (/\.(mrp|xlsx?)$/i.test(output ?? "")) {
    throw new OptionError(`simplify cannot write ${output}. Write .csv, or use "mrpyca pyramid" for a .mrp file.`);
  }
  if (flags.json && output === "-") throw new OptionError("--json takes standard output, so -o must name a file.");
  const recording = await openRecording(path, flags);
  const { series, options, warnings } = toRequest(recording, flags, DEFAULT_SEGMENTS, !method.takes.includes("cost"));
  const started = performance.now();
  const result = runMethod(method, series, { ...options, alpha, rho });
  const seconds = (performance.now() - started) / 1000;

  if (output !== undefined || !flags.json) {
    const plain = output?.replace(/\.gz$/i, "");
    const chunks = writeRecording(recording, result.indices, { format: flags.to ?? formatOfName(plain ?? "") });
    await writeOutput(output, plain === output ? chunks : Readable.from(chunks).compose(createGzip()));
  }
  if (plot !== undefined) {
    const { plotResults } = await import("../plot/results.js");
    await writeOutput(plot, [
      plotResults(recording, options.cost === "perpendicular", [{ method: method.name, ...result }]),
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
