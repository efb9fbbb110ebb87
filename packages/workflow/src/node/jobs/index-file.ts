import { summarize } from "@mrpyca/search";
import { buildPyramid } from "@mrpyca/solvers";
import { type IndexEntry, stageSeries } from "@mrpyca/store/node";
import { evenRowsOf } from "../../even/even-rows.js";
import { samplingOf } from "../../sampling.js";
import type { ReadSettings } from "../../settings.js";
import { withPlaces } from "../../wording.js";
import type { Files } from "../files.js";

export interface IndexSettings extends ReadSettings {
  output: string;
  name: string;
  stamp: string;
}

/** Writes a recording's files into the index folder. They count once the entry is put in the manifest. */
export async function indexFile(
  path: string,
  settings: IndexSettings,
  files: Files,
): Promise<{ rows: number; warnings: string[]; entry: IndexEntry }> {
  const recording = await files.read(path, settings);
  const { series, warnings, isUneven } = evenRowsOf(recording, settings);
  const isAsRead = series === recording.series;
  const stored = isAsRead && recording.pyramid?.levels.at(-1)?.error === 0 ? recording.pyramid : undefined;
  const pyramid = stored ?? buildPyramid(series, { effort: "low" });
  const notes = {
    source: path,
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
