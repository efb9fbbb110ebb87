// The coarse levels of a page's blocks, joined so that a wide view takes one request.

import { VERSION } from "../../mrp/frames.js";
import { type Block, bytesOfTiles, type LevelTile, type Summary } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { channelRuns, clockRuns, type PlacedLevel } from "../read/levels.js";
import { countRows } from "../rows.js";
import type { Schema } from "../schema.js";
import { type BinnedSums, sumsWithin } from "../sums/fit-sums.js";
import { joinSumsLevels } from "../sums/join-sums.js";
import { type PlacedSums, readBins, readSums } from "../sums/read-sums.js";
import { MOST_RUNS } from "../tiles/level-tile.js";
import { clockLevelTile, inVersion, levelTile, type SummaryPart } from "./encode-block.js";
import { fitLevels, type Level } from "./fit-levels.js";
import { SUMMARY_BUCKET_SIZES } from "./plan-levels.js";

/** A level is kept if it takes at most this share of its channel's bytes, or this many bytes for each row. */
const MOST_SHARE = 0.15;
const MOST_BYTES_PER_ROW = 1 / 400;

/** Its tiles are new ones, and it has no offset yet. A level that any part lacks is left out. */
export function joinSummary(
  parts: readonly SummaryPart[],
  blocks: readonly Block[],
  schema: Schema,
  version: number,
): Summary {
  const count = countRows(parts);
  const binned = parts.map(({ sums }) => sums);
  return inVersion(version, () => ({
    offset: 0,
    count,
    levels: joinLevels(parts, blocks, count),
    sums: version >= VERSION.archive ? joinSumsLevels(binned, blocks, schema) : [],
  }));
}

function joinLevels(parts: readonly SummaryPart[], blocks: readonly Block[], count: number): LevelTile[][] {
  const coarsestFirst = [...SUMMARY_BUCKET_SIZES].reverse();
  const channels = parts[0].channels.map((_, c) => {
    const rowBytes = bytesOfTiles(blocks.flatMap(({ tracks }) => tracks[1 + c].tiles));
    const tiles = coarsestFirst.flatMap((bucketRows) => {
      const levels = levelsAt(
        parts.map((part) => part.channels[c]),
        bucketRows,
      );
      const error = Math.max(...levels.map((level) => level.error));
      return levels.length > 0 ? [levelTile({ bucketRows, error, runs: levels.flatMap(({ runs }) => runs) })] : [];
    });
    return tiles.filter(({ length }) => length <= Math.max(MOST_SHARE * rowBytes, MOST_BYTES_PER_ROW * count));
  });
  const clock = coarsestFirst
    .filter((bucketRows) => channels.flat().some((tile) => tile.bucketRows === bucketRows))
    .map((bucketRows) =>
      clockLevelTile({
        bucketRows,
        runs: levelsAt(
          parts.map((part) => part.clock),
          bucketRows,
        ).flatMap(({ runs }) => runs),
      }),
    );
  return [clock, ...channels];
}

/** One from each list, or none. */
function levelsAt<Each extends { bucketRows: number; runs: unknown[] }>(
  lists: readonly (readonly Each[])[],
  bucketRows: number,
): Each[] {
  const levels = lists.flatMap((list) => list.filter((level) => level.bucketRows === bucketRows));
  const runs = levels.reduce((sum, level) => sum + level.runs.length, 0);
  return levels.length === lists.length && runs <= MOST_RUNS ? levels : [];
}

/** The inverse of {@link joinSummary}, as one part. A level that is damaged is left out. */
export async function readSummary(
  file: ArchiveFile,
  { count, levels, sums }: Summary,
  firstRow: number,
): Promise<SummaryPart> {
  const contents = await file.fetch(levels.flat());
  const decoded = <Run>(
    tiles: readonly LevelTile[],
    decode: (level: PlacedLevel) => Run[] | undefined,
  ): (LevelTile & { runs: Run[] })[] =>
    tiles.flatMap((tile) => {
      const runs = decode({ tile, firstRow, count });
      return runs ? [{ ...tile, runs }] : [];
    });
  const clock = decoded(levels[0], (level) => clockRuns(file, contents, level));
  const hasClock = (tile: LevelTile): boolean => clock.some(({ bucketRows }) => bucketRows === tile.bucketRows);
  const channels = levels
    .slice(1)
    .map((tiles) => decoded(tiles.filter(hasClock), (level) => channelRuns(file, contents, level)));
  const finest = sums.at(-1);
  return { count, clock, channels, sums: finest && (await readAllSums(file, { level: finest, firstRow, count })) };
}

async function readAllSums(file: ArchiveFile, placed: PlacedSums): Promise<BinnedSums | undefined> {
  const { span, sums } = placed.level;
  const bins = await readBins(file, placed);
  const channels = bins && (await readSums(file, placed, bins, { channels: [...sums.keys()], hasSquares: true }));
  return bins && channels && { span, bins, channels };
}

/** The share of each of the blocks that a part covers, which are the first of `blocks`. */
export function splitSummary(part: SummaryPart, blocks: readonly Block[]): SummaryPart[] {
  const parts: SummaryPart[] = [];
  let start = 0;
  for (const { count } of blocks) {
    if (start >= part.count) break;
    const within = <Each extends { runs: { count: number }[] }>(level: Each): Each => {
      let stop = 0;
      const isInside = (run: { count: number }): boolean => {
        stop += run.count;
        return stop > start && stop <= start + count;
      };
      return { ...level, runs: level.runs.filter(isInside) };
    };
    parts.push({
      count,
      clock: part.clock.map(within),
      channels: part.channels.map((levels) => levels.map(within)),
      sums: part.sums && sumsWithin(part.sums, start, start + count),
    });
    start += count;
  }
  return parts;
}

/** The levels that a channel has in these rows, if it came only after them. */
export function emptyLevelsIn({ clock }: SummaryPart): Level[] {
  const plain = { hold: false, log: false, period: undefined };
  return clock.flatMap(({ bucketRows, runs }) => {
    const fitted = runs.map(({ count }) => {
      const values = new Float64Array(count).fill(Number.NaN);
      return fitLevels(values, { counts: [count], groups: [0] }, [bucketRows], plain)[0].runs[0];
    });
    return { bucketRows, runs: fitted, error: Number.POSITIVE_INFINITY };
  });
}
