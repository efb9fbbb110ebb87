import { activeKernel } from "@mrpyca/cost";
import { writeRecording } from "@mrpyca/io";
import { appraise, DEFAULT_SEGMENTS, needsRowColumn, signalsInWords, toRequest, withPlaces } from "@mrpyca/workflow";
import { methodNamed, runMethod } from "@mrpyca/workflow/methods";
import type { Control } from "../control.js";
import { type Location, type ParsedFile, readWhole } from "../inputs/location.js";
import { checkOutputName, checkPlotName, formatFor } from "../outputs/output-names.js";
import { asJson, checkOutputs, collect, withData, writeOutput } from "../outputs/write.js";
import { plotRangeOf, writePlot } from "./plot.js";
import { DEFAULT_METHOD, type SimplifySettings } from "./settings.js";
import type { SimplifyResult } from "./types.js";

export async function simplifyFile(
  location: Location,
  settings: SimplifySettings,
  control: Control,
): Promise<SimplifyResult> {
  const { output, to, plot, alpha, rho } = settings;
  const method = methodNamed(settings.method ?? DEFAULT_METHOD);
  checkOutputs([location], [output, plot]);
  checkOutputName("simplify", output, "table");
  checkPlotName(plot);
  const file = await readWhole(location, settings, control);
  const inView = plotRangeOf(file, settings);
  const byTime = !method.takes.includes("cost");
  const { series, target, shaping, warnings } = toRequest(file, settings, DEFAULT_SEGMENTS, byTime);
  const perpendicular = shaping.cost === "perpendicular";
  control.report({ stage: "solving", file: file.name });
  const started = performance.now();
  const found = runMethod(method, series, { ...target, ...shaping, alpha, rho });
  const seconds = (performance.now() - started) / 1000;

  const kept = (): AsyncIterable<Uint8Array> => keptRows(file, found.indices, perpendicular, settings);
  const data = output === undefined && to !== undefined ? await collect(kept(), control) : undefined;
  const outputBytes = output === undefined ? (data?.length ?? null) : await writeOutput(output, kept(), control);
  const drawing = { perpendicular, maxError: target.maxError, inView };
  if (plot !== undefined) await writePlot(plot, file, [{ method: method.name, ...found }], drawing, control);
  const result: SimplifyResult = asJson({
    file: file.name,
    method: method.name,
    rows: series.rows,
    segments: found.indices.length - 1,
    indices: [],
    error: found.error,
    ...appraise(series, found, perpendicular ? undefined : target.maxError),
    description: signalsInWords(series),
    inputBytes: file.bytes ?? null,
    outputBytes,
    warnings: control.before([...file.warnings, ...warnings, ...withPlaces(file, found.warnings)]),
    seconds,
    kernel: activeKernel(),
  });
  result.indices = Array.from(found.indices);
  return data ? withData(result, data) : result;
}

/** For an input with no rows. */
export function emptyResult(method: string, hasData: boolean): SimplifyResult {
  const sizes = { rows: 0, segments: 0, inputBytes: null, outputBytes: null, error: 0, seconds: 0 };
  const result = {
    file: "input",
    method,
    ...sizes,
    indices: [],
    channels: [],
    description: {},
    kernel: activeKernel(),
    warnings: [],
  };
  return hasData ? withData(result, new Uint8Array(0)) : result;
}

/** In the format that is asked for or that the output's name has. */
function keptRows(
  file: ParsedFile,
  rows: Uint32Array,
  perpendicular: boolean,
  { output = "", to, rowColumn }: SimplifySettings,
): AsyncIterable<Uint8Array> {
  const format = formatFor(to, output);
  return writeRecording(file, rows, {
    format,
    rowColumn: rowColumn ?? needsRowColumn(file, rows.length, perpendicular, format),
  });
}
