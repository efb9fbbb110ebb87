// Rows as the tiles of one block, with the levels that are worth their bytes.

import type { ChannelKind } from "@mrpyca/series";
import { rangeOf } from "@mrpyca/series/internal";
import { withCoding } from "../../codec/entropy-code.js";
import { VERSION } from "../../mrp/frames.js";
import { type NewTile, tileOf } from "../container.js";
import type { Block, GroupEntry, LevelTile, Track } from "../directory.js";
import { FINEST_BUCKET_ROWS } from "../directory.js";
import { generationOf } from "../generations.js";
import { type ChannelColumns, pickRows, type Rows, type Run, roughTimes, storedOrder } from "../rows.js";
import { channelsOf, type Schema } from "../schema.js";
import { type BinnedSums, fitSums, gridsOf } from "../sums/fit-sums.js";
import { encodeCellsTile } from "../tiles/cells-tile.js";
import { decodeChannelTile, encodeChannelTile, type Part } from "../tiles/channel-tile.js";
import { encodeClockTile } from "../tiles/clock-tile.js";
import { encodeClockLevel, encodeLevel, encodeOutline } from "../tiles/level-tile.js";
import { cutIntoTiles, sizeOf, type TileEncoder, type Tiling } from "./cut-into-tiles.js";
import { type ClockLevel, fitClockLevels, fitLevels, type Level, type Runs } from "./fit-levels.js";
import { fitOutline, type Outline, planOutline } from "./fit-outline.js";
import { GroupTable } from "./group-table.js";
import { planLevels, SUMMARY_BUCKET_SIZES } from "./plan-levels.js";

/** Plain data, so that a helper thread can be sent it. */
export interface NewBlock {
  readonly rows: Rows;
  readonly schema: Schema;
  readonly groups: readonly GroupEntry[];
  /** Of the file. */
  readonly version: number;
  readonly firstRow: number;
  /** Whether values may move within their bounds. Those that did once are stored exactly from then on. */
  readonly approximates: boolean;
  readonly isLong: boolean;
  /** Its coarse levels go into the page's summary. */
  readonly isSummarised: boolean;
}

/** The coarse levels of some blocks. */
export interface SummaryPart {
  readonly count: number;
  readonly clock: readonly ClockLevel[];
  readonly channels: readonly (readonly Level[])[];
  readonly sums: BinnedSums | undefined;
}

export interface EncodedBlock {
  /** Its tiles are new ones, and it has no offset yet. */
  readonly block: Block;
  readonly summary: SummaryPart | undefined;
  /** The rows as a reader will get them, while the recording is short. */
  readonly stored: Rows | undefined;
}

export function encodeBlock(given: NewBlock): EncodedBlock {
  return inVersion(given.version, () => encodeTracks(given));
}

/** Runs `work` with only the codes that a version has. */
export function inVersion<Result>(version: number, work: () => Result): Result {
  return withCoding({ hasQuickCodes: version >= VERSION.archive }, work);
}

function encodeTracks(setting: NewBlock): EncodedBlock {
  const { rows, schema, firstRow, isLong } = setting;
  const groups = new GroupTable(channelsOf(schema), setting.groups);
  const { stored, order, times, runs, listed } = arrange(rows, firstRow, groups);
  const tiled = (encode: TileEncoder, isExact = true): Tiling => cutIntoTiles(stored, { isLong, isExact }, encode);
  const isOwn = ({ bucketRows }: { bucketRows: number }): boolean =>
    !setting.isSummarised || bucketRows < SUMMARY_BUCKET_SIZES[0];
  const isShared = (level: { bucketRows: number }): boolean => !isOwn(level);
  const hasSums = setting.isSummarised && setting.version >= VERSION.archive;

  const channels = channelsOf(schema).map(({ kind }, c) => {
    const parts = runs.map(({ group, count }) => ({
      count,
      bound: setting.approximates ? groups.boundOf(group, c) : 0,
    }));
    const isExact = parts.every(({ bound }) => bound === 0);
    const encode: TileEncoder = (tile, start) =>
      encodeChannelTile(tile.channels[c] as ChannelColumns, partsWithin(parts, start, tile.count), kind);
    const tiling = tiled(encode, isExact);
    const bucketSizes = planLevels({ ...setting, rows: rows.count, runs: runs.length, bytes: sizeOf(tiling) });
    const given = (stored.channels[c] as ChannelColumns).values;
    const hasMoved = (bucketSizes.length > 0 || hasSums) && !isExact;
    const values = hasMoved ? valuesIn(tiling, rows.count) : given;
    const mayHaveOutline = isLong && setting.version >= VERSION.archive;
    return {
      tiling,
      values,
      ...levelsFor({ values, kind, runs: listed, rowBytes: sizeOf(tiling), mayHaveOutline }, bucketSizes, isOwn),
    };
  });
  const bucketSizes = new Set(channels.flatMap(({ levels }) => levels.map(({ bucketRows }) => bucketRows)));
  const clock = fitClockLevels(
    times,
    listed,
    [...bucketSizes].sort((a, b) => a - b),
  );

  const [earliest, latest] = rangeOf(times);
  const tracks = [
    trackOf(tiled(encodeClockTile), clock.filter(isOwn).map(clockLevelTile)),
    ...channels.map(({ tiling, own }) => trackOf(tiling, own)),
    ...stored.cells.map((_, c) =>
      trackOf(
        tiled((tile) => encodeCellsTile(tile.cells[c] ?? [])),
        [],
      ),
    ),
  ];
  const readBack = (tiling: Tiling): ChannelColumns => ({ values: inFirstOrder(valuesIn(tiling, rows.count), order) });
  const members = rows.groups && tileOf(encodeCellsTile(rows.groups));
  const summary = {
    count: rows.count,
    clock: clock.filter(isShared),
    channels: channels.map(({ levels }) => levels.filter(isShared)),
    sums: hasSums
      ? fitSums({ clock: stored, times, runs: listed, channels: channels.map(({ values }) => values) }, gridsOf(schema))
      : undefined,
  };
  return {
    block: { offset: 0, count: rows.count, earliest, latest, members, tracks, generation: generationOf(schema) },
    summary: setting.isSummarised ? summary : undefined,
    stored: isLong ? undefined : { ...rows, channels: channels.map(({ tiling }) => readBack(tiling)) },
  };
}

