import { basename } from "node:path";
import { createIndex, type SearchIndex } from "@mrpyca/search";
import { OptionError, type Series } from "@mrpyca/series";
import { clockWarnings } from "@mrpyca/series/internal";
import { type OpenIndexEntry, openIndexFolder } from "@mrpyca/store/node";
import { flagOf, type ReadSettings, samplingOf, withPlaces } from "@mrpyca/workflow";
import { isFolder } from "@mrpyca/workflow/node";
import { openRecording } from "../files.js";

/** One series that is searched. */
export interface Member {
  readonly name: string;
  readonly names: readonly string[];
  readonly rows: number;
  /** The usual time between rows; 0 or NaN if unknown. */
  readonly interval: number;
  readonly utcOffset: number;
  load(): Series;
}

export interface Target {
  readonly index: SearchIndex;
  readonly members: readonly Member[];
  readonly warnings: readonly string[];
  /** How many series have had their rows read. */
  loaded(): number;
}

export async function openMember(path: string, flags: ReadSettings): Promise<{ member: Member; warnings: string[] }> {
  const recording = await openRecording(path, flags);
  const { series, decisions } = recording;
  const { names, rows } = series;
  return {
    member: {
      name: basename(recording.name),
      names,
      rows,
      interval: samplingOf(series).interval,
      utcOffset: decisions.utcOffset ?? 0,
      load: () => series,
    },
    warnings: [...recording.warnings, ...withPlaces(recording, clockWarnings(series))],
  };
}

/** An index folder, or a file that is indexed on the spot. */
export async function openTarget(path: string, flags: ReadSettings & { query?: string }): Promise<Target> {
  if (!isFolder(path)) {
    const { member, warnings } = await openMember(path, flags);
    return { index: createIndex([member.load()]), members: [member], warnings, loaded: () => 1 };
  }
  const signal = (["by", "angles", "log", "maxGap"] as const).find((name) => flags[name] !== undefined);
  if (signal && flags.query === undefined) {
    throw new OptionError(`An index keeps its series as they were read, so give ${flagOf(signal)} to "mrpyca index".`);
  }
  const read = new Map<string, Series>();
  const loadOnce = (entry: OpenIndexEntry): Series => {
    const series = read.get(entry.id) ?? entry.load();
    read.set(entry.id, series);
    return series;
  };
  const members = openIndexFolder(path).map((entry) => ({
    ...entry,
    interval: Number(entry.notes.interval),
    utcOffset: Number(entry.notes.utcOffset ?? 0),
    load: () => loadOnce(entry),
  }));
  return { index: createIndex(members), members, warnings: [], loaded: () => read.size };
}
