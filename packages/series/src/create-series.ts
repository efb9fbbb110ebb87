import { describeChannel, toValues } from "./channel.js";
import { checkChoice, checkOptionNames, checkRows, isList } from "./checks.js";
import { InputError } from "./errors.js";
import { withGroups } from "./groups.js";
import { checkPositive, KIND_OPTIONS, type KindOptions, readKinds } from "./kinds.js";
import { type LabelsInput, readLabels } from "./labels.js";
import { checkMaxGap, findOutages } from "./outages.js";
import { union } from "./rows.js";
import type { Series } from "./series.js";
import { show } from "./show.js";
import { EPOCH_UNITS, type EpochUnit, readClock, type TimeInput } from "./time.js";

/** The values of one channel. NaN and null are missing. */
export type ChannelInput = ArrayLike<number | null>;

/** What {@link createSeries} takes. */
export interface SeriesInput extends KindOptions {
  /** Arrays of equal length, in a list or by name. A Float64Array is used as it is, so do not change it afterwards. */
  channels: readonly ChannelInput[] | Readonly<Record<string, ChannelInput>>;
  /** One time per row. Without it, the row number is the time. Use bigints for epoch nanoseconds. */
  time?: TimeInput | undefined;
  /** Names for channels given in a list. Default `"0"`, `"1"`, ... */
  names?: readonly string[] | undefined;
  /** The unit of each channel, for display; empty where unknown. */
  units?: readonly string[] | undefined;
  /** What the time column is called. Default `"time"`. */
  timeName?: string | undefined;
  /** Marks times as dates, counted in this unit from 1970. Dates imply `"ms"`. */
  epochUnit?: EpochUnit | undefined;
  /** Rows at which a new run starts, besides those where the clock steps back. */
  breaks?: ArrayLike<number> | undefined;
  /** For rows of several sensors: the columns that tell them apart, as in `{ device: ["north", "south", ...] }`. */
  by?: LabelsInput | undefined;
  /** Booleans, modes and labels. The first row of each new state is kept. */
  states?: LabelsInput | undefined;
  /** A longer pause, in the unit of the times, is an outage. Infinity means none. Default: told from the sampling. */
  maxGap?: number | undefined;
  /** The rows that end an outage, where those are known already. */
  outages?: ArrayLike<number> | undefined;
}

const INPUT_NAMES = ["channels", "time", "names", "units", "timeName", "epochUnit", "breaks"];
const SIGNAL_NAMES = ["by", "states", "maxGap", "outages"];

/**
 * Validates channels and times, in one pass, and wraps them as a series.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [20, null, 24], rh: [61, 60, 58] }, time: [0, 10, 40] });
 * console.log(series.rows, series.stats[0].mean); // 3 22
 * ```
 */
export function createSeries(input: SeriesInput): Series {
  checkOptionNames(input, [...INPUT_NAMES, ...SIGNAL_NAMES, ...KIND_OPTIONS]);
  const given = listChannels(input.channels);
  const names = checkLabels("names", input.names ?? Object.keys(input.channels), given.length);
  const units = checkLabels("units", input.units ?? names.map(() => ""), given.length);
  checkDistinct(names);
  const channels = given.map((values, c) => toValues(values, names[c]));
  const rows = commonLength(channels, names);
  const kinds = readKinds(names, input);
  checkPositive({ names, channels, kinds }, (row) => `row ${row}`);

  const epochUnit = input.epochUnit === undefined ? undefined : checkChoice("epochUnit", input.epochUnit, EPOCH_UNITS);
  const { evenStep, ...clock } = readClock(input.time, rows, epochUnit);
  const declared: Series = {
    rows,
    channels,
    names,
    units,
    stats: channels.map((values, c) => describeChannel(values, names[c])),
    kinds,
    timeName: input.timeName ?? "time",
    ...clock,
    breaks: laterRows("breaks", input.breaks, rows),
    by: readLabels("by", input.by, rows),
    states: readLabels("states", input.states, rows),
    outages: laterRows("outages", input.outages, rows),
    maxGap: checkMaxGap(input.maxGap),
  };
  const findsOutages = input.outages === undefined && clock.time !== undefined;
  if (declared.by.length > 0) return withGroups(declared, findsOutages);
  const isSteady = evenStep !== undefined && evenStep <= (declared.maxGap ?? evenStep);
  const outages = findsOutages && !isSteady ? findOutages(declared) : declared.outages;
  return { ...declared, breaks: union(clock.breaks, declared.breaks), outages };
}

/** In order, each once, and without row 0, which has no row before it to be parted from. */
function laterRows(name: string, list: ArrayLike<number> | undefined, rows: number): Uint32Array {
  const later = checkRows(name, list ?? [], rows).filter((row) => row > 0);
  return union(later.sort(), []);
}

function listChannels(channels: SeriesInput["channels"]): ChannelInput[] {
  if (typeof channels !== "object" || channels === null || ArrayBuffer.isView(channels)) {
    throw new InputError("channels must be a list of arrays, or arrays by name. For one channel, write [values].");
  }
  const list = Object.values<ChannelInput>(channels);
  if (list.length === 0) throw new InputError("A series needs at least one channel.");
  return list;
}

function checkDistinct(names: readonly string[]): void {
  if (new Set(names).size === names.length) return;
  const repeated = names.find((name, c) => names.indexOf(name) < c);
  throw new InputError(`Two channels are named ${show(repeated)}.`);
}

function commonLength(channels: readonly Float64Array[], names: readonly string[]): number {
  const rows = channels[0].length;
  const uneven = channels.findIndex((values) => values.length !== rows);
  if (uneven >= 0) {
    throw new InputError(
      `Channel ${show(names[uneven])} has ${channels[uneven].length} rows, but ${show(names[0])} has ${rows}.`,
    );
  }
  if (rows === 0) throw new InputError("The series has no rows. It needs at least one.");
  return rows;
}

function checkLabels(kind: string, labels: unknown, count: number): string[] {
  if (!isList(labels) || labels.length !== count || Array.from(labels).some((label) => typeof label !== "string")) {
    throw new InputError(`${kind} must hold one string for each of the ${count} channels.`);
  }
  return Array.from(labels as ArrayLike<string>);
}
