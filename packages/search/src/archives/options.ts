import type { EpochUnit } from "@mrpyca/series";
import type { Match, MatchOptions } from "../matches/find-matches.js";
import type { NearestOptions } from "../nearest/find-nearest.js";
import type { Progress } from "../progress.js";

/** Options of {@link searchArchives}. */
export interface ArchiveSearchOptions extends MatchOptions, NearestOptions {
  /** Compares whole recordings, as `findNearest` does. Each group of an archive is one. */
  whole?: boolean | undefined;
  /**
   * Searches the rows as this level draws them, and reads no finer one: a quick answer that may not be the true one.
   * Level 0 is the coarsest.
   */
  level?: number | undefined;
  /** Compares rows with uneven times as they are, without a warning. */
  acceptUneven?: boolean | undefined;
  /** Stops the search, which then throws the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** A window of an archive. `series` is the archive's position in the list, and `distance` is to what it stores. */
export interface ArchiveMatch extends Match {
  /** The window's last row. */
  readonly end: number;
  /** The times of its first and last row, as a series from the archive has them. */
  readonly times?: readonly [first: number | bigint, last: number | bigint];
  /** Set when those are dates; and the minutes east of UTC in which the archive shows them, unless that is 0. */
  readonly epochUnit?: EpochUnit;
  readonly utcOffset?: number;
  /** Where the archive or the level has lost something: the least and most that the original's distance can be. */
  readonly bounds?: readonly [low: number, high: number];
}

/** The state of a search of archives after a level. */
export interface ArchiveProgress extends Progress<ArchiveMatch> {
  /** Of the archives that have been opened so far. */
  readonly bytesRead: number;
  readonly bytesTotal: number;
  /** How many archives have had any of their rows compared. */
  readonly archivesCompared: number;
  /** Such as that an archive has uneven times, or lacks the query's channels. */
  readonly warnings: readonly string[];
}
