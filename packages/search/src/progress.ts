/** What one level of a search did. */
export interface LevelStats {
  /** Such as `"blocks of 16"`, `"FFT scan"`, `"envelope"` or, last, `"in full"`. */
  readonly name: string;
  /** The windows, or whole series, that reached this level. */
  readonly candidates: number;
  /** Those of them that it ruled out. */
  readonly dismissed: number;
}

/** The state of a search after a level, or within a long one. */
export interface Progress<Result> {
  /** The best so far, nearest first, with their true distances. Final once `done`. */
  readonly matches: Result[];
  /** No final match is nearer than this. */
  readonly lowerBound: number;
  /** No final match is further than this. Infinite until enough have been found. */
  readonly upperBound: number;
  readonly levels: readonly LevelStats[];
  /** How many candidates have been compared row by row, those tried early to tighten the bounds among them. */
  readonly compared: number;
  readonly done: boolean;
}

/** What a search yields after each level: its stats, and the least squared bound of the candidates that it left. */
export interface Step extends LevelStats {
  readonly least: number;
  /** Its level is still under way, and has no stats yet. */
  readonly isInterim?: boolean;
}

export function interimStep(least: number): Step {
  return { name: "", candidates: 0, dismissed: 0, least, isInterim: true };
}

export const LAST_LEVEL = "in full";

export function lastStep(candidates: number): Step {
  return { name: LAST_LEVEL, candidates, dismissed: 0, least: Number.POSITIVE_INFINITY };
}

/** Runs a search to its end, with no report. */
export function runToEnd(steps: Iterable<Step>): void {
  Array.from(steps);
}
