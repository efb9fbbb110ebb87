// The directory as the arrays that are stored. See docs/archive-format.md.
import type { Block, LevelTile, Root, Summary, Tile, Track } from "../directory.js";
import { withoutDefaults } from "../unpacked.js";

/** A level's error is kept in eighths of a doubling, rounded up. This one stands for 0. */
const NO_ERROR = -9000;
/** An error that was read keeps its code when it is written again. One that was measured has more than this to spare. */
const SAME_CODE = 1e-10;

export function packRoot({ blocks, loose, isFine, summary, groups, pages, unused }: Root): unknown[] {
  return withoutDefaults([
    blocks.map(packBlock),
    loose,
    Number(isFine),
    packSummary(summary),
    groups.map(({ key, bounds }) => [key, ...bounds]),
    pages.map((page) => [
      page.offset,
      page.count,
      page.earliest,
      page.latest,
      page.length,
      page.stretches,
      packSummary(page.summary),
    ]),
    unused,
  ]);
}

export function packBlock({ offset, count, earliest, latest, members, tracks }: Block): unknown[] {
  const packTrack = ({ tileRows, tiles, levels }: Track): unknown[] => [
    Math.log2(tileRows),
    ...tiles.map(packTile),
    ...packLevels(levels),
  ];
  return [offset, count, earliest, latest, tracks.map(packTrack), ...(members ? [packTile(members)] : [])];
}

function packSummary(summary: Summary | undefined): unknown {
  return summary ? [summary.offset, summary.count, summary.levels.map(packLevels)] : 0;
}

function packLevels(levels: readonly LevelTile[]): unknown[] {
  const packError = (error: number): number | null =>
    Number.isFinite(error) ? Math.max(NO_ERROR, Math.ceil(8 * Math.log2(error) - SAME_CODE)) : null;
  return levels.flatMap((level) => [Math.log2(level.stretch), packTile(level), packError(level.error)]);
}

function packTile({ inline, length }: Tile): unknown {
  return inline ?? length;
}
