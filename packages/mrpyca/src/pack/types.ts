import type { ArchiveSizes } from "../inspect/types.js";
import type { Amounts, CallOptions, Duration, FolderOptions, ReadOptions } from "../types.js";

/** Options of {@link pack}. With `append`, `sort` merges late rows into their place. */
export interface PackOptions extends ReadOptions, FolderOptions, CallOptions {
  /** The path of one archive for all inputs, or of a folder for one of each. Without one, the archive is the result's `data`. */
  output?: string | undefined;
  /** Keeps every value within this. Default: exactly. */
  maxError?: Amounts | undefined;
  /** Adds to the archive, if there is one, the rows that it lacks. */
  append?: boolean | undefined;
  /** Columns that the archive has under another name, each as `"NEW=OLD"`. It is remembered. */
  rename?: string | readonly string[] | undefined;
  /** Follows a stream or a pipe, and makes its rows safe on disk this often. For standard input the default is `"1s"`. */
  flush?: Duration | undefined;
}

/** What {@link pack} gives. */
export interface PackResult extends ArchiveSizes {
  file: string;
  /** The rows that this call added, and those that it left out because they were there already. */
  added: number;
  skipped: number;
  inputBytes: number | null;
  warnings: string[];
}
