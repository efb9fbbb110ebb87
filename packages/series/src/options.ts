// The options that every way of simplifying shares. They live here because both @mrpyca/cost and the solvers offer them.
import { SCALE_OPTIONS, type ScaleOptions } from "./scaling.js";

/** Options that every way of simplifying takes. */
export interface CommonOptions extends ScaleOptions {
  /** Rows to keep whatever the error. They count towards the segments. */
  keep?: ArrayLike<number> | undefined;
  /** `"keep"` (default) keeps the edges of each gap and one missing row between them; `"bridge"` draws across. */
  gaps?: "keep" | "bridge" | undefined;
}

export const COMMON_OPTIONS: readonly string[] = [...SCALE_OPTIONS, "keep", "gaps"];

/** The size of a result. Give one of the two. */
export interface SizeOptions {
  /** How many segments to draw; one more row than this is kept. */
  segments?: number | undefined;
  /** The share of rows to keep, above 0 and at most 1. */
  ratio?: number | undefined;
}

export function segmentsForRatio(ratio: number, rows: number): number {
  return Math.max(1, Math.round(ratio * rows) - 1);
}
