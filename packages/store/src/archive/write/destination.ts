// What the filters of repeats know of the archive that an input goes into.
import type { Batch } from "../batch.js";
import type { Packer } from "./packer.js";
import type { StoredRows } from "./stored-rows.js";

/**
 * What sends the rows. A file's own rows are all kept, however alike. A writer's caller may send a batch again, and a pipe
 * any row.
 */
export type Sender = "file" | "caller" | "pipe";

export interface Counts {
  /** Rows that were left out. */
  skipped: number;
  /** Rows that were kept though the archive has another row of their time and group. */
  conflicting: number;
  /** Places where a clock that is no date started again. */
  runs: number;
}

export interface Destination {
  readonly sender: Sender;
  readonly counts: Counts;
  /** The columns that some input lacks. */
  readonly lacking: ReadonlySet<string>;
  /** It changes with the schema, and after a compaction. */
  packer(): Packer;
  stored(): Promise<StoredRows>;
  keep(batch: Batch): void;
}
