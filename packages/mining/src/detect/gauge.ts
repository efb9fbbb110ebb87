// A gauge gives one view's number for each window of one length, and knows which numbers are usual.
import type { Blocks, Windows } from "./blocks.js";
import type { Search } from "./library.js";

export interface Gauge {
  /** A sorted sample of its numbers, as of the last `settle`. */
  readonly usual: Float64Array;
  windowsOf(blocks: Blocks): Windows;
  /** Learns what it needs before it can describe a window. */
  survey(blocks: Blocks): void;
  sample(blocks: Blocks): void;
  /** Puts to use what has been learned. True if its earlier numbers can no longer be compared with later ones. */
  settle(resolution: number): boolean;
  measure(windows: Windows, values: Float64Array, search: Search): void;
}

/** How much is remembered. */
export interface Capacity {
  /** The windows of a library. */
  readonly windows: number;
  /** What is learned fades after about so many rows. */
  readonly rows: number;
}
