import { summarize } from "@mrpyca/search";
import { buildPyramid } from "@mrpyca/solvers";
import { type IndexEntry, stageSeries } from "@mrpyca/store/node";
import { type ReadSettings, samplingOf, withPlaces } from "@mrpyca/workflow";
import type { Control } from "../../control.js";
import { type Location, readWhole } from "../../inputs/location.js";
import { evenRowsOf } from "../../recording/even-rows.js";

export interface IndexSettings extends ReadSettings {
  output: string;
  name: string;
  stamp: string;
}

/** Writes a recording's files into the index folder. They count once the entry is put in the manifest. */
export async function indexFile(
  location: Location,
  settings: IndexSettings,
  control: Control,
): Promise<{ rows: number; warnings: string[]; entry: IndexEntry }> {
  const recording = await readWhole(location, settings, control);
  const { series, warnings, isUneven } = evenRowsOf(recording, settings);
  const isAsRead = series === recording.series;
  const stored = isAsRead && recording.pyramid?.levels.at(-1)?.error === 0 ? recording.pyramid : undefined;
  const pyramid = stored ?? buildPyramid(series, { effort: "low" });
  const notes = {
    source: recording.name,
    stamp: settings.stamp,
    interval: samplingOf(series).interval || 0,
    utcOffset: recording.decisions.utcOffset ?? 0,
    ...(isUneven && { uneven: 1 }),
  };
  const entry = await stageSeries(settings.output, {
    name: settings.name,
    series,
    pyramid,
    summary: summarize(series),
    notes,
  });
  const own = pyramid.levels.at(-1)?.warnings ?? [];
  return {
    rows: series.rows,
    warnings: [...recording.warnings, ...(isUneven ? [] : warnings), ...(isAsRead ? withPlaces(recording, own) : own)],
    entry,
  };
}