/** One channel of a block, as it is stored. */
interface StoredChannel {
  readonly values: Float64Array;
  readonly kind: ChannelKind;
  readonly runs: Runs;
  readonly rowBytes: number;
  readonly mayHaveOutline: boolean;
}

/** Its levels, and the tiles of those that the block keeps for itself, an outline among them if one pays. Both come finest first. */
function levelsFor(
  { values, kind, runs, rowBytes, mayHaveOutline }: StoredChannel,
  bucketSizes: readonly number[],
  isOwn: (level: Level) => boolean,
): { levels: Level[]; own: LevelTile[] } {
  // The very finest level is there for pictures. An outline serves a search in half its bytes, so it is held against the next.
  const rival = bucketSizes.findIndex((bucketRows) => bucketRows > FINEST_BUCKET_ROWS);
  const plan = mayHaveOutline && rival >= 0 ? planOutline(values, runs, kind, rowBytes, bucketSizes[rival]) : undefined;
  const levels = fitLevels(values, runs, bucketSizes, kind, plan !== undefined);
  const own = levels.filter(isOwn).map(levelTile);
  const pays = plan && plan.bucketRows < bucketSizes[0] && plan.paysBeside(levels[rival], own[rival]?.length ?? 0);
  return { levels, own: pays ? [outlineTile(fitOutline(values, runs, plan.bucketRows, kind)), ...own] : own };
}

/** For a block that was written while the recording was short. `rows` are as they are stored. */
export function summarise(rows: Rows, firstRow: number, schema: Schema, groups: GroupTable): SummaryPart {
  const { stored, times, listed } = arrange(rows, firstRow, groups);
  const channels = stored.channels.map((own) => (own as ChannelColumns).values);
  return {
    count: rows.count,
    clock: fitClockLevels(times, listed, SUMMARY_BUCKET_SIZES),
    channels: channelsOf(schema).map(({ kind }, c) => fitLevels(channels[c], listed, SUMMARY_BUCKET_SIZES, kind)),
    sums: fitSums({ clock: stored, times, runs: listed, channels }, gridsOf(schema)),
  };
}

export function levelTile({ bucketRows, runs, error }: Level): NewTile & LevelTile {
  return { ...tileOf(encodeLevel(runs, bucketRows)), bucketRows, error, hasEnvelope: true };
}

function outlineTile({ bucketRows, runs, error }: Outline): NewTile & LevelTile {
  return { ...tileOf(encodeOutline(runs)), bucketRows, error, hasEnvelope: false };
}

export function clockLevelTile({ bucketRows, runs }: ClockLevel): NewTile & LevelTile {
  return { ...tileOf(encodeClockLevel(runs)), bucketRows, error: Number.POSITIVE_INFINITY, hasEnvelope: true };
}

/** A block's rows in the order in which they are stored. */
interface Arranged {
  readonly stored: Rows;
  readonly order: Uint32Array | undefined;
  readonly times: Float64Array;
  readonly runs: Run[];
  readonly listed: Runs;
}

function inFirstOrder(stored: Float64Array, order: Uint32Array | undefined): Float64Array {
  if (!order) return stored;
  const values = new Float64Array(stored.length);
  for (let i = 0; i < order.length; i++) values[order[i]] = stored[i];
  return values;
}

function arrange(rows: Rows, firstRow: number, groups: GroupTable): Arranged {
  const { order, runs } = rows.groups
    ? storedOrder(rows.groups)
    : { order: undefined, runs: [{ group: "", count: rows.count }] };
  const rough = roughTimes(rows, firstRow);
  return {
    stored: order ? pickRows({ ...rows, groups: undefined }, order) : rows,
    times: order ? Float64Array.from(order, (row) => rough[row]) : rough,
    order,
    runs,
    listed: { counts: runs.map(({ count }) => count), groups: runs.map(({ group }) => groups.numberOf(group)) },
  };
}

function valuesIn({ tileRows, contents }: Tiling, count: number): Float64Array {
  const values = new Float64Array(count);
  for (const [t, content] of contents.entries())
    decodeChannelTile(content, values.subarray(t * tileRows, (t + 1) * tileRows));
  return values;
}

/** `levels` come finest first. */
function trackOf({ tileRows, contents }: Tiling, levels: LevelTile[]): Track {
  return { tileRows, tiles: contents.map(tileOf), levels: levels.reverse() };
}

/** The parts that `count` rows from `start` fall in, with neighbours of one bound joined. */
function partsWithin(parts: readonly Part[], start: number, count: number): Part[] {
  const within: Part[] = [];
  let first = 0;
  for (const { count: rows, bound } of parts) {
    const shared = Math.min(first + rows, start + count) - Math.max(first, start);
    const before = shared > 0 && within.at(-1)?.bound === bound ? (within.pop() as Part).count : 0;
    if (shared > 0) within.push({ count: before + shared, bound });
    first += rows;
  }
  return within;
}
