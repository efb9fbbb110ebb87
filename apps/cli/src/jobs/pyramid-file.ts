import { encodeMrp } from "@mrpyca/io/mrp";
import { type ChannelError, measure, pickLevel } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { checkOutputs, openRecording, withPlaces, writeOutput } from "../files.js";
import type { ErrorFlags, ReadFlags } from "../flags.js";
import { type TargetFlags, toRequest } from "../request.js";

export interface PyramidFlags extends Omit<TargetFlags, "ratio">, ErrorFlags, ReadFlags {
  output: string;
  rho?: number;
  error?: number;
}

export interface PyramidReport {
  file: string;
  rows: number;
  levels: { segments: number; error: number; channels: readonly ChannelError[] }[];
  bytes: number;
  lossless: boolean;
  warnings: string[];
}

const COARSEST_SEGMENTS = 8;

export async function pyramidFile(path: string, flags: PyramidFlags): Promise<PyramidReport> {
  checkOutputs([path], [flags.output]);
  const recording = await openRecording(path, flags);
  const { maxError: _maxError, rmsError: _rmsError, ...shaping } = flags;
  const { series, options, warnings } = toRequest(recording, shaping, COARSEST_SEGMENTS);
  const pyramid = buildPyramid(series, { ...options, rho: flags.rho });

  const { maxError, rmsError } = toRequest(recording, flags, COARSEST_SEGMENTS).options;
  const stops = maxError !== undefined || rmsError !== undefined || flags.error !== undefined;
  const finest = stops
    ? pyramid.levels.indexOf(pickLevel(pyramid, { maxError, rmsError, error: flags.error }))
    : pyramid.levels.length;
  const solved = pyramid.levels.slice(0, finest + 1);
  // A map is solved in metres but stored in degrees, and stored errors are in the stored units.
  const levels = recording.geometry
    ? solved.map(({ indices }) => measure(recording.series, indices, { scale: "none" }))
    : solved;
  const bytes = encodeMrp(recording.series, { levels });
  await writeOutput(flags.output, [bytes]);

  const last = solved[solved.length - 1];
  const dropped = recording.decisions.columns
    .filter(({ role }) => role === "text" || role === "label")
    .map(({ name }) => name);
  if (dropped.length > 0)
    warnings.push(`A .mrp file holds the time and the channels only, so it lacks ${dropped.join(", ")}.`);
  return {
    file: recording.name,
    rows: series.rows,
    levels: solved.map(({ indices, error, channels }) => ({ segments: indices.length - 1, error, channels })),
    bytes: bytes.length,
    lossless: last.indices.length === series.rows,
    warnings: [...recording.warnings, ...warnings, ...withPlaces(recording, last.warnings)],
  };
}
