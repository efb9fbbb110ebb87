// What every solver and baseline shares: options become a problem on complete rows, and its path an Approximation.
import type { CommonOptions, CostName, SegmentCost } from "@mrpyca/cost";
import type { Surcharge } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import type { Completed } from "./complete.js";

/** A series and its checked options. A path is a list of rows of `complete`. */
export interface Problem extends Completed {
  readonly series: Series;
  readonly options: CommonOptions;
  /** What each channel's residuals are multiplied by. */
  readonly factors: Float64Array;
  readonly cost: CostName | SegmentCost;
  /** What the time-synchronous cost adds for held channels and angles. It is built when it is asked for. */
  surcharge(): Surcharge | undefined;
  /** The problem of each group, where `complete` is their rows one after another. */
  readonly parts?: readonly Problem[];
  /** Changes of state that the size left no room to pin, as rows of `series`. */
  readonly looseChanges: readonly number[];
  readonly warnings: string[];
}
