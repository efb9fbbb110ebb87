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

/** A cost with the batch calls that solvers use in their hot loops. */
export interface BatchCost extends SegmentCost {
  /** The cost of segments between these rows only. */
  among(rows: Uint32Array): Candidates;
  /** About `count` rows, the first and last among them, that outline the series; or every row. */
  landmarks(count: number): Uint32Array;
}

/** Rows that may become vertices. They are addressed by position in `rows`; errors are still over the whole series. */
export interface Candidates {
  readonly rows: Uint32Array;
  /**
   * For each end from `first` on, one per entry of `widths`, writes to `errors` the errors of the segments that
   * reach it from that many candidates before it, earliest start first.
   */
  band(first: number, widths: Uint32Array, errors: Float64Array): void;
  /** Some of the candidates. With `consume` they take over the memory of these, which may not be used again. */
  restrict(positions: Uint32Array, consume?: boolean): Candidates;
  /**
   * Promising rows, candidates or not, for the inner vertices of `path`, in increasing order. Each vertex ranges over
   * `reach` (at most 1/2) of the segment on either side. The range is cut into `cells`, and each offers its best row.
   */
  alternatives(path: Uint32Array, cells: number, reach: number): Uint32Array;
}
