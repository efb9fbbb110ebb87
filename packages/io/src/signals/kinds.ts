// The options that say how channels run and what the time is. They apply alike to every format, once it is read.
import { createSeries, type KindOptions, OptionError, type Series, type SeriesInput } from "@mrpyca/series";
import {
  checkPositive,
  DEGREES,
  inputOf,
  kindOptionsOf,
  namesSeconds,
  optionError,
  readKinds,
  SECONDS_PER_UNIT,
  show,
  showOption,
} from "@mrpyca/series/internal";
import { COLUMN_OPTIONS, listedIn } from "../read-options.js";
import type { Decisions, ReadOptions, Recording } from "../recording.js";
import { findColumns, findListed } from "../table/column-names.js";
import { CLOCK_FORMAT } from "../table/time-column.js";
import { parseMaxGap } from "./max-gap.js";
import { hasOwnTime } from "./positions.js";

export function withKinds<Read extends Omit<Recording, "select">>(recording: Read, options: ReadOptions): Read {
  const { hold, angles, log, maxGap, rate } = options;
  if (recording.geometry) refuseForMap(recording.name, options);
  if ([hold, angles, log, maxGap, rate].every((option) => option === undefined)) return recording;

  // Stored levels were chosen and measured for the series as it was.
  const { pyramid: _pyramid, series, geometry, decisions, ...rest } = recording;
  const columns = decisions.columns.map(({ name }) => name);
  const kinds = { ...kindOptionsOf(series), ...statedKinds(recording.name, columns, options) };
  checkPositive(
    { ...series, kinds: readKinds(series.names, kinds) },
    (row) => `row ${row} (${recording.locate(row)} of ${recording.name})`,
  );
  const gap = parseMaxGap(maxGap, rate === undefined ? ticksPerSecond(series, decisions) : 1);
  const changes: Partial<SeriesInput> = {
    ...kinds,
    ...(rate !== undefined && { time: secondsAt(recording, rate), timeName: "seconds" }),
    ...(gap !== undefined && { maxGap: gap, outages: undefined }),
  };
  const changed = (own: Series): Series => createSeries({ ...inputOf(own), ...changes });
  return {
    ...rest,
    series: changed(series),
    decisions: rate === undefined ? decisions : { ...decisions, timeFormat: `${rate} rows a second` },
    ...(geometry && { geometry: { ...geometry, series: changed(geometry.series) } }),
  } as Read;
}

function refuseForMap(file: string, options: ReadOptions): void {
  const given = COLUMN_OPTIONS.find((name) => listedIn(options[name])?.length);
  if (given)
    throw new OptionError(`${file} is a map or a track, which does not take ${showOption(given)}.`, {
      option: given,
      file,
    });
}

/** Only those that the options give. */
export function statedKinds(file: string, columns: readonly string[], options: ReadOptions): KindOptions {
  const named = (option: "hold" | "log"): string[] | undefined =>
    findListed(file, option, columns, options[option])?.map((column) => columns[column]);
  const hold = named("hold");
  const log = named("log");
  const angles = listedIn(options.angles);
  return { ...(hold && { hold }), ...(log && { log }), ...(angles && { angles: periodsIn(file, columns, angles) }) };
}

/** A name may hold commas, so the parts up to each one with a period are looked up together. */
function periodsIn(file: string, columns: readonly string[], parts: readonly string[]): Record<string, number> {
  const periods = new Map<string, number>();
  const pending: string[] = [];
  const settle = (period: number): void => {
    const found = findColumns(file, "angles", columns, pending.splice(0));
    for (const column of found) periods.set(columns[column], column === found.at(-1) ? period : DEGREES);
  };
  for (const part of parts) {
    const split = columns.includes(part) ? -1 : part.lastIndexOf("=");
    pending.push(split < 0 ? part : part.slice(0, split));
    if (split >= 0) settle(parsePeriod(part.slice(split + 1)));
  }
  if (pending.length > 0) settle(DEGREES);
  return Object.fromEntries(periods);
}

function parsePeriod(text: string): number {
  const period = text === "2pi" ? 2 * Math.PI : Number(text);
  if (Number.isFinite(period) && period > 0) return period;
  throw optionError("angles", `takes a period above 0, as in hour=24 or phase=2pi, but got ${show(text)}.`);
}

function ticksPerSecond({ epochUnit, timeName }: Series, { timeFormat }: Decisions): number | undefined {
  if (epochUnit) return Math.round(1 / SECONDS_PER_UNIT[epochUnit]);
  return timeFormat === CLOCK_FORMAT || namesSeconds(timeName) ? 1 : undefined;
}

function secondsAt({ name, series }: Pick<Recording, "name" | "series">, rate: number): Float64Array {
  if (hasOwnTime(series)) throw hasTimeAlready(name, series.timeName);
  return new Float64Array(series.rows).map((_, row) => (series.time?.[row] ?? row) / rate);
}

export function hasTimeAlready(file: string, column: string): OptionError {
  return optionError(
    "rate",
    `is for a file with no time, but ${file} has ${show(column)}. Give ${showOption("time", "none")} to use it.`,
  );
}
