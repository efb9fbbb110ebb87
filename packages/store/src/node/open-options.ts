// In a file of its own, so that the public types need none of Node's.
import type { OpenOptions } from "../archive/read/archive-file.js";

/** Options of {@link openArchiveFile}. */
export interface FileOpenOptions extends OpenOptions {
  /** How many threads a large read may use, up to 4. Default: one for each core. */
  threads?: number | undefined;
}
