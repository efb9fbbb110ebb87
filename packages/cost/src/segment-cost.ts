import type { FlatMemory } from "@mrpyca/runtime";

/** What a solver minimises, summed over segments. Implement this to simplify under an error of your own. */
export interface SegmentCost {
  readonly rows: number;
  /** The squared error of replacing rows `start` to `end` by one segment: finite, and 0 or more. */
  error(start: number, end: number): number;
}

/** The built-in costs: the distance from the chord at the row's time, or the shortest distance to the chord. */
export type CostName = "synchronous" | "perpendicular";

export const COST_NAMES: readonly CostName[] = ["synchronous", "perpendicular"];

/** Chooses what a solver minimises. */
export interface CostOptions {
  /** Default `"synchronous"`. Use `"perpendicular"` for shapes whose timing does not matter, or give your own. */
  cost?: CostName | SegmentCost | undefined;
}

/** A cost as solvers use it in their hot loops: many segments in each call. */
export interface BatchCost {
  readonly rows: number;
  candidatesIn(memory: FlatMemory): CandidateSource;
}

/** Every array that goes into these calls, or into those of their candidates, lies in one flat memory. So do the results. */
export interface CandidateSource {
  /** The cost of segments between these rows only. */
  among(rows: Uint32Array): Candidates;
  /** About `count` rows, the first and last among them, that outline the series; or every row. */
  landmarks(count: number): Uint32Array;
}

/** Rows that may become vertices. They are addressed by position in `rows`; errors are still over the whole series. */
export interface Candidates {
  readonly memory: FlatMemory;
  readonly rows: Uint32Array;
  /**
   * For each end from `first` on, one per entry of `widths`, writes to `errors` the errors of the segments that
   * reach it from that many candidates before it, earliest start first.
   */
  band(first: number, widths: Uint32Array, errors: Float64Array): void;
  /** Some of the candidates. With `consume` they take over the memory of these, which may not be used again. */
  restrict(positions: Uint32Array, consume?: boolean): Candidates;
  /**
   * For each candidate, the error of the two segments at the nearest vertex of `path` if that vertex moved there. A tie
   * goes to the earlier vertex. The path runs from the first candidate to the last, and those nearest to its ends get no entry.
   */
  detours(path: Uint32Array): Float64Array;
}
