// What every solver and baseline shares: options become a problem on complete rows, and its path an Approximation.
import type { CommonOptions, CostName, SegmentCost } from "@mrpyca/cost";
import type { Series } from "@mrpyca/series";
import type { Completed } from "./complete.js";

/** A series and its checked options. A path is a list of rows of `complete`. */
export interface Problem extends Completed {
  readonly series: Series;
  readonly options: CommonOptions;
  /** What each channel's differences are multiplied by. */
  readonly factors: Float64Array;
  readonly cost: CostName | SegmentCost;
  readonly warnings: string[];
}
