// Whether the signs that a column shows are enough to take it for the names of sensors.
import type { NameHint } from "./vocabulary.js";

export type Verdict = "clear" | "doubtful" | "no";

export interface Signs {
  readonly hint: NameHint;
  readonly timed: boolean;
  /** Each word has one stretch of rows. */
  readonly inBlocks: boolean;
  /** The word changes from row to row, far more often than a state would. */
  readonly interleaved: boolean;
  /** It does so in a fixed order. */
  readonly inTurns: boolean;
  /** The clock often stalls or steps back, but hardly ever within a word. */
  readonly untangles: boolean;
  /** The clock starts again with each block. */
  readonly restartsClock: boolean;
  /** A channel that zigzags is smooth within each word. */
  readonly smooths: boolean;
}

export function verdictOnWords(signs: Signs): Verdict {
  const { hint, interleaved, inTurns, untangles, restartsClock, smooths } = signs;
  if (restartsClock || (untangles && interleaved) || (inTurns && smooths)) return "clear";
  if (hint === "none") return inTurns || smooths ? "doubtful" : "no";
  if (untangles || inTurns || smooths) return "clear";
  return interleaved || inUntimedBlocks(signs) ? "doubtful" : "no";
}

/** Readings that are whole numbers untangle a coarse clock too, just by differing. So numbers need a second sign. */
export function verdictOnNumbers(signs: Signs): Verdict {
  const { hint, inTurns, untangles, restartsClock, smooths } = signs;
  if (restartsClock || (untangles && inTurns && smooths)) return "clear";
  if (hint === "none") return untangles && smooths ? "doubtful" : "no";
  if (inTurns || (untangles && smooths)) return "clear";
  return smooths || inUntimedBlocks(signs) ? "doubtful" : "no";
}

function inUntimedBlocks({ inBlocks, timed }: Signs): boolean {
  return inBlocks && !timed;
}
