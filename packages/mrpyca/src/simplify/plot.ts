// The picture of a recording under its simplifications.
import { type Approximation, OptionError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import type { Control } from "../control.js";
import type { PlotOptions } from "../figures/results.js";
import type { ParsedFile } from "../inputs/location.js";
import type { PlotSettings } from "../options/shared.js";
import { writeOutput } from "../outputs/write.js";
import { checkRows, noRows, type RowTest, timesWithin } from "../recording/range.js";

/** Undefined for all of the recording. It is checked before any work. */
export function plotRangeOf({ name, series, decisions }: ParsedFile, settings: PlotSettings): RowTest | undefined {
  const { plot, plotRows, plotFrom, plotUntil } = settings;
  if ((plotRows ?? plotFrom ?? plotUntil) === undefined) return undefined;
  if (plot === undefined)
    throw new OptionError(`A range to plot needs ${showOption("plot", "FILE.svg")}.`, { option: "plot" });
  if (plotRows) {
    checkRows("plotRows", plotRows, name, series.rows);
    return (row) => row >= plotRows[0] && row < plotRows[1];
  }
  const inView = timesWithin(
    series,
    { utcOffset: decisions.utcOffset ?? 0 },
    [plotFrom, plotUntil],
    ["plotFrom", "plotUntil"],
  );
  if (series.channels[0].some((_, row) => inView(row))) return inView;
  throw noRows(name, { from: plotFrom, until: plotUntil });
}

export async function writePlot(
  path: string,
  file: ParsedFile,
  results: readonly (Approximation & { method: string })[],
  options: Omit<PlotOptions, "title">,
  control: Control,
): Promise<void> {
  const { plotResults } = await import("../figures/results.js");
  const title = file.name.replace(/^.*[\\/]/, "");
  await writeOutput(path, [plotResults(file, results, { ...options, title })], control);
}
