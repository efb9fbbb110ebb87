import { optionError } from "@mrpyca/series/internal";
import { type ErrorSettings, type ReadSettings, type TargetSettings, toRequest, withPlaces } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { forEach, locate } from "../inputs/locate.js";
import { type Location, readWhole } from "../inputs/location.js";
import { type Conflicts, type Parsers, parseOptions } from "../options/parse-options.js";
import * as parse from "../options/parsers.js";
import { ERROR, PLOT, type PlotSettings, READING } from "../options/shared.js";
import { checkPlotName } from "../outputs/output-names.js";
import { asJson, checkOutputs } from "../outputs/write.js";
import { plotRangeOf, writePlot } from "../simplify/plot.js";
import type { EachResult, Input } from "../types.js";
import { isOptimum, runEveryMethod, type Timed } from "./every-method.js";
import type { CompareOptions, CompareResult } from "./types.js";

type Settings = Omit<TargetSettings, "rmsError"> & ErrorSettings & ReadSettings & PlotSettings & { exact?: boolean };

const DEFAULT_SEGMENTS = 100;

const COMPARE: Parsers<Settings> = {
  ...READING,
  ...ERROR,
  ...PLOT,
  segments: parse.wholeNumber(1),
  ratio: parse.ratio,
  maxError: parse.amounts,
  exact: parse.flag,
};

const CONFLICTS: Conflicts<Settings> = {
  segments: ["ratio"],
  maxError: ["segments", "ratio", "exact"],
  plotRows: ["plotFrom", "plotUntil"],
};

export async function run(input: Input, options: CompareOptions): Promise<CompareResult | EachResult<CompareResult>> {
  const { settings, control } = parseOptions(options, COMPARE, CONFLICTS);
  const located = await locate(input, control);
  if (located.isMany && settings.plot !== undefined) throw optionError("plot", "draws one file, not several.");
  checkOutputs(located.locations, [settings.plot]);
  checkPlotName(settings.plot);
  return asJson(await forEach(located, control, (location) => compareOne(location, settings, control)));
}

async function compareOne(location: Location, settings: Settings, control: Control): Promise<CompareResult> {
  const file = await readWhole(location, settings, control);
  const inView = plotRangeOf(file, settings);
  const { series, target, shaping, warnings } = toRequest(file, settings, DEFAULT_SEGMENTS);
  const { maxError } = target;
  const { results, skipped } = runEveryMethod(series, { ...target, ...shaping }, settings.exact ?? false, control);
  const drawing = { perpendicular: shaping.cost === "perpendicular", maxError, inView };
  if (settings.plot !== undefined) await writePlot(settings.plot, file, results, drawing, control);
  const [best] = results;
  return {
    file: file.name,
    rows: series.rows,
    segments: Math.min(target.segments ?? best.indices.length - 1, series.rows - 1),
    reference: results.some(isOptimum) ? "optimum" : "best found",
    methods: results.map((result) => scoreOf(result, best, maxError !== undefined)),
    skipped,
    warnings: [...file.warnings, ...warnings, ...withPlaces(file, best.warnings)],
  };
}

function scoreOf(
  { method, indices, error, channels, seconds }: Timed,
  best: Timed,
  byRows: boolean,
): CompareResult["methods"][number] {
  const [least, own] = byRows ? [best.indices.length, indices.length] : [best.error, error];
  return {
    method,
    segments: indices.length - 1,
    kept: indices.length,
    error,
    maxError: Math.max(...channels.map(({ maxError }) => maxError)),
    seconds,
    fidelity: own === least ? 100 : (100 * least) / own,
    channels,
  };
}
