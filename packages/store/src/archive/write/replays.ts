// Repeats among rows that no time identifies. Two runs of a test both start at 0 and may both rest there, so one equal row
// proves nothing. Rows are left out only if they replay stored rows in order, up to their own end or the archive's.
import { rangeOf } from "@mrpyca/series/internal";
import { BLOCK_ROWS } from "../directory.js";
import { compareTimes, type Rows, roughTimes, sliceRows } from "../rows.js";
import { findReplays, type Replay, type Search } from "./find-replay.js";
import type { Twins } from "./same-row.js";
import type { StoredRows } from "./stored-rows.js";

/** Without times, this many rows in a row must match, and must vary, to be taken for the same rows. */
const LEAST_TELLING_ROWS = 16;
/** Without times, a batch of less than a block is looked for among this many last rows. */
const RECENT_ROWS = 4 * BLOCK_ROWS;

export interface Replayed {
  /** How many of the first rows are stored already. */
  readonly length: number;
  /** If that is all of them and more are stored, the stored row that the next ones may repeat. */
  readonly next?: number | undefined;
  /** They are so few that later rows may yet show them to be the start of another run. */
  readonly isOpen?: boolean | undefined;
}

export interface Comparison {
  readonly rows: Rows;
  readonly stored: StoredRows;
  readonly twins: Twins;
  readonly isTimed: boolean;
  /** The greatest bound of each channel. */
  readonly bounds: readonly number[];
}

const NONE: Replayed = { length: 0 };

/** The rows go on from a replay that has reached the stored row `next`. */
export async function replayFrom(comparison: Comparison, next: number): Promise<Replayed> {
  const { whole, partial } = await findReplays(comparison.rows.count, comparison.stored, startingAt(comparison, next));
  const replay = whole?.[0] ?? partial;
  return replay ? replayedBy(replay, comparison) : NONE;
}

/** `isLive`: the rows come from a source that may send some again, and then go on with others. */
export async function replayOfTimed(comparison: Comparison, isLive: boolean): Promise<Replayed> {
  const { rows, stored } = comparison;
  const { whole, partial } = await findReplays(rows.count, stored, atFirstTime(comparison));
  const replay = whole?.find(({ start, length }) => start + length === stored.count) ?? whole?.[0];
  if (replay) {
    const replayed = replayedBy(replay, comparison);
    return { ...replayed, isOpen: replayed.next !== undefined && rows.count < BLOCK_ROWS };
  }
  if (!partial) return NONE;
  // A file that was packed while its last line was being written.
  const endsInCutRow = partial.start + partial.length === stored.count - 1 && isTelling(comparison, partial.length);
  return endsInCutRow || (isLive && (await goesOnElsewhere(comparison, partial))) ? { length: partial.length } : NONE;
}

/** A file that has grown starts with the archive's first rows, and any other may start with some of its last. */
export async function replayOfUntimed(comparison: Comparison): Promise<Replayed> {
  const { rows, stored } = comparison;
  if (!isTelling(comparison, Math.min(rows.count, stored.count))) return NONE;
  const recent = rows.count < BLOCK_ROWS ? stored.count - RECENT_ROWS : 0;
  const anywhere: Search = {
    areSame: sameness(comparison),
    mayStartIn: ({ count }, firstRow) => firstRow + count > recent,
    mayStartAt: (row) => row <= stored.count - LEAST_TELLING_ROWS,
  };
  for (const search of [startingAt(comparison, 0), startingAt(comparison, stored.count - rows.count), anywhere]) {
    const { whole } = await findReplays(rows.count, stored, search);
    // Rows that stand in several places are of a signal that repeats itself.
    if (whole?.length === 1 && isTelling(comparison, whole[0].length)) return replayedBy(whole[0], comparison);
  }
  return NONE;
}

function replayedBy({ start, length }: Replay, { rows, stored }: Comparison): Replayed {
  return { length, next: length === rows.count && start + length < stored.count ? start + length : undefined };
}

/** Whether the row after a replay is no sample of another run: its clock has gone back, or has jumped ahead to other rows. */
async function goesOnElsewhere(comparison: Comparison, { length, partsAt }: Replay): Promise<boolean> {
  const { rows, stored } = comparison;
  const time = rows.time as Float64Array;
  if (time[length] <= time[0] && time[length] < time[length - 1]) return true;
  if (time[length] <= (partsAt as number)) return false;
  const last = await lastRowOf(stored);
  if (compareTimes(rows, length, last, 0) > 0) return true;
  const next = { ...comparison, rows: sliceRows(rows, length, length + 1) };
  return (await findReplays(1, stored, atFirstTime(next))).whole?.length !== 0;
}

export async function lastRowOf(stored: StoredRows): Promise<Rows> {
  let last: Rows | undefined;
  for await (const { rows } of stored.parts(({ count }, firstRow) => firstRow + count === stored.count)) last = rows;
  return sliceRows(last as Rows, (last as Rows).count - 1);
}

function sameness({ rows, twins, isTimed }: Comparison): Search["areSame"] {
  return (row, stored, old) =>
    (!isTimed || compareTimes(rows, row, stored, old) === 0) && twins.areSame(rows, row, stored, old);
}

function startingAt(comparison: Comparison, start: number): Search {
  return {
    areSame: sameness(comparison),
    mayStartIn: ({ count }, firstRow) => firstRow <= start && start < firstRow + count,
    mayStartAt: (row) => row === start,
  };
}

function atFirstTime(comparison: Comparison): Search {
  const [time] = roughTimes(sliceRows(comparison.rows, 0, 1), 0);
  return { areSame: sameness(comparison), mayStartIn: ({ earliest, latest }) => earliest <= time && time <= latest };
}

function isTelling({ rows, bounds }: Comparison, length: number): boolean {
  const { channels, cells } = sliceRows(rows, 0, length);
  const varies = (_: unknown, c: number): boolean => {
    const [low, high] = rangeOf(channels[c]?.values as Float64Array);
    return high - low > 4 * bounds[c];
  };
  return length >= LEAST_TELLING_ROWS && (channels.some(varies) || cells.some((own) => new Set(own).size > 1));
}
