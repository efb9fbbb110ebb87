// Which levels a channel gets in a block. A level spares a reader the rows, so it pays only where those are many bytes.
import { FINEST_STRETCH } from "../directory.js";

/** The levels that a page keeps for all its blocks together. */
export const SUMMARY_STRETCHES: readonly number[] = [1024, 4096, 16_384, 65_536];
const STRETCHES = [FINEST_STRETCH, 64, 256, ...SUMMARY_STRETCHES];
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

/** The stretches, finest first. */
export function planLevels({ rows, runs, bytes, isLong, isSummarised }: LevelSetting): number[] {
  const finest = ((isLong ? BYTES_PER_ENTRY.long : BYTES_PER_ENTRY.short) * rows) / bytes;
  const pays = (stretch: number): boolean => stretch >= finest && stretch * LEAST_ENTRIES * runs <= rows;
  if (!isSummarised) return STRETCHES.filter(pays);
  const own = STRETCHES.filter((stretch) => stretch < SUMMARY_STRETCHES[0] && pays(stretch));
  return runs * LEAST_SUMMARISED_RUN <= rows ? [...own, ...SUMMARY_STRETCHES] : own;
}
