// Which levels a channel gets in a block. A level spares a reader the rows, so it pays only where those are many bytes.
import { FINEST_BUCKET_ROWS } from "../directory.js";

/** The levels that a page keeps for all its blocks together. */
export const SUMMARY_BUCKET_SIZES: readonly number[] = [1024, 4096, 16_384, 65_536];
const BUCKET_SIZES = [FINEST_BUCKET_ROWS, 64, 256, ...SUMMARY_BUCKET_SIZES];
/** An entry of a level takes about 4 bytes. The rows that it stands for take at least these, in a long recording and a short one. */
const BYTES_PER_ENTRY = { long: 24, short: 128 };
/** A block's own level has at least this many entries for each run. */
const LEAST_ENTRIES = 16;
/** A summary is left out where runs are shorter than this on average. */
const LEAST_SUMMARISED_RUN = 256;

export interface LevelSetting {
  readonly rows: number;
  readonly runs: number;
  /** What the channel's rows take. */
  readonly bytes: number;
  readonly isLong: boolean;
  readonly isSummarised: boolean;
}

/** The buckets, finest first. */
export function planLevels({ rows, runs, bytes, isLong, isSummarised }: LevelSetting): number[] {
  const finest = ((isLong ? BYTES_PER_ENTRY.long : BYTES_PER_ENTRY.short) * rows) / bytes;
  const pays = (bucketRows: number): boolean => bucketRows >= finest && bucketRows * LEAST_ENTRIES * runs <= rows;
  if (!isSummarised) return BUCKET_SIZES.filter(pays);
  const own = BUCKET_SIZES.filter((bucketRows) => bucketRows < SUMMARY_BUCKET_SIZES[0] && pays(bucketRows));
  return runs * LEAST_SUMMARISED_RUN <= rows ? [...own, ...SUMMARY_BUCKET_SIZES] : own;
}
