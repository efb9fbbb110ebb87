import type { CallOptions, FolderOptions, FolderResult, ReadOptions } from "../../types.js";

/** Options of {@link index}. */
export interface IndexOptions extends ReadOptions, FolderOptions, CallOptions {
  /** The path of the index folder, which is made if need be. */
  output: string;
  /** Takes these series out, by name or by the path of their file. */
  remove?: string | readonly string[] | undefined;
}

/** What {@link index} gives. The fields of a folder's result are there if it had inputs. */
export interface IndexResult extends Partial<FolderResult> {
  /** What the index holds afterwards. */
  series: { name: string; rows: number; channels: readonly string[] }[];
  removed?: string[];
}
