// A recording as a question reads it: in pages of blocks, each with its rows sorted by group.
import type {
  ArchiveFile,
  BlockOfPage,
  Extent,
  Positions,
  Sampling,
  Schema,
  StoredRequest,
  StoredRows,
  Summary,
} from "@mrpyca/store/archive/internal";

export interface Source {
  readonly name: string;
  readonly schema: Schema;
  readonly isFine: boolean;
  readonly rows: number;
  /** Their names, by number. Empty for a single sensor, which is group 0. */
  readonly groups: readonly string[];
  readonly pages: readonly Page[];
  /** Set for an archive, which may have levels and sums. */
  readonly file?: ArchiveFile;
  /** How far a stored value may be from the original. For a log channel it is a share. */
  boundOf(group: number, channel: number): number;
  /** By group. Undefined where there are no times, or a group was too seldom seen. */
  samplings(): Promise<(Sampling | undefined)[]>;
  /** Whether any row has an earlier date than one of its group before it. */
  hasLateRows(): Promise<boolean>;
}

export interface Page extends Extent {
  readonly firstRow: number;
  readonly summary?: Summary | undefined;
  blocks(): Promise<readonly Block[]>;
}

export interface Block extends Extent {
  readonly firstRow: number;
  /** Set in an archive. */
  readonly placed?: BlockOfPage;
  runs(): Promise<readonly Run[]>;
  /** Gives what decodes them. Those rows last until the next are decoded. */
  fetch(request: StoredRequest): Promise<() => StoredRows>;
}

/** Rows of one group, by their positions in a block. */
export interface Run extends Positions {
  readonly group: number;
}

/** A block's runs, from the key and the count of each. */
export function placeRuns(
  runs: readonly { readonly group: string; readonly count: number }[],
  numberOf: (key: string) => number,
): Run[] {
  let stop = 0;
  return runs.map(({ group, count }) => {
    stop += count;
    return { group: numberOf(group), start: stop - count, stop };
  });
}
