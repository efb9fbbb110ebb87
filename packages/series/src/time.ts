import { LARGEST_VALUE } from "./channel.js";
import { checkNumber, isList } from "./checks.js";
import { InputError, OptionError } from "./errors.js";
import { valuesAt } from "./rows.js";
import { show } from "./show.js";

/** One time per row: all numbers, all bigints or all Dates. */
export type TimeInput = ArrayLike<number> | ArrayLike<bigint> | ArrayLike<Date>;

/** The unit of times that count from 1970-01-01T00:00:00Z. */
export type EpochUnit = "s" | "ms" | "us" | "ns";

export const EPOCH_UNITS: readonly EpochUnit[] = ["s", "ms", "us", "ns"];

/** How long each unit is. */
export const SECONDS_PER_UNIT: Readonly<Record<EpochUnit, number>> = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 };

/** The time axis of a series. */
export interface Clock {
  /** The time of each row, less `timeOrigin` if there is one. Undefined when the row number is the time. */
  readonly time: Float64Array | undefined;
  /** The first time, when times were given as bigints. */
  readonly timeOrigin: bigint | undefined;
  /** What rounding took from each entry of `time`, where bigint times span more than 2^53. */
  readonly timeResidues: Int16Array | undefined;
  /** Set when times are dates. */
  readonly epochUnit: EpochUnit | undefined;
  /** 1, or -1 for a recording that runs newest first. */
  readonly direction: 1 | -1;
  /** Whether any row has the time of the row before. */
  readonly repeatsTime: boolean;
  /** Rows at which a new run starts, in increasing order: where time moves against `direction`, or as declared. */
  readonly breaks: Uint32Array;
}

type Offsets = Pick<Clock, "timeOrigin" | "timeResidues"> & { time: Float64Array };

/** `evenStep` is set where every row is that much later than the one before. */
export function readClock(
  input: unknown,
  rows: number,
  epochUnit: EpochUnit | undefined,
): Clock & { evenStep?: number } {
  if (input === undefined) {
    const none = { time: undefined, timeOrigin: undefined, timeResidues: undefined, epochUnit: undefined };
    return { ...none, direction: 1, repeatsTime: false, breaks: new Uint32Array(0) };
  }
  if (!isList(input)) throw new InputError(`time must be an array with one time per row, but is ${show(input)}.`);
  if (input.length !== rows) throw new InputError(`time has ${input.length} rows, but the channels have ${rows}.`);
  const offsets = typeof input[0] === "bigint" ? fromBigints(input) : fromNumbers(input);
  return {
    ...offsets,
    epochUnit: input[0] instanceof Date ? "ms" : epochUnit,
    ...(evenOrder(offsets.time) ?? findOrder(offsets.time)),
  };
}

/** The most common order takes one light pass to tell. Undefined for any other. */
function evenOrder(time: Float64Array): (ReturnType<typeof findOrder> & { evenStep: number }) | undefined {
  const evenStep = time[1] - time[0];
  if (!(evenStep > 0 && time[0] >= -LARGEST_VALUE && time[time.length - 1] <= LARGEST_VALUE)) return undefined;
  for (let row = 2; row < time.length; row++) {
    if (time[row] - time[row - 1] !== evenStep) return undefined;
  }
  return { direction: 1, repeatsTime: false, breaks: new Uint32Array(0), evenStep };
}

/** The time of a row, exactly as it was given: a bigint if times were bigints, milliseconds if they were Dates. */
export function timeAt(series: Clock & { readonly rows: number }, row: number): number | bigint {
  const rule = `a row number from 0 to ${series.rows - 1}`;
  checkNumber("row", row, rule, (n) => Number.isInteger(n) && n >= 0 && n < series.rows);
  if (!series.time) return row;
  if (series.timeOrigin === undefined) return series.time[row];
  return series.timeOrigin + BigInt(series.time[row]) + BigInt(series.timeResidues?.[row] ?? 0);
}

/** The times of some rows, as `createSeries` takes them; undefined if the row number is the time. */
export function timesAt(
  series: Clock & { readonly rows: number },
  rows: Uint32Array,
): Float64Array | BigInt64Array | undefined {
  const { time, timeOrigin } = series;
  if (!time) return undefined;
  if (timeOrigin !== undefined) return new BigInt64Array(rows.length).map((_, i) => timeAt(series, rows[i]) as bigint);
  return valuesAt(time, rows);
}

