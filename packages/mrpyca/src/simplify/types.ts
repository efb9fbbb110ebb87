import type { OutputFormat } from "@mrpyca/io";
import type { Appraisal } from "@mrpyca/workflow";
import type {
  Amounts,
  CallOptions,
  Duration,
  FolderOptions,
  Numeric,
  RangeOptions,
  ReadOptions,
  Time,
} from "../types.js";

/** What counts as error in simplifying. */
export interface ErrorOptions {
  /** `"std"`, the default, divides each channel by its deviation. `"none"` suits coordinates. */
  scale?: "std" | "none" | undefined;
  /** Favours some channels, as in `{ temp: 2 }`. */
  weights?: Amounts | undefined;
  /** `"synchronous"`, the default, goes by time. `"perpendicular"` is for shapes. */
  cost?: "synchronous" | "perpendicular" | undefined;
  /** Rows to keep, counted from 0. */
  keep?: ArrayLike<number> | Numeric | undefined;
  /** `"keep"`, the default, leaves gaps visible. `"bridge"` draws across them. */
  gaps?: "keep" | "bridge" | undefined;
  effort?: "low" | "medium" | "high" | undefined;
}

/** How small a result is to be. Give one. */
export interface SizeOptions {
  segments?: Numeric | undefined;
  /** The share of the rows to keep: `0.05` or `"5%"`. */
  ratio?: Numeric | undefined;
  /** Guaranteed on every row. */
  maxError?: Amounts | undefined;
}

/** A picture of the original and the result. */
export interface PlotOptions {
  /** The path of an SVG file. */
  plot?: string | undefined;
  /** Draws only these rows, or only between these times. */
  plotRows?: RangeOptions["rows"];
  plotFrom?: Time | undefined;
  plotUntil?: Time | undefined;
}

/** Options of {@link simplify}. With no size or error, it draws 1,000 segments. */
export interface SimplifyOptions
  extends SizeOptions,
    ErrorOptions,
    PlotOptions,
    ReadOptions,
    FolderOptions,
    CallOptions {
  /** Met in each channel. */
  rmsError?: Amounts | undefined;
  /** The path of a file for the kept rows, or of a folder. */
  output?: string | undefined;
  /** The format of the kept rows. Without an `output`, they are then the result's `data`. */
  to?: OutputFormat | undefined;
  /** Adds a last column with each row's position. Default: where there is no time. */
  rowColumn?: boolean | undefined;
  /** One of the methods that {@link compare} lists. */
  method?: string | undefined;
  /** The corridor of `"pyca"` and `"mr-pyca"`, and the step between the levels of the latter. */
  alpha?: Numeric | undefined;
  rho?: Numeric | undefined;
  /** Writes rows to `output` as they are decided, in constant memory. It needs `maxError`. */
  stream?: boolean | undefined;
  /** With `stream`, the longest time between kept rows. */
  maxInterval?: Duration | undefined;
}

/** What {@link simplify} gives. */
export interface SimplifyResult extends Appraisal {
  file: string;
  method: string;
  rows: number;
  segments: number;
  /** The kept rows. */
  indices: number[];
  error: number;
  /** Its groups, states, outages and kinds of channel, in words that may change. */
  description: Record<string, string>;
  /** Null where it is not known, or nothing was written. */
  inputBytes: number | null;
  outputBytes: number | null;
  /** Of the solver alone. */
  seconds: number;
  kernel: "simd" | "scalar";
  warnings: string[];
}

/** What {@link simplify} gives with `stream`. */
export interface StreamResult {
  file: string;
  rows: number;
  kept: number;
  /** The columns of its groups and of its states. */
  by: readonly string[];
  states: readonly string[];
  warnings: string[];
}
