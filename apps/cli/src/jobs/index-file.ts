import { type IndexEntry, stageSeries } from "@mrpyca/io/node";
import { summarize } from "@mrpyca/search";
import { buildPyramid } from "@mrpyca/solvers";
import { openRecording, withPlaces } from "../files.js";
import type { ReadFlags } from "../flags.js";
import { samplingOf } from "../sampling.js";

export interface IndexFlags extends ReadFlags {
  output: string;
  name: string;
  stamp: string;
}

/** Writes a recording's files into the index folder. They count once the entry is put in the manifest. */
export async function indexFile(
  path: string,
  flags: IndexFlags,
): Promise<{ rows: number; warnings: string[]; entry: IndexEntry }> {
  const recording = await openRecording(path, flags);
  const { series } = recording;
  const stored = recording.pyramid?.levels.at(-1)?.error === 0 ? recording.pyramid : undefined;
  const pyramid = stored ?? buildPyramid(series, { effort: "low" });
  const notes = {
    source: path,
    stamp: flags.stamp,
    interval: samplingOf(series).interval || 0,
    utcOffset: recording.decisions.utcOffset ?? 0,
  };
  const entry = await stageSeries(flags.output, {
    name: flags.name,
    series,
    pyramid,
    summary: summarize(series),
    notes,
  });
  return {
    rows: series.rows,
    warnings: [...recording.warnings, ...withPlaces(recording, pyramid.levels.at(-1)?.warnings ?? [])],
    entry,
  };
}
