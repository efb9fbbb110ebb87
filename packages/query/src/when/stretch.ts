// A stretch is some rows of one group, known only by the bounds that the levels give for them.
import type { ClockRun, LevelRun } from "@mrpyca/store/archive/internal";
import type { Intervals } from "../condition/intervals.js";
import type { Reach } from "../periods/windows.js";
import type { Block, Run } from "../source/source.js";
import type { Verdict } from "./marks.js";

export interface KnownLevel {
  readonly bucketRows: number;
  readonly run: LevelRun;
}

/** The finest levels of a run that have been read. */
export interface KnownRun extends Run {
  readonly block: Block;
  /** By channel. */
  readonly levels: Map<number, KnownLevel>;
  clock: { readonly bucketRows: number; readonly run: ClockRun } | undefined;
}

export interface Stretch {
  readonly run: KnownRun;
  /** Positions in the block. */
  readonly start: number;
  readonly stop: number;
  /** It holds all its rows. */
  readonly reach: Reach;
  /** Its first row is no later than this. */
  readonly begunBy: number;
  /** Undefined where only its rows can tell. */
  verdict: Verdict | undefined;
  /** It may hold rows of a period that is long enough. */
  isLive: boolean;
  /** How much of it must be read. */
  need: "nothing" | "first time" | "times" | "values";
}

export const NO_PERIOD: Verdict = { starts: false, stops: true };

/** Makes entry `i` hold the values from `start` up to `stop`, which count from the first row of the level's run. */
export function setBounds(
  bounds: Intervals & { gaps: Uint8Array },
  i: number,
  { bucketRows, run }: KnownLevel,
  start: number,
  stop: number,
): void {
  const step = 2 ** run.exponent;
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  let missing = 0;
  let rows = 0;
  for (let b = Math.floor(start / bucketRows); b * bucketRows < stop; b++) {
    low = Math.min(low, run.lows[b] * step);
    high = Math.max(high, run.highs[b] * step);
    missing += run.missing[b];
    rows += Math.min(bucketRows, run.count - b * bucketRows);
  }
  bounds.low[i] = missing === rows ? Number.NaN : low;
  bounds.high[i] = missing === rows ? Number.NaN : high;
  bounds.gaps[i] = Number(missing > 0);
}
