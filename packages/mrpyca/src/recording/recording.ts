// A recording, wherever it lives. It describes itself and reads a range, as search and mining are to see it.

import type { GivenPeriod } from "@mrpyca/query";
import type { RowSpan, Zone } from "@mrpyca/query/internal";
import type { Series } from "@mrpyca/series";
import type { Range } from "./range.js";

export interface Description {
  readonly channels: readonly string[];
  readonly rows: number;
  /** Empty for a single sensor. */
  readonly groups: readonly string[];
}

export interface Recording {
  readonly name: string;
  readonly path: string | undefined;
  describe(): Promise<Description>;
  /** The channels that these names or numbers stand for; without any, all. */
  channelsNamed(columns: readonly string[] | undefined): Promise<readonly string[]>;
  /** The usual time between rows, in seconds for dates. 0 or NaN if it is not known. */
  interval(): Promise<number>;
  /** Undefined if the range has no rows. Its rows and its group must be the recording's. */
  read(range: Range, channels: readonly string[], spans?: readonly RowSpan[]): Promise<Excerpt | undefined>;
  /** The rows that some periods hold. Given to `read`, they limit its range. */
  spansDuring(
    periods: readonly (GivenPeriod | undefined)[],
    signal?: AbortSignal,
  ): Promise<{ spans: RowSpan[]; warnings: string[] }>;
  /** The clock that its dates are written on. */
  zone(): Promise<Zone>;
  /** It opens again when it is next used. */
  close(): Promise<void>;
}

/** The rows of a range, with the breaks and outages that they have in the whole. */
export interface Excerpt {
  /** Of the recording. */
  readonly name: string;
  readonly series: Series;
  /** The recording's row behind one of the series. */
  rowOf(row: number): number;
  /** As {@link Recording.interval}, of the whole where that costs no reading. */
  readonly interval: number;
  readonly utcOffset: number;
  /** Its times are those of the day, in seconds. */
  readonly isClock: boolean;
  /** Its rows are a reconstruction. */
  readonly isLossy: boolean;
  readonly warnings: readonly string[];
}
