import type { CommonOptions } from "@mrpyca/cost";
import { OptionError, type PerChannel } from "@mrpyca/series";
import { channelLimits, checkNonNegative, checkNumber, checkOptionNames, isList } from "@mrpyca/series/internal";
import { showsGaps } from "../problem/pins.js";
import { GapWatch } from "./gap-watch.js";
import type { KeptRow } from "./kept-row.js";
import { Lookahead } from "./lookahead.js";
import { checkRow, offsetOf, readRow } from "./read-row.js";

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

/** Simplifies rows as they arrive, in constant memory. */
export interface StreamSimplifier<Tag = undefined> {
  /** Takes a row, and returns the earlier or present rows that are now known to be kept; most often none. */
  push(values: ArrayLike<number | null>, time?: number | bigint | Date, tag?: Tag): readonly KeptRow<Tag>[];
  /** Returns the rest, up to the last row pushed. More rows may follow. */
  flush(): readonly KeptRow<Tag>[];
}

/** What the first row sets up, since it tells the number of channels and the kind of time. */
interface Started<Tag> {
  readonly lookahead: Lookahead<Tag>;
  readonly gaps: GapWatch;
  /** The values of the row being pushed. */
  readonly row: Float64Array;
  readonly firstTime: unknown;
}

/** A simplifier for endless input, with the guarantee of `simplify`'s `maxError`. Each segment reaches as far as it can. */
export function createStreamSimplifier<Tag = undefined>(options: StreamOptions): StreamSimplifier<Tag> {
  checkOptionNames(options, ["maxError", "maxInterval", "names", "keep", "gaps", "onWarning"]);
  const { maxError, names, maxInterval = Number.POSITIVE_INFINITY } = options;
  checkMaxError(options);
  checkNumber("maxInterval", maxInterval, "above 0", (interval) => interval > 0);
  const showGaps = showsGaps(options);
  const keep = new Set(Array.from(options.keep ?? []));

  let started: Started<Tag> | undefined;
  let index = 0;
  let previousOffset = 0;
  let direction = 0;

  function start(row: Float64Array, firstTime: unknown): Started<Tag> {
    const limits = channelLimits({ names: names ?? Array.from(row.keys(), String) }, "maxError", maxError);
    return { lookahead: new Lookahead(limits, maxInterval), gaps: new GapWatch(row.length, showGaps), row, firstTime };
  }

  /** Whether the clock steps against the direction that its first step set. */
  function startsRun(offset: number): boolean {
    const step = index > 0 ? Math.sign(offset - previousOffset) : 0;
    previousOffset = offset;
    if (direction === 0) direction = step;
    return step !== 0 && step !== direction;
  }

  function endRun({ lookahead, gaps }: Started<Tag>): void {
    options.onWarning?.(`Time steps ${direction > 0 ? "back" : "forward"} at row ${index}; a new run starts there.`);
    lookahead.keepThrough(index - 1);
    gaps.restart();
  }

  function push(values: ArrayLike<number | null>, given?: number | bigint | Date, tag?: Tag): readonly KeptRow<Tag>[] {
    checkRow(values, index);
    const time = given instanceof Date ? given.getTime() : given;
    const offset = offsetOf(time, started ? started.firstTime : time, index);
    const row = started?.row ?? new Float64Array(names?.length ?? values.length);
    readRow(values, row, index);
    started ??= start(row, time);
    const { lookahead, gaps } = started;

    const newRun = startsRun(offset);
    if (newRun) endRun(started);
    const edge = gaps.observe(row, index);
    lookahead.add(row, offset, time ?? index, tag as Tag);
    const pinned = index === 0 || (keep.size > 0 && keep.has(index));
    if (edge || newRun || pinned) lookahead.keepThrough(index);
    index++;
    return lookahead.takeKept();
  }

  function flush(): readonly KeptRow<Tag>[] {
    if (!started) return [];
    started.lookahead.keepThrough(index - 1);
    return started.lookahead.takeKept();
  }

  return { push, flush };
}

/** As far as it can be checked before the first row. */
function checkMaxError({ maxError, names }: StreamOptions): void {
  if (typeof maxError !== "object" || maxError === null) checkNonNegative("maxError", maxError);
  else if (names) channelLimits({ names }, "maxError", maxError);
  else if (!isList(maxError)) throw new OptionError("maxError is given by name, so names must list the channels.");
}
