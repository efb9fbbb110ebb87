// What a user can ask for, as plain data. Each setting has the name of the command's flag, in camel case.
import type { ReadOptions } from "@mrpyca/io";

export type ReadSettings = Omit<ReadOptions, "name" | "onProgress">;

/** How small the result is to be. An error is written as `0.5`, `1%` or `temp=0.5,rh=2`. */
export interface TargetSettings {
  segments?: number;
  ratio?: number;
  maxError?: string;
  rmsError?: string;
}

/** What counts as error. */
export interface ErrorSettings {
  scale?: "std" | "none";
  weights?: string;
  keep?: number[];
  gaps?: "keep" | "bridge";
  cost?: "synchronous" | "perpendicular";
  effort?: "low" | "medium" | "high";
}

/** Which part of a recording is drawn. */
export interface PlotSettings {
  plot?: string;
  /** As `first:end`. */
  plotRows?: string;
  plotFrom?: string;
  plotUntil?: string;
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
