import type { EpochUnit, Pyramid, Series } from "@mrpyca/series";

/** The formats that can be written. `"csv"` stands for any text table, `"arrow"` for Arrow's IPC stream and `"feather"` for its IPC file. */
export type OutputFormat = "csv" | "tsv" | "json" | "jsonl" | "parquet" | "arrow" | "feather" | "geojson" | "gpx";

/** The formats that can be read. Either of `"arrow"` and `"feather"` reads both. */
export type InputFormat = Exclude<OutputFormat, "tsv"> | "xlsx" | "npy" | "mrp";

/** The order of a date's parts. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** What a column of numbers counts: elapsed time in any unit, time since 1970, or a spreadsheet's days. */
export type TimeUnit = "elapsed" | EpochUnit | "serial";

/** Each option settles one thing that the reader would otherwise decide. The command has a flag for each. */
export interface ReadOptions {
  /** The file's name, for messages and as a hint at the format. */
  name?: string | undefined;
  format?: InputFormat | undefined;
  /** The time column, by name or number from 1; the columns of its parts, as `"Date,Time"`; or `"none"`. */
  time?: string | undefined;
  /** The columns to take as channels, by name or number from 1. Default: every column of measurements. */
  columns?: readonly string[] | undefined;
  /** Values that mean missing, besides empty cells, NA, NaN, null and the like. `"wind=99"` is for one column. */
  missing?: readonly (string | number)[] | undefined;
  /** A label that TextDecoder knows, such as `"windows-1251"`. */
  encoding?: string | undefined;
  /** One character; a space means runs of spaces. */
  delimiter?: string | undefined;
  decimal?: "." | "," | undefined;
  /** The line of the column names, from 1; 0 if there is none. */
  header?: number | undefined;
  /** The line of the first row of data, from 1. */
  dataStart?: number | undefined;
  /** Which of several tables: its number from 1, its path in JSON, its name in a zip file, or `"none"` if text has but one. */
  table?: string | number | undefined;
  dateOrder?: DateOrder | undefined;
  /** How times are written, as for strptime: `"%d.%m.%Y %Hh%M"`. */
  timeFormat?: string | undefined;
  /** The year of the first row, for dates that give none. */
  year?: number | undefined;
  timeUnit?: TimeUnit | undefined;
  /** The sheet of a workbook, by name. Default: the first that has data. */
  sheet?: string | undefined;
  /** Skips, with a warning, rows that have the wrong number of fields or no readable time. */
  skipBadRows?: boolean | undefined;
  /** Puts the rows in order of time. */
  sort?: boolean | undefined;
  /** The columns that tell several sensors apart, or `"none"`. Default: found where the evidence is clear. */
  by?: string | readonly string[] | undefined;
  /** The columns whose every change is kept, or `"none"`. Default: booleans, and columns of few, repeating words. */
  states?: string | readonly string[] | undefined;
  /** Channels whose values hold until the next kept row. */
  hold?: string | readonly string[] | undefined;
  /** Channels that are angles: in degrees, or as `"name=PERIOD"`. */
  angles?: string | readonly string[] | undefined;
  /** Channels on a log scale. */
  log?: string | readonly string[] | undefined;
  /** A longer pause is an outage: `"5min"`, a number of seconds or of the time column's own unit, or `"none"`. */
  maxGap?: string | number | undefined;
  /** Rows a second, for a file with no time. */
  rate?: number | undefined;
  /** Called with the share of the file read so far, in each pass over it. */
  onProgress?: ((share: number) => void) | undefined;
}

/** What a column was taken for. Only channels are simplified; every column is written back. */
export type ColumnRole = "time" | "channel" | "group" | "state" | "text" | "counter" | "label" | "empty" | "unused";

/** How a file was read. */
export interface Decisions {
  readonly format: InputFormat;
  readonly columns: readonly { readonly name: string; readonly role: ColumnRole }[];
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: "." | ",";
  readonly sheet?: string;
  /** The line of the column names; 0 if there is none. */
  readonly header?: number;
  /** Runs of lines that hold neither the names nor data, as first and last line. */
  readonly skippedLines?: readonly (readonly [number, number])[];
  /** How times were understood, in words. */
  readonly timeFormat?: string;
  /** Minutes east of UTC, where the header states them. */
  readonly utcOffset?: number;
  /** The same where the dates state them themselves: those of the last. */
  readonly dateOffset?: number;
  /** The rule that decided each stage. They are for people to read, and their wording may change. */
  readonly rules?: readonly Ruling[];
}

/** Why one stage of reading came out as it did. */
export interface Ruling {
  readonly stage: string;
  readonly rule: string;
  readonly evidence: string;
}

/** A file as a series, with what it takes to write some of its rows back. */
export interface Recording {
  readonly name: string;
  readonly series: Series;
  readonly decisions: Decisions;
  readonly warnings: readonly string[];
  /** The size of the file, if known. */
  readonly bytes?: number;
  /** For Parquet, Arrow, NumPy and archives: each column's type by its name, such as `int32` or `timestamp[us,UTC]`. */
  readonly columnTypes?: ReadonlyMap<string, string>;
  /** For a map or a track: the same rows in metres, and the rows that keep every line and ring valid. */
  readonly geometry?: { readonly series: Series; readonly keep: Uint32Array };
  /** For a .mrp file: its levels, as rows of `series`. */
  readonly pyramid?: Pyramid;
  /** For a .mrp file that does not hold its recording exactly. */
  readonly loss?: {
    /** How far each channel's reconstruction may be from the original. An archive knows no root mean square. */
    readonly channels: readonly { readonly name: string; readonly maxError: number; readonly rmsError?: number }[];
    /** Where rows are lacking: the recording's row behind each row of `series`. */
    readonly sourceRows?: Uint32Array;
  };
  /** Where a row is in the file, such as `line 412`. */
  locate(row: number): string;
  /** Every column of the given rows. */
  select(rows: ArrayLike<number>): Promise<Table>;
  /** The given rows as they were written, where the file's format can be written. */
  excerpt?(rows: ArrayLike<number>, added?: AddedColumn): AsyncIterable<string>;
  /** The same for Parquet: a file with these rows, and the schema and metadata that it had. */
  binaryExcerpt?(rows: ArrayLike<number>, added?: AddedColumn): AsyncIterable<Uint8Array>;
}

/** A last column of numbers, with one for each row that is written. */
export interface AddedColumn {
  readonly name: string;
  readonly values: ArrayLike<number>;
}

/** Cells by row. A cell is null, a number, a bigint, a string, a boolean, a Date, or nested JSON. */
export interface Table {
  readonly names: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}
