import type { Recording } from "@mrpyca/io";
import { type ChannelError, pickLevel } from "@mrpyca/series";
import { buildPyramid } from "@mrpyca/solvers";
import { COARSEST_SEGMENTS } from "@mrpyca/solvers/internal";
import { encodeMrp } from "@mrpyca/store";
import { levelFor } from "../../levels.js";
import { levelsToStore, toRequest } from "../../request.js";
import type { ErrorSettings, ReadSettings, TargetSettings } from "../../settings.js";
import { withPlaces } from "../../wording.js";
import { checkOutputs, type Files, writeNamed } from "../files.js";
import { checkOutputName } from "../output-names.js";

export interface PyramidSettings extends Omit<TargetSettings, "ratio">, ErrorSettings, ReadSettings {
  output: string;
  rho?: number;
  error?: number;
}

export interface PyramidReport {
  file: string;
  rows: number;
  levels: { segments: number; error: number; channels: readonly ChannelError[] }[];
  bytes: number;
  inputBytes: number | null;
  lossless: boolean;
  warnings: string[];
}

export async function pyramidFile(path: string, settings: PyramidSettings, files: Files): Promise<PyramidReport> {
  checkOutputs([path], [settings.output]);
  checkOutputName("pyramid", settings.output, "mrp");
  const recording = await files.read(path, settings);
  // The size is that of the coarsest level, and an error says where to stop.
  const { maxError: _maxError, rmsError: _rmsError, ...bySize } = settings;
  const { series, target, shaping, warnings } = toRequest(recording, bySize, COARSEST_SEGMENTS);
  const stop = toRequest(recording, settings).target;
  const pyramid = buildPyramid(series, { ...shaping, segments: target.segments, rho: settings.rho });
  const byError = settings.error === undefined ? undefined : pickLevel(pyramid, { error: settings.error });
  const last = stop.segments === undefined ? levelFor(series, pyramid, stop) : byError;
  const levels = last ? pyramid.levels.slice(0, pyramid.levels.indexOf(last) + 1) : pyramid.levels;

  const degrees = recording.geometry && recording.series;
  const encoded = encodeMrp(recording.series, { levels: levelsToStore(degrees, levels) });
  const bytes = await writeNamed(files, settings.output, [encoded]);

  const finest = levels[levels.length - 1];
  return {
    file: recording.name,
    rows: series.rows,
    levels: levels.map(({ indices, error, channels }) => ({ segments: indices.length - 1, error, channels })),
    bytes,
    inputBytes: recording.bytes ?? null,
    lossless: finest.indices.length === series.rows,
    warnings: [
      ...recording.warnings,
      ...warnings,
      ...lostColumns(recording),
      ...withPlaces(recording, finest.warnings),
    ],
  };
}

function lostColumns({ decisions }: Recording): string[] {
  const lost = decisions.columns.filter(({ role }) => role === "text" || role === "label").map(({ name }) => name);
  if (lost.length === 0) return [];
  return [`A .mrp file holds the time, channels, groups and states only, so it lacks ${lost.join(", ")}.`];
}
