import type { Decisions } from "@mrpyca/io";
import type { CallOptions, ReadOptions } from "../types.js";

/** Options of {@link inspect}. */
export interface InspectOptions extends ReadOptions, CallOptions {}

/** One channel. Its figures are null where it has no value. */
export interface InspectedChannel {
  name: string;
  unit?: string;
  min?: number | null;
  max?: number | null;
  mean?: number | null;
  missing?: number;
  gaps?: number;
  /** In an archive: how far a stored value may be from the original, and its size with its levels. */
  maxError?: number | null;
  bytes?: number;
}

/** Where an archive's bytes go. */
export interface ArchiveSizes {
  rows: number;
  bytes: number;
  lossless: boolean;
  channels: readonly { name: string; maxError: number; bytes: number }[];
  /** Coarsest first. A channel's `maxError` is null where the level is never read in place of its rows. */
  levels: readonly {
    level: number;
    stretch: number;
    bytes: number;
    channels: readonly { name: string; bytes: number; maxError: number | null }[];
  }[];
  timeBytes: number;
  /** Of groups, states and text. */
  textBytes: number;
}

/** What {@link inspect} gives. Of a large archive, and of one on a host, it has only what the directory tells. */
export interface InspectResult
  extends Omit<Decisions, "timeFormat" | "utcOffset">,
    Partial<Omit<ArchiveSizes, "rows" | "channels" | "levels">> {
  file: string;
  rows: number;
  time: {
    column: string;
    start: string | number;
    end: string | number;
    format?: string;
    dated?: boolean;
    newestFirst?: boolean;
    /** The median time between rows, in seconds for dates. */
    interval?: number | null;
    pauses?: number;
    runs?: number;
    outages?: number;
  } | null;
  channels: readonly InspectedChannel[];
  groups?: { name: string; rows: number; channels: InspectedChannel[] }[];
  states?: { name: string; words: readonly string[]; changes: number }[];
  /** Of an archive, or of a pyramid file. */
  levels?: ArchiveSizes["levels"] | { segments: number; error: number }[];
  /** Its groups, states, outages and kinds of channel, in words that may change. Set if its rows were read. */
  description?: Record<string, string>;
  warnings: readonly string[];
}
