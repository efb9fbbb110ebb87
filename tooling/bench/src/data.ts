import { readFileSync } from "node:fs";
import { type ReadOptions, type Recording, readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { createSeries, type Series } from "@mrpyca/series";
import { DATA, ROOT } from "@mrpyca-tooling/testkit";

export interface Reference {
  file: string;
  series: Series;
  scale: "std" | "none";
  /** The least error, by segments. */
  error: Record<string, number>;
}

/** `file` is such as `sensors/ecg-100.csv`. The examples come with the repository. */
export async function load(file: string, options: ReadOptions = {}): Promise<Recording> {
  return readRecording(await openFile(file.startsWith("examples/") ? ROOT + file : `${DATA}/${file}`), options);
}

/** The series whose optimum is known from an independent full search. */
export function loadReferences(): Promise<Reference[]> {
  const entries: (Reference & { rows: number; columns: string[] })[] = JSON.parse(
    readFileSync(`${DATA}/optimum.json`, "utf8"),
  );
  return Promise.all(
    entries.map(async (entry) => {
      const { channels } = (await load(entry.file, { columns: entry.columns, time: "none" })).series;
      return { ...entry, series: createSeries({ channels: channels.map((values) => values.subarray(0, entry.rows)) }) };
    }),
  );
}
