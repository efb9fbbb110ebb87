// One question of one input. It is plain data in and out, so it runs the same in this thread or another.

import { findColumns } from "@mrpyca/io/internal";
import type { Answer, QuestionOptions, Stats, TimedPeriod } from "@mrpyca/query";
import { type Source, sourceOfArchive, sourceOfSeries, statsIn, whenIn } from "@mrpyca/query/internal";
import { ArchiveFile, isLateRowsWarning } from "@mrpyca/store/archive/internal";
import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import type { Control } from "../control.js";
import { changesRows, type Location } from "../inputs/location.js";
import { asIso, periodsOf, type SettledPeriod } from "../periods/during.js";
import type { Progress } from "../types.js";
import type { QuestionSettings, StatsSettings, WhenSettings } from "./settings.js";

export type Task = { readonly periods: readonly SettledPeriod[] | undefined } & (
  | { readonly command: "stats"; readonly settings: StatsSettings }
  | { readonly command: "when"; readonly settings: WhenSettings & { where: string } }
);

export interface Answered extends Answer {
  readonly items: readonly (Stats | TimedPeriod)[];
}

export interface OpenSource {
  readonly source: Source;
  /** What opening it has read and found to warn of. Undefined for an archive that is read in place. */
  readonly whole?: { readonly bytes: number; readonly warnings: readonly string[] };
  close(): Promise<void>;
}

/** Lists what has been found so far. */
export type SoFar = () => Answered["items"];
export type Watch = (progress: Progress, soFar: SoFar) => void;

/** `watch` is told how far the question has got, and the control how far the reading of a table has. */
export async function askOne(location: Location, task: Task, control: Control, watch?: Watch): Promise<Answered> {
  const { source, whole, close } = await (task.command === "when" ? openSource : openFor)(
    location,
    task.settings,
    control,
  );
  try {
    const opening = location.path === undefined ? 0 : (source.file?.source.bytesRead ?? 0);
    const stage = task.command === "stats" ? "measuring" : "searching";
    let soFar: SoFar = () => [];
    const options = {
      ...rangeOf(task.settings),
      during: task.periods && periodsOf(task.periods, location),
      signal: control.signal,
      onProgress: (share: number) => watch?.({ stage, file: location.name, share }, soFar),
    };
    const { items, explain, warnings } = await ask(source, task, options, (own) => {
      soFar = own;
    });
    return {
      items,
      explain: whole
        ? { bytesRead: whole.bytes, bytesTotal: whole.bytes }
        : { ...explain, bytesRead: opening + explain.bytesRead },
      warnings: [...(whole?.warnings ?? []), ...warnings],
    };
  } finally {
    await close();
  }
}

export function rangeOf({ rows, from, until, group, zone }: QuestionSettings): Omit<QuestionOptions, "during"> {
  const [early, late] = [from, until].map((time) =>
    time && Number.isNaN(Number(time)) ? (asIso(time) ?? time) : time,
  );
  return { rows, from: early, until: late, group, zone };
}

async function ask(
  source: Source,
  task: Task,
  options: Parameters<typeof statsIn>[1],
  onStart: (soFar: SoFar) => void,
): Promise<Answered> {
  if (task.command === "when") {
    const { where, ends, bridge, certainty } = task.settings;
    const all = { ...options, where, ends, bridge, certainty, for: task.settings.for };
    const { periods, ...rest } = await whenIn(source, all, onStart);
    return { items: periods, ...rest };
  }
  const { every, measures, columns } = task.settings;
  const { stats, ...rest } = await statsIn(source, {
    ...options,
    every,
    measures,
    columns: columns && columnsNamed(source, columns).map(({ name }) => name),
  });
  return { items: stats, ...rest };
}

function columnsNamed({ name, schema }: Source, columns: readonly string[]): Source["schema"]["columns"] {
  const names = schema.columns.map((column) => column.name);
  return findColumns(name, "columns", names, columns).map((c) => schema.columns[c]);
}

/** `columns` picks among the columns that it has. Only where a table's column is no channel by itself does it tell the reader to make it one. */
export async function openFor(location: Location, settings: ReadSettings, control: Control): Promise<OpenSource> {
  const { columns } = settings;
  if (!columns) return openSource(location, settings, control);
  const opened = await openSource(location, { ...settings, columns: undefined }, control);
  const isText = ({ role }: { role: string }): boolean => role === "text";
  return opened.whole && columnsNamed(opened.source, columns).some(isText)
    ? openSource(location, settings, control)
    : opened;
}

/** An archive stays where it is, and so does a series. Anything else is packed in memory, exactly, which takes far less than its rows. */
export async function openSource(location: Location, settings: ReadSettings, control: Control): Promise<OpenSource> {
  const opened = changesRows(settings) ? undefined : await location.openArchive();
  if (opened) return { source: sourceOfArchive(opened.file), close: opened.close };
  const { parsed, name } = location;
  const close = async (): Promise<void> => {};
  const reading = readOptionsOf(settings);
  const isBareSeries = parsed?.decisions.format === "mrp" && !parsed.loss && parsed.bytes === undefined;
  if (isBareSeries && Object.values(reading).every((option) => option === undefined))
    return { source: sourceOfSeries(parsed.series, name, parsed.decisions), close };
  const { packInMemory } = await import("../pack/pack-files.js");
  const file = await location.source();
  const { data, inputBytes, warnings } = await packInMemory([location], settings, control.forPart());
  const source = sourceOfArchive(
    await ArchiveFile.open(data, { name: location.path === undefined ? name : file.name }),
  );
  // A question takes late rows where their times lie, and this archive is not kept.
  const own = warnings.filter((warning) => !isLateRowsWarning(warning));
  return { source, whole: { bytes: inputBytes ?? 0, warnings: own }, close };
}
