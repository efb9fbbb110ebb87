// What a user can ask for, as plain data. Each setting has the name of the command's flag, in camel case.

import type { ReadOptions } from "@mrpyca/io";
import { findColumns } from "@mrpyca/io/internal";
import type { Amounts } from "./per-channel.js";

export type ReadSettings = Omit<ReadOptions, "name" | "onProgress">;

/** How small the result is to be. */
export interface TargetSettings {
  segments?: number;
  ratio?: number;
  maxError?: Amounts;
  rmsError?: Amounts;
}

/** What counts as error. */
export interface ErrorSettings {
  scale?: "std" | "none";
  weights?: Amounts;
  keep?: number[];
  gaps?: "keep" | "bridge";
  cost?: "synchronous" | "perpendicular";
  effort?: "low" | "medium" | "high";
}

/** The words that each of these options takes. */
export const CHOICES = {
  certainty: ["stored", "certain", "possible"],
  format: ["csv", "json", "jsonl", "parquet", "arrow", "feather", "xlsx", "npy", "geojson", "gpx", "mrp"],
  to: ["csv", "tsv", "json", "jsonl", "parquet", "arrow", "feather", "geojson", "gpx"],
  decimal: [".", ","],
  dateOrder: ["dmy", "mdy", "ymd"],
  timeUnit: ["elapsed", "s", "ms", "us", "ns", "serial"],
  scale: ["std", "none"],
  cost: ["synchronous", "perpendicular"],
  gaps: ["keep", "bridge"],
  effort: ["low", "medium", "high"],
  distance: ["euclidean", "dtw"],
  kind: ["level", "trend", "shape"],
  align: ["start", "shift", "stretch", "dtw"],
} as const;

const DELIMITER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
]);

/** A delimiter may be given by its name. */
export function delimiterNamed(text: string): string {
  return DELIMITER_NAMES.get(text) ?? text;
}

/** Its name if it cannot be seen, and otherwise itself. */
export function nameOfDelimiter(delimiter: string): string {
  return [...DELIMITER_NAMES].find(([, own]) => own === delimiter && own.trim() === "")?.[0] ?? delimiter;
}

/** The settings that are about reading, without the others. */
export function readOptionsOf(settings: ReadSettings): ReadOptions {
  const { time, columns, missing, format, encoding, delimiter, decimal, header } = settings;
  const { dataStart, table, dateOrder, timeUnit, timeFormat, year, sheet, skipBadRows, sort } = settings;
  const { by, states, hold, angles, log, maxGap, rate } = settings;
  const options: Record<keyof ReadSettings, unknown> & ReadOptions = {
    time,
    columns,
    missing,
    format,
    encoding,
    delimiter,
    decimal,
    header,
    dataStart,
    table,
    dateOrder,
    timeUnit,
    timeFormat,
    year,
    sheet,
    skipBadRows,
    sort,
    by,
    states,
    hold,
    angles,
    log,
    maxGap,
    rate,
  };
  return options;
}

/** Those of `names` that the setting `columns` stands for, by name or by number; without it, all. */
export function columnsNamed(
  file: string,
  names: readonly string[],
  columns: readonly string[] | undefined,
): readonly string[] {
  return columns ? findColumns(file, "columns", names, columns).map((c) => names[c]) : names;
}
