import type { ChannelError } from "@mrpyca/series";
import type { ErrorOptions } from "../simplify/types.js";
import type { Amounts, CallOptions, FolderOptions, Numeric, ReadOptions } from "../types.js";

/** Options of {@link pyramid}. With no error to stop at, it is lossless. */
export interface PyramidOptions extends ErrorOptions, ReadOptions, FolderOptions, CallOptions {
  /** The path of the .mrp file, or of a folder. Without one, the file is the result's `data`. */
  output?: string | undefined;
  /** Of the coarsest level. Default 8. */
  segments?: Numeric | undefined;
  /** Each level's share of the next one's segments. Default 0.25. */
  rho?: Numeric | undefined;
  /** Stops at the first level within this on every row, in root mean square, or over all channels. */
  maxError?: Amounts | undefined;
  rmsError?: Amounts | undefined;
  error?: Numeric | undefined;
}

/** What {@link pyramid} gives. */
export interface PyramidResult {
  file: string;
  rows: number;
  levels: { segments: number; error: number; channels: readonly ChannelError[] }[];
  bytes: number;
  inputBytes: number | null;
  lossless: boolean;
  warnings: string[];
}
