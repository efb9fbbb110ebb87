// The settings that several functions have.
import type { NearestOptions } from "@mrpyca/search";
import { isList, optionError, showOption } from "@mrpyca/series/internal";
import { CHOICES, delimiterNamed, type ErrorSettings, type ReadSettings } from "@mrpyca/workflow";
import type { Range } from "../recording/range.js";
import type { During } from "../types.js";
import type { Parsers } from "./parse-options.js";
import * as parse from "./parsers.js";

export const READING: Parsers<ReadSettings> = {
  time: parse.textOrNumber,
  columns: parse.names,
  // A text counts whole as well, since a value may have a decimal comma.
  missing: (given, option) => [...parse.names(given, option), ...(isList(given) ? [] : [String(given)])],
  format: parse.oneOf(CHOICES.format),
  encoding: parse.text,
  delimiter: (given, option) => delimiterNamed(parse.text(given, option)),
  decimal: parse.oneOf(CHOICES.decimal),
  header: parse.wholeNumber(0),
  dataStart: parse.wholeNumber(1),
  table: parse.textOrNumber,
  timeFormat: parse.text,
  year: parse.wholeNumber(1000),
  dateOrder: parse.oneOf(CHOICES.dateOrder),
  timeUnit: parse.oneOf(CHOICES.timeUnit),
  sheet: parse.text,
  skipBadRows: parse.flag,
  sort: parse.flag,
  by: parse.names,
  states: parse.names,
  hold: parse.names,
  angles: parse.names,
  log: parse.names,
  maxGap: (given, option) => (given === Number.POSITIVE_INFINITY ? "none" : parse.textOrNumber(given, option)),
  rate: parse.positive,
};

export const ERROR: Parsers<ErrorSettings> = {
  scale: parse.oneOf(CHOICES.scale),
  weights: parse.amounts,
  cost: parse.oneOf(CHOICES.cost),
  keep: parse.listOf(parse.wholeNumber(0)),
  gaps: parse.oneOf(CHOICES.gaps),
  effort: parse.oneOf(CHOICES.effort),
};

export const RANGE: Parsers<Omit<Range, "group">> = { rows: parse.rowRange, from: parse.time, until: parse.time };

/** It is read once the inputs are known. */
export const DURING: Parsers<{ during?: During }> = { during: (given) => given as During };

export interface PlotSettings {
  plot?: string;
  plotRows?: [first: number, end: number];
  plotFrom?: string;
  plotUntil?: string;
}

export const PLOT: Parsers<PlotSettings> = {
  plot: parse.outputPath,
  plotRows: parse.rowRange,
  plotFrom: parse.time,
  plotUntil: parse.time,
};

export interface FolderSettings {
  jobs?: number;
  queue?: string;
  force?: boolean;
}

export const FOLDER: Parsers<FolderSettings> = { jobs: parse.wholeNumber(1), queue: parse.text, force: parse.flag };

export interface DistanceSettings {
  distance?: "euclidean" | "dtw";
  window?: number;
  normalize?: boolean;
  warpLengths?: boolean;
}

export const DISTANCE: Parsers<DistanceSettings> = {
  distance: parse.oneOf(CHOICES.distance),
  window: parse.numberWhere("from 0 to 1", (share) => share >= 0 && share <= 1),
  normalize: parse.flag,
  warpLengths: parse.flag,
};

export function distanceOptionsOf({ distance, window, normalize, warpLengths }: DistanceSettings): NearestOptions {
  const onlyForDtw = `applies only with ${showOption("distance", "dtw")}.`;
  if (window && distance !== "dtw") throw optionError("window", onlyForDtw);
  if (warpLengths && distance !== "dtw") throw optionError("warpLengths", onlyForDtw);
  return { distance, window, normalize, warpLengths };
}
