// What all the functions have in common.
import type { Recording as ParsedFile, ReadOptions as ReaderOptions, Source } from "@mrpyca/io";
import type { GivenPeriod } from "@mrpyca/query";
import type { ErrorCode, Series, Tolerance } from "@mrpyca/series";
import type { Archive, Fetch } from "@mrpyca/store";
import type { Motif } from "@mrpyca/workflow";

/** A recording that is at hand: a file's bytes, a stream of them, a series, something that is open, or a list of plain rows. */
export type Data =
  | Uint8Array
  | ArrayBuffer
  | Blob
  | AsyncIterable<Uint8Array | string>
  | Source
  | Series
  | Pick<Archive, "name" | "extent" | "close">
  | (Pick<ParsedFile, "name" | "series"> & Partial<ParsedFile>)
  | readonly Row[];

/** One reading, such as `{ time: new Date(), temp: 20.5 }`. It may lack any column that others have. */
export type Row = { readonly [column: string]: string | number | bigint | boolean | Date | null | undefined };

/**
 * Text is the path of a file or a folder, a URL, `s3://bucket/key`, `s3://bucket/prefix/`, or `"-"` for standard input. In
 * a browser it is always a URL.
 */
export type Input = string | URL | Data | readonly (string | URL | Data)[];

/** An input that its type shows to be one recording. */
export type OneInput = `${string}.${string}` | URL | Data;

/** A date as ISO text or as a Date; or a number in the unit of the recording's times. */
export type Time = string | number | bigint | Date;

/** As in `"500ms"`, `"30s"`, `"5min"`, `"2h"` or `"1d"`. A bare number is in seconds, or in the unit of times that are no dates. */
export type Duration = string | number;

/** One amount for all channels, or one for each: `0.5`, `"1%"`, `"temp=0.5,rh=2"` or `{ temp: 0.5, rh: 2 }`. */
export type Amounts = Tolerance | string;

/** Names in a list, or in one text with commas between. */
export type Names = string | readonly string[];

/** A number, or its text. */
export type Numeric = number | string;

/** A part of a recording: by rows, or by times. */
export interface RangeOptions {
  /** The first row, counted from 0, and the one after the last: `[100, 300]` or `"100:300"`. */
  rows?: readonly [first: number, end: number] | string | undefined;
  from?: Time | undefined;
  /** This time is included. */
  until?: Time | undefined;
}

/** Periods: in a list, in a result that has such a list, or in a table, as an input gives one. */
export type During =
  | readonly (GivenPeriod | Motif)[]
  | { readonly [Name in "periods" | "matches" | "anomalies" | "motifs" | "stats"]?: readonly (GivenPeriod | Motif)[] }
  | string
  | URL
  | Uint8Array
  | Blob
  | AsyncIterable<Uint8Array | string>;

/** How a table is read. Each is worked out if it is not given. */
export interface ReadOptions extends Omit<ReaderOptions, "name" | "onProgress" | "columns" | "missing"> {
  /** The columns to take as channels, by name or number from 1. */
  columns?: Names | undefined;
  /** Values that mean missing. `"wind=99"` is for one column. */
  missing?: string | number | readonly (string | number)[] | undefined;
}

/** How far a call has got. */
export interface Progress<Result = unknown> {
  /** `"following"` is reading a stream as it comes, `"files"` the work on many, and `"queued"` waiting for workers. */
  readonly stage:
    | "reading"
    | "packing"
    | "following"
    | "solving"
    | "searching"
    | "mining"
    | "detecting"
    | "comparing"
    | "measuring"
    | "writing"
    | "files"
    | "queued";
  /** Of this stage, from 0 to 1, where that is known. */
  readonly share?: number | undefined;
  readonly file?: string | undefined;
  /** What is being done, in words that may change. */
  readonly note?: string | undefined;
  /** The best result so far. It may be made only as it is read, and a copy of the progress then lacks it. */
  readonly partial?: Result | undefined;
  /** A file of many that has just been done, or has failed. */
  readonly finished?: FileOutcome | undefined;
}

/** What every function takes. */
export interface CallOptions<Result = unknown> {
  /** Stops the work, which then rejects with the signal's reason. A stream that is followed ends in good order instead. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress<Result>) => void) | undefined;
  /** Told the warnings that cannot wait for the result, as of a stream or of files that were passed over. */
  onWarning?: ((warning: string) => void) | undefined;
  /**
   * Headers for each URL of the call: `{ Authorization: "Bearer ..." }`, or lines such as `"Authorization: Bearer ..."`.
   * They follow no redirect to another origin.
   */
  httpHeader?: Readonly<Record<string, string>> | readonly string[] | string | undefined;
  /** Makes the requests to hosts and buckets. The work then stays on this thread. */
  fetch?: Fetch | undefined;
}

/** One input of many that could not be read. */
export interface Unreadable {
  series: string;
  code: ErrorCode;
  error: string;
}

/** Of many inputs, one that cannot be read is left out, and the rest answer. If none can be read, that is an error. */
export interface MayBePartial {
  /** Set if any was left out. The command then exits with 1. */
  partial?: true;
  /** Those that were, in the order given. */
  unreadable?: Unreadable[];
}

/** For a question of many inputs. */
export interface QueueOptions {
  /** The address of a Redis, whose workers answer. The inputs must be in buckets, or under the same paths for them. */
  queue?: string | undefined;
}

/** For several inputs, with a folder as the `output`. Each file gets a result of its own there. */
export interface FolderOptions {
  /** Files at a time. Default: the number of cores. */
  jobs?: Numeric | undefined;
  /** The address of a Redis, whose workers do the files. */
  queue?: string | undefined;
  /** Does again what an earlier run has done. */
  force?: boolean | undefined;
}

/** What is counted for a file of a folder, and for all of them. */
export interface FileSizes {
  rows?: number;
  kept?: number;
  inputBytes?: number | null;
  outputBytes?: number | null;
  /** The largest error of any channel, as a share of its range. */
  maxShare?: number;
}

/** What became of one file of many. */
export interface FileOutcome extends FileSizes {
  file: string;
  status: "done" | "skipped" | "failed";
  warnings?: readonly string[];
  error?: string;
  code?: ErrorCode;
}

/** The result for a folder. A file that fails does not stop the others, nor reject the call: look at `failed`. */
export interface FolderResult {
  output: string;
  done: number;
  /** As up to date. */
  skipped: number;
  failed: number;
  /** Over the files that were done. */
  totals: FileSizes;
  files: FileOutcome[];
  seconds: number;
  warnings: string[];
}

/** The result for a folder or a list, where each recording has its own. */
export interface EachResult<Result> extends MayBePartial {
  recordings: Result[];
  warnings: string[];
}

/** The file that was made, where no `output` was given. JSON leaves it out. */
export interface WithData {
  readonly data: Uint8Array<ArrayBuffer>;
}

/** A table of results that was written. */
export interface Written {
  file: string;
  rows: number;
}
