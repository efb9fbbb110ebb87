import { basename } from "node:path";
import { formatOfName, type OutputFormat, type Recording, writeRecording } from "@mrpyca/io";
import { type Approximation, OptionError } from "@mrpyca/series";
import { type Appraisal, appraise } from "../../appraisal.js";
import { methodNamed, runMethod } from "../../methods.js";
import { needsRowColumn } from "../../positions.js";
import { DEFAULT_SEGMENTS, toRequest } from "../../request.js";
import type { ErrorSettings, PlotSettings, ReadSettings, TargetSettings } from "../../settings.js";
import { signalsInWords, withPlaces } from "../../wording.js";
import { checkOutputs, type Files, writeNamed } from "../files.js";
import { withoutGz, zippedFor } from "../gzip.js";
import { checkOutputName } from "../output-names.js";
import { plotRangeOf } from "../plot-range.js";

export interface SimplifySettings extends TargetSettings, ErrorSettings, ReadSettings, PlotSettings {
  method: string;
  alpha?: number;
  rho?: number;
  output?: string;
  to?: OutputFormat;
  rowColumn?: boolean;
  json?: boolean;
}

export interface SimplifyReport extends Omit<Approximation, keyof Appraisal>, Appraisal {
  file: string;
  method: string;
  rows: number;
  segments: number;
  /** Its groups, states, outages and kinds of channel, in words. */
  signals: Record<string, string>;
  /** Null where it is not known, or nothing was written. */
  inputBytes: number | null;
  outputBytes: number | null;
  /** Of the solver alone. */
  seconds: number;
}

export async function simplifyFile(path: string, settings: SimplifySettings, files: Files): Promise<SimplifyReport> {
  const { output, plot, alpha, rho } = settings;
  const method = methodNamed(settings.method);
  checkDestinations(path, settings);
  const recording = await files.read(path, settings);
  const inView = plotRangeOf(recording, settings);
  const byTime = !method.takes.includes("cost");
  const { series, target, shaping, warnings } = toRequest(recording, settings, DEFAULT_SEGMENTS, byTime);
  const perpendicular = shaping.cost === "perpendicular";
  const started = performance.now();
  const result = runMethod(method, series, { ...target, ...shaping, alpha, rho });
  const seconds = (performance.now() - started) / 1000;

  const writes = output !== undefined || !settings.json;
  const outputBytes = writes
    ? await writeNamed(files, output, keptRows(recording, result.indices, perpendicular, settings))
    : null;
  if (plot !== undefined) {
    const { plotResults } = await import("../../figures/results.js");
    const drawn = [{ method: method.name, ...result }];
    const svg = plotResults(recording, drawn, {
      title: basename(recording.name),
      perpendicular,
      maxError: target.maxError,
      inView,
    });
    await files.write(plot, zippedFor(plot, [svg]));
  }
  return {
    file: recording.name,
    method: method.name,
    rows: series.rows,
    segments: result.indices.length - 1,
    indices: result.indices,
    error: result.error,
    ...appraise(series, result, perpendicular ? undefined : target.maxError),
    signals: signalsInWords(series),
    inputBytes: recording.bytes ?? null,
    outputBytes,
    warnings: [...recording.warnings, ...warnings, ...withPlaces(recording, result.warnings)],
    seconds,
  };
}

function checkDestinations(path: string, { output, plot, json }: SimplifySettings): void {
  checkOutputs([path], [output, plot]);
  checkOutputName("simplify", output, "table");
  checkOutputName("--plot", plot, "svg");
  if (json && output === "-") throw new OptionError("--json takes standard output, so -o must name a file.");
}

/** In the format that is asked for or that the output's name has. */
function keptRows(
  recording: Recording,
  rows: Uint32Array,
  perpendicular: boolean,
  { output = "", to, rowColumn }: SimplifySettings,
): AsyncIterable<Uint8Array> {
  const format = to ?? formatOfName(withoutGz(output));
  return writeRecording(recording, rows, {
    format,
    rowColumn: rowColumn ?? needsRowColumn(recording, rows.length, perpendicular, format),
  });
}
