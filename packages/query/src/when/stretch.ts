// A stretch is some rows of one group, known only by the bounds that the levels give for them.
import type { ClockRun, LevelRun } from "@mrpyca/store/archive/internal";
import type { Reach } from "../periods/windows.js";
import type { Block, Run } from "../source/source.js";
import type { Verdict } from "./marks.js";

/** The finest levels of a run that have been read. */
export interface KnownRun extends Run {
  readonly block: Block;
  /** By channel. */
  readonly levels: Map<number, { readonly bucketRows: number; readonly run: LevelRun }>;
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