/** A caller's time on the scale of `clock.time`. */
export function toOffset(clock: Clock, time: unknown, name: string): number {
  const { timeOrigin = 0n, epochUnit } = clock;
  if (typeof time === "bigint") return Number(time - timeOrigin);
  if (typeof time === "number" && !Number.isNaN(time)) return time - Number(timeOrigin);
  if (time instanceof Date && !Number.isNaN(time.getTime())) {
    if (epochUnit === "s") return time.getTime() / 1000 - Number(timeOrigin);
    if (epochUnit === undefined) checkMayBeMilliseconds(clock, time, name);
    const perMillisecond = { ms: 1n, us: 1000n, ns: 1_000_000n }[epochUnit ?? "ms"];
    return Number(BigInt(time.getTime()) * perMillisecond - timeOrigin);
  }
  throw new OptionError(`${name} must be a number, a bigint or a valid Date, but is ${show(time)}.`, { option: name });
}

/** Where the dates from 1973 to 5138 begin, counted in seconds, milliseconds, microseconds and nanoseconds. */
const EPOCH_SIZES = [1e8, 1e11, 1e14, 1e17];

function epochSizeOf(time: number): EpochUnit | undefined {
  return EPOCH_UNITS[EPOCH_SIZES.findLastIndex((size) => Math.abs(time) >= size)];
}

/** Times with no unit are taken as milliseconds if they have the size of those, or that of the Date. */
function checkMayBeMilliseconds({ time, timeOrigin = 0n }: Clock, date: Date, name: string): void {
  const ends = time ? [time[0], time[time.length - 1]].map((offset) => Number(timeOrigin) + offset) : [0];
  const sizes = ends.map(epochSizeOf);
  if (sizes.includes("ms") || sizes.includes(epochSizeOf(date.getTime()))) return;
  throw new OptionError(
    `${name} is a Date, but the series does not say that its times are dates; its first is ${ends[0]}. ` +
      `Give createSeries an epochUnit, such as "${sizes[0] ?? "s"}", or give ${name} as a number.`,
    { option: name },
  );
}

/** The first and last row of each run. */
export function runsOf({ breaks, rows }: Clock & { readonly rows: number }): [first: number, last: number][] {
  return [0, ...breaks].map((first, run) => [first, (breaks[run] ?? rows) - 1]);
}

function fromNumbers(input: ArrayLike<unknown>): Offsets {
  const plain = { timeOrigin: undefined, timeResidues: undefined };
  if (input instanceof Float64Array) return { time: input, ...plain };
  const dates = input[0] instanceof Date;
  const time = new Float64Array(input.length);
  for (let row = 0; row < time.length; row++) {
    const value = input[row];
    if (dates && value instanceof Date) time[row] = value.getTime();
    else if (!dates && typeof value === "number") time[row] = value;
    else throw wrongKind(row, value);
  }
  return { time, ...plain };
}

function fromBigints(input: ArrayLike<unknown>): Offsets {
  const timeOrigin = input[0] as bigint;
  const time = new Float64Array(input.length);
  let timeResidues: Int16Array | undefined;
  for (let row = 0; row < time.length; row++) {
    const value = input[row];
    if (typeof value !== "bigint") throw wrongKind(row, value);
    if (BigInt.asIntN(64, value) !== value)
      throw new InputError(`time, row ${row}: ${value} does not fit 64 bits.`, { row });
    const offset = value - timeOrigin;
    time[row] = Number(offset);
    if (Math.abs(time[row]) > Number.MAX_SAFE_INTEGER) {
      timeResidues ??= new Int16Array(time.length);
      timeResidues[row] = Number(offset - BigInt(time[row]));
    }
  }
  return { time, timeOrigin, timeResidues };
}

function wrongKind(row: number, value: unknown): InputError {
  return new InputError(`time, row ${row} is ${show(value)}. Times must be all numbers, all bigints or all Dates.`, {
    row,
  });
}

export function findOrder(time: Float64Array): Pick<Clock, "direction" | "repeatsTime" | "breaks"> {
  let rises = 0;
  let falls = 0;
  let previous = time[0];
  for (let row = 0; row < time.length; row++) {
    const now = time[row];
    if (!(Math.abs(now) <= LARGEST_VALUE)) {
      throw new InputError(`time, row ${row}: ${now} is not a usable time. Drop the row, or give it a time.`, { row });
    }
    if (now > previous) rises++;
    else if (now < previous) falls++;
    previous = now;
  }
  const direction = falls > rises ? -1 : 1;
  const breaks = new Uint32Array(Math.min(rises, falls));
  let found = 0;
  for (let row = 1; found < breaks.length; row++) {
    if ((time[row] - time[row - 1]) * direction < 0) breaks[found++] = row;
  }
  return { direction, repeatsTime: rises + falls < time.length - 1, breaks };
}
