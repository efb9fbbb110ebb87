// What both questions have in common.
import type { Series } from "@mrpyca/series";
import type { Archive } from "@mrpyca/store";

/** A series in memory, or an open archive. */
export type Recording = Series | Pick<Archive, "name" | "extent" | "close">;

/** A date as ISO 8601 or as a Date; or a number in the unit of the recording's times. */
export type Time = string | number | bigint | Date;

/** As in `"500ms"`, `"30s"`, `"5min"`, `"2h"` or `"1d"`. A bare number is in seconds, or in the unit of times that are no dates. */
export type Duration = string | number;

/** Consecutive rows of one group. Rows count from 0, and both ends are included. */
export interface Period {
  readonly group?: string;
  readonly start: number;
  readonly end: number;
  /** Null where the recording has no times. */
  readonly startTime: string | null;
  readonly endTime: string | null;
}

/** A period as a caller gives it: with its two times, its two rows, or all four. */
export interface GivenPeriod {
  /** The recording that it was found in. The rows of another mean nothing here, so it then counts by its times. */
  readonly series?: string | null | undefined;
  readonly group?: string | null | undefined;
  readonly start?: number | null | undefined;
  readonly end?: number | null | undefined;
  readonly startTime?: Time | null | undefined;
  readonly endTime?: Time | null | undefined;
}

/** Which rows a question is about, and on which clock. */
export interface QuestionOptions {
  /** The first row, counted from 0, and the one after the last. */
  rows?: readonly [first: number, end: number] | undefined;
  from?: Time | undefined;
  /** This time is included. */
  until?: Time | undefined;
  /** Only the rows in these. */
  during?: readonly GivenPeriod[] | undefined;
  /** Only this group. Default: each on its own. */
  group?: string | undefined;
  /** An IANA zone or an offset, for the calendar, for times that state none, and for results. Default: the recording's own clock. */
  zone?: string | undefined;
  signal?: AbortSignal | undefined;
  /** Told the share that is done, from 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

/** What comes with every answer. */
export interface Answer {
  /** The bytes of the archive that this call read, and all that it has. Both are 0 for a series. */
  explain: { bytesRead: number; bytesTotal: number };
  warnings: string[];
}
