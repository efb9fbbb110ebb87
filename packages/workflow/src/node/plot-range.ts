import type { Recording } from "@mrpyca/io";
import { InputError, OptionError } from "@mrpyca/series";
import { type RowTest, rowsWithin, timesWithin } from "../ranges.js";
import type { PlotSettings } from "../settings.js";

/** Undefined for all of the recording. It is checked before any work. */
export function plotRangeOf(recording: Recording, settings: PlotSettings): RowTest | undefined {
  const { name, series, decisions } = recording;
  const { plot, plotRows, plotFrom, plotUntil } = settings;
  if ((plotRows ?? plotFrom ?? plotUntil) === undefined) return undefined;
  if (plot === undefined) throw new OptionError("A range to plot needs --plot FILE.svg.");
  if (plotRows !== undefined) return rowsWithin("--plot-rows", plotRows, name, series.rows);
  const inView = timesWithin(series, decisions.utcOffset ?? 0, plotFrom, plotUntil);
  if (series.channels[0].some((_, row) => inView(row))) return inView;
  throw new InputError(
    `${name} has no rows from ${plotFrom ?? "its start"} to ${plotUntil ?? "its end"}. "mrpyca inspect" shows its times.`,
  );
}
