import type { DistanceOptions } from "../search/types.js";
import type { CallOptions } from "../types.js";

/** Options of {@link classify}. */
export interface ClassifyOptions extends DistanceOptions, CallOptions {}

/** What {@link classify} gives. */
export interface ClassifyResult {
  errorRate: number;
  errors: number;
  /** A label for each series of the test set. */
  predictions: string[];
  /** How many series the training set has. */
  known: number;
  warnings: string[];
}
