// The recordings that are searched in memory: tables, files of version 1, and the series of an index.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Source } from "@mrpyca/io";
import { CLOCK_FORMAT, hasOwnTime } from "@mrpyca/io/internal";
import type { StoredSeries } from "@mrpyca/search";
import { OptionError, type Series } from "@mrpyca/series";
import { clockWarnings, unevenWarning } from "@mrpyca/series/internal";
import { type OpenIndexEntry, openIndexFolder } from "@mrpyca/store/node";
import { flagOf, hasUnevenTimes, samplingOf, withPlaces } from "@mrpyca/workflow";
import { type EvenRows, evenRowsOf } from "@mrpyca/workflow/node";
import { readSource } from "../files.js";
import type { SearchFlags } from "./flags.js";

export interface Member {
  readonly name: string;
  readonly names: readonly string[];
  readonly rows: number;
  /** The usual time between rows; 0 or NaN if unknown. */
  readonly interval: number;
  readonly utcOffset: number;
  /** Its times are those of the day, in seconds. */
  readonly isClock?: boolean;
  readonly errors?: EvenRows["errors"];
  /** A series of an index has all its channels, whatever --columns says. */
  readonly isOfIndex: boolean;
  /** What an index is made from. */
  readonly indexed: Series | StoredSeries;
  load(): Series;
  /** As it stands after a search. */
  state(): { isLoaded: boolean; bytesRead: number; bytesTotal: number; warnings: readonly string[] };
}

/** Positions are no sampling rate. */
export function intervalOf(series: Series): number {
  return hasOwnTime(series) ? samplingOf(series).interval : Number.NaN;
}

export async function readMember(name: string, source: Source, flags: SearchFlags): Promise<Member> {
  const recording = await readSource(source, flags);
  const even = evenRowsOf(recording, flags);
  const bytes = recording.bytes ?? 0;
  // What a lossy file warns of is answered by rebuilding it, and by the bounds of its matches.
  const own = recording.loss ? [] : recording.warnings;
  const warnings = [...own, ...withPlaces(recording, clockWarnings(recording.series)), ...even.warnings];
  return {
    ...inMemory(name, even.series, recording.decisions.utcOffset ?? 0),
    isOfIndex: false,
    isClock: recording.decisions.timeFormat === CLOCK_FORMAT,
    errors: even.errors,
    state: () => ({ isLoaded: true, bytesRead: bytes, bytesTotal: bytes, warnings }),
  };
}

function inMemory(name: string, series: Series, utcOffset: number): Omit<Member, "state" | "isOfIndex"> {
  const { names, rows } = series;
  return { name, names, rows, interval: intervalOf(series), utcOffset, indexed: series, load: () => series };
}

export function membersOfIndex(folder: string, flags: SearchFlags): Member[] {
  const signal = (["by", "angles", "log", "maxGap"] as const).find((name) => flags[name] !== undefined);
  if (signal && flags.query === undefined) {
    throw new OptionError(`An index keeps its series as they were read, so give ${flagOf(signal)} to "mrpyca index".`);
  }
  return openIndexFolder(folder).map((entry) => {
    const member = storedMember(folder, entry, flags);
    if (flags.step === undefined || flags.step === "none") return member;
    const { series } = evenRowsOf({ name: entry.name, series: member.load() }, flags);
    return { ...member, ...inMemory(entry.name, series, member.utcOffset) };
  });
}

function storedMember(folder: string, entry: OpenIndexEntry, { step }: SearchFlags): Member {
  const { name, names, rows, notes } = entry;
  let series: Series | undefined;
  let isSummaryRead = false;
  const load = (): Series => {
    series ??= entry.load();
    return series;
  };
  const loadSummary = (): Series => {
    isSummaryRead = true;
    return entry.loadSummary();
  };
  const sizeOf = (ending: string): number =>
    statSync(join(folder, entry.id + ending), { throwIfNoEntry: false })?.size ?? 0;
  // An index of an earlier release has no such note, and holds a simplified file as its kept rows.
  const isUneven = (): boolean => notes.uneven === 1 || (series !== undefined && hasUnevenTimes(series));
  return {
    name,
    names,
    rows,
    interval: Number(notes.interval),
    utcOffset: Number(notes.utcOffset ?? 0),
    isOfIndex: true,
    indexed: { ...entry, load, loadSummary },
    load,
    state() {
      const [own, summary] = [sizeOf(".mrp"), sizeOf(".summary.mrp")];
      return {
        isLoaded: series !== undefined,
        bytesRead: (series ? own : 0) + (isSummaryRead ? summary : 0),
        bytesTotal: own + summary,
        warnings: step === undefined && isUneven() ? [unevenWarning(name)] : [],
      };
    },
  };
}
