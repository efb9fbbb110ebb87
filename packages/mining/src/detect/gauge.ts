// A gauge gives one view's number for each window of one length, and knows which numbers are usual.
import type { Blocks, Windows } from "./blocks.js";
import type { Search } from "./library.js";

export interface Gauge {
  /** A sorted sample of its numbers, as of the last `settle`. */
  readonly usual: Float64Array;
  /** Whether its windows differ by little more than rounding. */
  readonly isCoarse?: boolean;
  windowsOf(blocks: Blocks): Windows;
  /** Learns what it needs before it can describe a window. */
  survey(blocks: Blocks): void;
  sample(blocks: Blocks): void;
  /** Puts to use what has been learned. True if its earlier numbers can no longer be compared with later ones. */
  settle(resolution: number): boolean;
  /** Writes the number of each window, and gives the greatest. */
  measure(windows: Windows, values: Float64Array, search: Search): number;
}

/** How much is remembered, and how closely shapes are looked at. */
export interface Capacity {
  /** The values of a sample. */
  readonly values: number;
  /** The windows of a library. */
  readonly windows: number;
  /** So many compared windows overlap each row. */
  readonly overlap: number;
  /** The views that begin at a greater length than their own shortest. */
  readonly shortest?: Readonly<Record<string, number>>;
  /** What is learned fades after about so many rows. */
  readonly rows: number;
}
