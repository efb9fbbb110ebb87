// The least and greatest values of a range of an archive, in buckets that are no longer than asked for.

import type { Extent } from "../directory.js";
import { isEmptyTrack } from "../generations.js";
import { eachGroup, roughTimes } from "../rows.js";
import { cellColumnsOf, channelsOf } from "../schema.js";
import type { ArchiveFile, Page } from "./archive-file.js";
import { readBlock } from "./block-reader.js";
import { inOrder } from "./fetch-tiles.js";
import { channelRuns, clockRuns, levelsOf, type PlacedLevel } from "./levels.js";
import type { PlacedBlock } from "./salvage.js";
import { numberAt } from "./scan.js";
import { type BlockOfPage, meets, type Range } from "./selection.js";

/** Consecutive buckets of one channel in one group. One with no value has NaN for its least and greatest. */
export interface Buckets {
  readonly channel: number;
  readonly group: string;
  /** The rows that each has at most. */
  readonly bucketRows: number;
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** How many values each has. Undefined where each is a row. */
  readonly counts?: Float64Array;
  /** Lows and highs were rounded outward by less than this. */
  readonly step: number;
}

/** So many blocks ask for their levels in one turn, which joins their reads. */
const BLOCKS_AT_ONCE = 8;

/** The most rows that a bucket of a page or a block may have. */
export type Longest = (extent: Extent) => number;

/** For buckets that take about this rough time at most. */
export function lastingAtMost({ root }: ArchiveFile, duration: number): Longest {
  return ({ count, earliest, latest }) =>
    (count / Math.max(1, root.groups.length)) * (latest > earliest ? duration / (latest - earliest) : 1);
}

/** With the key of a group, the rows of others are not read. Their buckets may still come. */
type GroupRange = Range & { readonly group?: string | undefined };

/** Where no level is fine enough, one whose buckets are up to `slack` times too long is taken before the rows. */
export async function* bucketsWithin(
  file: ArchiveFile,
  range: GroupRange,
  channels: readonly number[],
  longest: Longest,
  slack = 1,
): AsyncIterable<Buckets> {
  const pages = file.pages.filter((page) => meets(range, page.firstRow, page));
  const summaries = inOrder(pages, async (page) => ({
    page,
    ...(await fromSummary(file, page, channels, longest(page))),
  }));
  for await (const { page, buckets, lacking } of summaries) {
    yield* buckets;
    const covered = page.firstRow + (page.summary?.count ?? 0);
    if (lacking.length === 0 && covered === page.firstRow + page.count) continue;
    const blocks = (await page.blocks()).filter(({ block, firstRow }) => meets(range, firstRow, block));
    const bucketsOf = (placed: PlacedBlock): Promise<Buckets[]> => {
      const wanted = placed.firstRow < covered ? lacking : channels;
      const own = longest(placed.block);
      return fromBlock(file, { ...placed, page }, range, wanted, [own, slack * own]);
    };
    for (let first = 0; first < blocks.length; first += BLOCKS_AT_ONCE) {
      yield* (await Promise.all(blocks.slice(first, first + BLOCKS_AT_ONCE).map(bucketsOf))).flat();
    }
  }
}

interface Found {
  readonly buckets: Buckets[];
  /** The channels that have no such level. */
  readonly lacking: number[];
}

function fromSummary(
  file: ArchiveFile,
  { summary, firstRow }: Page,
  channels: readonly number[],
  longest: number,
): Promise<Found> {
  const levels = (track: number): PlacedLevel[] =>
    summary?.levels[track].map((tile) => ({ tile, firstRow, count: summary.count })) ?? [];
  return fromLevels(file, levels, channels, [longest]);
}

async function fromBlock(
  file: ArchiveFile,
  placed: BlockOfPage,
  range: GroupRange,
  channels: readonly number[],
  limits: readonly number[],
): Promise<Buckets[]> {
  const own = (track: number): PlacedLevel[] =>
    levelsOf({ ...placed, page: { ...placed.page, summary: undefined } }, track);
  const present = channels.filter((c) => !isEmptyTrack(placed.block.tracks[1 + c]));
  const { buckets, lacking } = await fromLevels(file, own, present, limits);
  return lacking.length > 0 ? [...buckets, ...(await fromRows(file, placed, range, lacking))] : buckets;
}

/** The coarsest level within the first of the limits that any meets. They are on the rows of a bucket. */
function levelWithin(levels: readonly PlacedLevel[], limits: readonly number[]): PlacedLevel | undefined {
  for (const longest of limits) {
    const level = levels.find(({ tile }) => tile.hasEnvelope && tile.bucketRows <= longest);
    if (level) return level;
  }
  return undefined;
}

async function fromLevels(
  file: ArchiveFile,
  levelsOfTrack: (track: number) => PlacedLevel[],
  channels: readonly number[],
  limits: readonly number[],
): Promise<Found> {
  // Where the root is lost, so are the names of the groups that levels refer to.
  const isUsable = file.place !== undefined;
  const levels = channels.map((c) => (isUsable ? levelWithin(levelsOfTrack(1 + c), limits) : undefined));
  const clocks = levelsOfTrack(0).filter(({ tile }) =>
    levels.some((level) => level?.tile.bucketRows === tile.bucketRows),
  );
  const contents = await file.fetch([...clocks, ...levels].flatMap((level) => (level ? [level.tile] : [])));
  const times = new Map(clocks.map((clock) => [clock.tile.bucketRows, clockRuns(file, contents, clock)]));
  const found: Found = { buckets: [], lacking: [] };
  for (const [i, channel] of channels.entries()) {
    const level = levels[i];
    const clock = level && times.get(level.tile.bucketRows);
    const runs = level && clock && channelRuns(file, contents, level);
    if (!level || !clock || !runs?.every(({ count }, r) => count === clock[r]?.count)) {
      found.lacking.push(channel);
      continue;
    }
    for (const [r, { count, exponent, lows, highs, missing }] of runs.entries()) {
      const { bucketRows } = level.tile;
      const step = 2 ** exponent;
      const counts = lows.map((_, s) => Math.min(bucketRows, count - s * bucketRows) - missing[s]);
      const scaled = (steps: number, s: number): number => (counts[s] > 0 ? steps * step : Number.NaN);
      const { earliest, latest, group } = clock[r];
      found.buckets.push({
        channel,
        group: file.root.groups[group]?.key ?? "",
        bucketRows: Math.min(bucketRows, Math.max(2, count)),
        counts,
        earliest,
        latest,
        lows: lows.map(scaled),
        highs: highs.map(scaled),
        step,
      });
    }
  }
  return found;
}

/** Each row is a bucket. */
async function fromRows(
  file: ArchiveFile,
  placed: BlockOfPage,
  range: GroupRange,
  channels: readonly number[],
): Promise<Buckets[]> {
  const wanted = {
    channels: channelsOf(file.schema).map((_, c) => channels.includes(c)),
    cells: cellColumnsOf(file.schema).map(() => false),
  };
  const read = await readBlock(file, placed, { ...range, ...wanted }, new WeakMap());
  if (!read) return [];
  const { rows } = read;
  const times = rows.time ? roughTimes(rows, 0) : new Float64Array(rows.count).map((_, row) => numberAt(read, row));
  return [...eachGroup(rows)].flatMap(({ key, own }) => {
    const earliest = own(times);
    return channels.map((channel) => {
      const lows = own(rows.channels[channel]?.values as Float64Array);
      return { channel, group: key, bucketRows: 1, earliest, latest: earliest, lows, highs: lows, step: 0 };
    });
  });
}
