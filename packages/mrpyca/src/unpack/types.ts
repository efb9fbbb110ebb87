import type { OutputFormat } from "@mrpyca/io";
import type { Amounts, CallOptions, Duration, During, FolderOptions, Names, Numeric, RangeOptions } from "../types.js";

/** Options of {@link unpack}. */
export interface UnpackOptions extends RangeOptions, FolderOptions, CallOptions {
  /** The path of a file or a folder, or a stream, which is closed at the end. Without one, the table is the result's `data`. */
  output?: string | WritableStream<Uint8Array> | undefined;
  /** Default: by the name of the output, or CSV. */
  to?: OutputFormat | undefined;
  /** The rows of each of these periods in turn, with the columns `period`, from 1, and `offset`, in seconds from its start. */
  during?: During | undefined;
  /** Only the rows of this group. */
  group?: string | undefined;
  /** Only these, with the time and the groups. */
  columns?: Names | undefined;
  /** Rebuilds the rows from the coarsest level within this, or from this level. Level 0 is the coarsest. */
  maxError?: Amounts | undefined;
  level?: Numeric | undefined;
  /** In order of time. Default: as they are stored. */
  sort?: boolean | undefined;
  /** Resamples to even steps. */
  step?: Duration | undefined;
  /** Writes what is sound of a damaged archive. */
  skipDamaged?: boolean | undefined;
  /** False makes a range with no rows an error. */
  allowEmpty?: boolean | undefined;
}

/** What {@link unpack} gives. */
export interface UnpackResult {
  /** The archive. */
  file: string;
  /** What was written. */
  rows: number;
  bytes: number;
  warnings: string[];
}
