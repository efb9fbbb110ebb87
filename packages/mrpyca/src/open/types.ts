/// <reference lib="esnext.disposable" preserve="true" />
import type { Series } from "@mrpyca/series";
import type { Archive, ArchiveBatch, ArchiveChart, ArchiveView, ChartOptions } from "@mrpyca/store";
import type { Amounts, CallOptions, Names, Numeric, RangeOptions, ReadOptions } from "../types.js";

/** Options of {@link open}. */
export interface OpenOptions extends ReadOptions, CallOptions {
  /** What it is called in messages and results. */
  name?: string | undefined;
  /** Reads what is sound of a damaged archive, with a warning. */
  skipDamaged?: boolean | undefined;
  /** Keeps what was read last in so many bytes of memory. Default: only the directory is kept. */
  cacheBytes?: Numeric | undefined;
}

/** A part of an open recording. */
export interface PartOptions extends RangeOptions {
  /** Only this one of its `groups`. */
  group?: string | undefined;
}

/** An {@link Archive} whose options take text too, and for which an empty range is no error. */
export interface OpenRecording extends Omit<Archive, "read" | "view" | "chart" | "batches" | "estimateRows"> {
  /** The channels and states of a range. For an empty one, the series has no rows. */
  read(
    options?: PartOptions & {
      channels?: Names | undefined;
      maxError?: Amounts | undefined;
      level?: Numeric | undefined;
    },
  ): Promise<Series>;
  /** The least and the greatest value under each of `width` pixels. */
  view(options: Omit<PartOptions, "rows"> & { width: Numeric; channels?: Names | undefined }): Promise<ArchiveView>;
  /** The rows where they are few, and otherwise a view. */
  chart(
    options: Omit<PartOptions, "rows"> &
      Pick<ChartOptions, "onProgress" | "onPreview"> & { width: Numeric; columns?: Names | undefined },
  ): Promise<ArchiveChart>;
  /** Every column of a range, in memory that does not grow. */
  batches(options?: PartOptions & { columns?: Names | undefined }): AsyncGenerator<ArchiveBatch, void>;
  /** About how many rows a range of times has. */
  estimateRows(range: Omit<RangeOptions, "rows">): Promise<number>;
}
