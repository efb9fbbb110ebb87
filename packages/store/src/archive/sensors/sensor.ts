// An archive as a search sees it: each group's rows, numbered from 0, whichever blocks hold them.
import { firstWhere, WORD_JOINT } from "@mrpyca/series/internal";
import type { Tile } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { clockRuns, levelsOf, type PlacedLevel } from "../read/levels.js";
import { storedBounds } from "../read/request.js";
import { type BlockOfPage, blocksWithin, EVERYTHING } from "../read/selection.js";
import { type Run, storedOrder, wordsOf } from "../rows.js";
import { channelsOf } from "../schema.js";
import { decodeCellsTile } from "../tiles/cells-tile.js";
import type { TileCache } from "./tile-cache.js";

/** A sensor's rows in one block. */
export interface SensorRun {
  readonly placed: BlockOfPage;
  /** Where they start among the block's stored rows, and among the sensor's. */
  readonly offset: number;
  readonly first: number;
  readonly count: number;
  /** Of each channel, once they have been asked for. */
  readonly levels: (readonly PlacedLevel[])[];
}

export interface Sensor {
  readonly file: ArchiveFile;
  readonly cache: TileCache;
  /** Undefined if the archive has no groups. */
  readonly group: string | undefined;
  readonly rows: number;
  readonly runs: readonly SensorRun[];
  /** How far each channel's stored values may be from the original ones. */
  readonly bounds: readonly number[];
}

/** Rows `first` up to `stop` of a sensor. */
export interface RowRange {
  readonly first: number;
  readonly stop: number;
}

/** In order of first appearance. */
export async function sensorsOf(file: ArchiveFile, cache: TileCache): Promise<Sensor[]> {
  const groups = new Map<string, { rows: number; runs: SensorRun[] }>();
  for await (const placed of blocksWithin(file, EVERYTHING)) {
    const { members, count: all } = placed.block;
    let offset = 0;
    for (const { group, count } of members ? await runsIn(file, cache, placed) : [{ group: "", count: all }]) {
      const own = groups.get(group) ?? { rows: 0, runs: [] };
      groups.set(group, own);
      own.runs.push({ placed, offset, first: own.rows, count, levels: [] });
      own.rows += count;
      offset += count;
    }
  }
  const listed = new Map(file.root.groups.map(({ key, bounds }) => [key, bounds]));
  const greatest = storedBounds(file);
  const channels = channelsOf(file.schema);
  return Array.from(groups, ([key, own]) => {
    const bounds = greatest.map((bound, c) => (channels[c].isShare ? (listed.get(key)?.[c] ?? bound) : bound));
    return { file, cache, group: wordsOf(key)?.join(WORD_JOINT), ...own, bounds };
  });
}

/** A level of the clock lists them in far fewer bytes than each row's group takes. */
export async function runsIn(file: ArchiveFile, cache: TileCache, placed: BlockOfPage): Promise<readonly Run[]> {
  const [level] = levelsOf(placed, 0);
  const size = level && 2 * (level.count / level.tile.bucketRows + file.root.groups.length);
  const [all = []] = level
    ? await cache.tiles(file, [{ tile: level.tile, size, decode: (contents) => clockRuns(file, contents, level) }])
    : [];
  const runs: Run[] = [];
  let lacking = placed.block.count;
  let row = level?.firstRow;
  for (const { count, group } of all) {
    const key = file.root.groups[group]?.key;
    if (row >= placed.firstRow && lacking > 0 && key !== undefined) {
      runs.push({ group: key, count });
      lacking -= count;
    }
    row += count;
  }
  return lacking === 0 ? runs : ((await membersOf(file, cache, placed))?.runs ?? []);
}

async function membersOf(
  file: ArchiveFile,
  cache: TileCache,
  { block, firstRow }: BlockOfPage,
): Promise<ReturnType<typeof storedOrder> | undefined> {
  const tile = block.members as Tile;
  const [members] = await cache.tiles(file, [
    {
      tile,
      size: block.count / 2,
      decode: (contents) =>
        file.guarded("the groups", firstRow, firstRow + block.count, () =>
          storedOrder(decodeCellsTile(contents(tile), block.count)),
        ),
    },
  ]);
  return members;
}

export function runsWithin({ runs }: Sensor, { first, stop }: RowRange): readonly SensorRun[] {
  const after = (row: number): number => firstWhere(0, runs.length, (r) => runs[r].first > row);
  return runs.slice(after(first) - 1, after(stop - 1));
}

/** The part of a range that a run holds, counted from the run's first row. */
export function withinRun(run: SensorRun, { first, stop }: RowRange): RowRange {
  return { first: Math.max(0, first - run.first), stop: Math.min(run.count, stop - run.first) };
}

/** The archive's row behind one of the sensor's. */
export async function sourceRowOf(sensor: Sensor, row: number): Promise<number> {
  const [{ placed, offset, first }] = runsWithin(sensor, { first: row, stop: row + 1 });
  const position = offset + row - first;
  const members = placed.block.members && (await membersOf(sensor.file, sensor.cache, placed));
  return placed.firstRow + (members?.order[position] ?? position);
}

/** How many of the sensor's rows come before one of the archive's. */
export async function rowsBefore(sensor: Sensor, sourceRow: number): Promise<number> {
  const { runs } = sensor;
  const run = runs[firstWhere(0, runs.length, (r) => runs[r].placed.firstRow > sourceRow) - 1];
  if (!run) return 0;
  const { placed, offset, first, count } = run;
  const row = sourceRow - placed.firstRow;
  const members = placed.block.members && (await membersOf(sensor.file, sensor.cache, placed));
  return first + firstWhere(0, count, (i) => (members?.order[offset + i] ?? i) >= row);
}
