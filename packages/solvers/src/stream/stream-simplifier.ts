import type { CommonOptions } from "@mrpyca/cost";
import { InputError, OptionError, type PerChannel } from "@mrpyca/series";
import {
  channelLimits,
  checkChoice,
  checkNonNegative,
  checkNumber,
  checkOptionNames,
  isList,
  LARGEST_VALUE,
  show,
} from "@mrpyca/series/internal";
import { GapWatch } from "./gap-watch.js";
import { Lookahead } from "./lookahead.js";

/** Options of {@link createStreamSimplifier}. */
export interface StreamOptions extends Pick<CommonOptions, "keep" | "gaps"> {
  /** No row is further than this from its reconstruction: one number, or one per channel. */
  maxError: number | PerChannel;
  /** The longest time from one kept row to the next, in the unit of the times, or in rows if there are none. */
  maxInterval?: number | undefined;
  /** The channels' names, which `maxError` needs if it is given by name. */
  names?: readonly string[] | undefined;
  /** Called when the clock steps back. */
  onWarning?: ((warning: string) => void) | undefined;
}

/** A row that a stream keeps. */
export interface KeptRow<Tag = undefined> {
  /** How many rows were pushed before it. */
  readonly index: number;
  /** As it was pushed; the index if it had no time. */
  readonly time: number | bigint;
  /** NaN is missing. */
  readonly values: number[];
  /** Whatever was pushed with the row, such as its line of text. */
  readonly tag: Tag;
}

/** Simplifies rows as they arrive, in constant memory. */
export interface StreamSimplifier<Tag = undefined> {
  /** Takes a row, and returns the earlier or present rows that are now known to be kept; most often none. */
  push(values: ArrayLike<number | null>, time?: number | bigint | Date, tag?: Tag): readonly KeptRow<Tag>[];
  /** Returns the rest, up to the last row pushed. More rows may follow. */
  flush(): readonly KeptRow<Tag>[];
}

/** A simplifier for endless input, with the guarantee of `simplify`'s `maxError`. Each segment reaches as far as it can. */
export function createStreamSimplifier<Tag = undefined>(options: StreamOptions): StreamSimplifier<Tag> {
  checkOptionNames(options, ["maxError", "maxInterval", "names", "keep", "gaps", "onWarning"]);
  const { maxError, names, maxInterval = Number.POSITIVE_INFINITY } = options;
  if (typeof maxError !== "object" || maxError === null) checkNonNegative("maxError", maxError);
  else if (names) channelLimits({ names }, "maxError", maxError);
  else if (!isList(maxError)) throw new OptionError("maxError is given by name, so names must list the channels.");
  checkNumber("maxInterval", maxInterval, "above 0", (interval) => interval > 0);
  const showGaps = checkChoice("gaps", options.gaps ?? "keep", ["keep", "bridge"]) === "keep";
  const keep = new Set(Array.from(options.keep ?? []));

  let state: { lookahead: Lookahead<Tag>; gaps: GapWatch; row: Float64Array; first: unknown } | undefined;
  let index = 0;
  let previous = 0;
  let direction = 0;

  function push(values: ArrayLike<number | null>, given?: number | bigint | Date, tag?: Tag): readonly KeptRow<Tag>[] {
    if (!isList(values) || values.length === 0) {
      throw new InputError(`Row ${index} must be an array with a number for each channel, but is ${show(values)}.`);
    }
    const time = given instanceof Date ? given.getTime() : given;
    const row = state?.row ?? new Float64Array(names?.length ?? values.length);
    const offset = offsetOf(time, state ? state.first : time, index);
    readRow(values, row, index);
    if (!state) {
      const limits = channelLimits({ names: names ?? Array.from(row.keys(), String) }, "maxError", maxError);
      state = {
        lookahead: new Lookahead(limits, maxInterval),
        gaps: new GapWatch(row.length, showGaps),
        row,
        first: time,
      };
    }
    const { lookahead, gaps } = state;

    const step = index > 0 ? Math.sign(offset - previous) : 0;
    direction ||= step;
    const breaks = step !== 0 && step !== direction;
    if (breaks) {
      options.onWarning?.(`Time steps ${direction > 0 ? "back" : "forward"} at row ${index}; a new run starts there.`);
      lookahead.keepThrough(index - 1);
      gaps.restart();
    }
    const edge = gaps.observe(row, index);
    lookahead.add(row, offset, time ?? index, tag as Tag);
    if (edge || breaks || index === 0 || (keep.size > 0 && keep.has(index))) lookahead.keepThrough(index);
    previous = offset;
    index++;
    return lookahead.takeKept();
  }

  function flush(): readonly KeptRow<Tag>[] {
    state?.lookahead.keepThrough(index - 1);
    return state?.lookahead.takeKept() ?? [];
  }

  return { push, flush };
}

/** Bigints count from the first one, so that nanoseconds stay exact. */
function offsetOf(time: unknown, first: unknown, index: number): number {
  if (typeof time !== typeof first) {
    throw new InputError(
      `Row ${index}: the time is ${show(time)}, but the first row's was ${show(first)}. Use one kind.`,
    );
  }
  if (time === undefined) return index;
  if (typeof time === "bigint") return Number(time - (first as bigint));
  if (typeof time === "number" && Math.abs(time) <= LARGEST_VALUE) return time;
  throw new InputError(`Row ${index}: ${show(time)} is not a usable time.`);
}

function readRow(values: ArrayLike<unknown>, row: Float64Array, index: number): void {
  if (values.length !== row.length) {
    throw new InputError(`Row ${index} has ${values.length} values, but the stream has ${row.length} channels.`);
  }
  for (let c = 0; c < row.length; c++) {
    const value = values[c] === null ? Number.NaN : values[c];
    if (typeof value !== "number" || Math.abs(value) > LARGEST_VALUE) {
      throw new InputError(
        `Row ${index}, channel ${c}: ${show(value)} is not a usable number. Use NaN for a missing value.`,
      );
    }
    row[c] = value;
  }
}
