import type { CommonOptions } from "@mrpyca/cost";
import { type KindOptions, OptionError, type PerChannel } from "@mrpyca/series";
import {
  channelLimits,
  checkMaxGap,
  checkNonNegative,
  checkNumber,
  checkOptionNames,
  isList,
  KIND_OPTIONS,
  notPositive,
  readKinds,
} from "@mrpyca/series/internal";
import { showsGaps } from "../problem/pins.js";
import type { KeptRow } from "./kept-row.js";
import type { PushedRow } from "./lookahead.js";
import { checkRow, offsetOf, readRow } from "./read-row.js";
import { Sensors } from "./sensors.js";

/** Options of {@link createStreamSimplifier}. */
export interface StreamOptions extends Pick<CommonOptions, "keep" | "gaps">, KindOptions {
  /** No row is further than this from its reconstruction: one number, or one per channel. */
  maxError: number | PerChannel;
  /** The longest time from one kept row to the next, in the unit of the times, or in rows if there are none. */
  maxInterval?: number | undefined;
  /** A longer pause is an outage, and both its edges are kept. Infinity means none. Default: told from the latest steps. */
  maxGap?: number | undefined;
  /** The channels' names, for the options that go by name. Default `"0"`, `"1"`, ... */
  names?: readonly string[] | undefined;
  /** Called when the clock steps back. */
  onWarning?: ((warning: string) => void) | undefined;
}

/** What a row holds besides numbers. */
export interface RowLabels {
  /** The sensor that it belongs to. Each group is simplified on its own, and kept rows still come in order. */
  readonly group?: string | undefined;
  /** One value for each column of states. The first row of each new state is kept. */
  readonly states?: readonly unknown[] | undefined;
}

/** Simplifies rows as they arrive, in constant memory. */
export interface StreamSimplifier<Tag = undefined> {
  /** Takes a row, and returns the earlier or present rows that are now known to be kept; most often none. */
  push(
    values: ArrayLike<number | null>,
    time?: number | bigint | Date,
    tag?: Tag,
    labels?: RowLabels,
  ): readonly KeptRow<Tag>[];
  /** Returns the rest, up to the last row pushed. More rows may follow. */
  flush(): readonly KeptRow<Tag>[];
}

/** What the first row sets up, since it tells the number of channels and the kind of time. */
interface Started<Tag> {
  readonly sensors: Sensors<Tag>;
  readonly row: PushedRow<Tag>;
  readonly names: readonly string[];
  readonly logChannels: readonly number[];
  readonly firstTime: unknown;
}

/**
 * A simplifier for endless input, with the guarantee of `simplify`'s `maxError`. Each segment reaches as far as it can.
 * @example
 * ```js
 * import { createStreamSimplifier } from "@mrpyca/solvers";
 *
 * const stream = createStreamSimplifier({ maxError: 0.5 });
 * const kept = [0, 1, 2, 9, 2, 1, 0].flatMap((level) => stream.push([level]));
 * kept.push(...stream.flush());
 * console.log(kept.map(({ index }) => index).join(" ")); // 0 2 3 4 6
 * ```
 */
export function createStreamSimplifier<Tag = undefined>(options: StreamOptions): StreamSimplifier<Tag> {
  checkOptionNames(options, [
    "maxError",
    "maxInterval",
    "maxGap",
    "names",
    "keep",
    "gaps",
    "onWarning",
    ...KIND_OPTIONS,
  ]);
  const { maxError, maxInterval = Number.POSITIVE_INFINITY, onWarning: warn = () => {} } = options;
  checkMaxError(options);
  checkNumber("maxInterval", maxInterval, "above 0", (interval) => interval > 0);
  const maxGap = checkMaxGap(options.maxGap);
  const showGaps = showsGaps(options);
  const keep = new Set(Array.from(options.keep ?? []));

  let started: Started<Tag> | undefined;
  let index = 0;

  function start(width: number, firstTime: unknown): Started<Tag> {
    const names = options.names ?? Array.from({ length: width }, (_, c) => String(c));
    const kinds = readKinds(names, options);
    const limits = channelLimits({ names }, "maxError", maxError);
    return {
      sensors: new Sensors({ limits, kinds, maxInterval, maxGap, showGaps, warn }),
      row: { index, time: 0, offset: 0, values: new Float64Array(names.length), tag: undefined as Tag },
      names,
      logChannels: [...kinds.keys()].filter((c) => kinds[c].log),
      firstTime,
    };
  }

  function push(
    values: ArrayLike<number | null>,
    given?: number | bigint | Date,
    tag?: Tag,
    labels?: RowLabels,
  ): readonly KeptRow<Tag>[] {
    checkRow(values, labels?.states !== undefined, index);
    const time = given instanceof Date ? given.getTime() : given;
    const stream = started ?? start(values.length, time);
    const { sensors, row } = stream;
    row.offset = offsetOf(time, stream.firstTime, index);
    readRow(values, row.values, index);
    for (const c of stream.logChannels) {
      if (row.values[c] <= 0) throw notPositive(stream.names[c], `row ${index}`, row.values[c]);
    }
    // Only a good row sets the stream up.
    started = stream;
    row.index = index;
    row.time = time ?? index;
    row.tag = tag as Tag;
    sensors.named(labels?.group ?? "").add(row, labels?.states, time !== undefined, keep.size > 0 && keep.has(index));
    index++;
    return sensors.take(index);
  }

  return { push, flush: () => started?.sensors.flush() ?? [] };
}

/** As far as it can be checked before the first row. */
function checkMaxError({ maxError, names }: StreamOptions): void {
  if (typeof maxError !== "object" || maxError === null) checkNonNegative("maxError", maxError);
  else if (names) channelLimits({ names }, "maxError", maxError);
  else if (!isList(maxError))
    throw new OptionError("maxError is given by name, so names must list the channels.", { option: "maxError" });
}
