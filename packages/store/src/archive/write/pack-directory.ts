// The directory as the arrays that are stored. See docs/archive-format.md.
import {
  type Block,
  type LevelTile,
  type Root,
  type Summary,
  type Tile,
  type Track,
  tilesOfSums,
} from "../directory.js";
import { packSchema, type Schema } from "../schema.js";
import { withoutDefaults } from "../unpacked.js";

/** A level's error is kept in eighths of a doubling, rounded up. This one stands for 0. */
const NO_ERROR = -9000;
/** An error that was read keeps its code when it is written again. One that was measured has more than this to spare. */
const SAME_CODE = 1e-10;

/** Without a `schema`, that of the head holds. */
export function packRoot(root: Root, schema?: Schema): unknown[] {
  const { blocks, loose, isFine, summary, groups, pages, unused, late, splices } = root;
  return withoutDefaults([
    blocks.map((block) => packBlock(block)),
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
      page.bucketSizes,
      packSummary(page.summary),
    ]),
    unused,
    schema ? packSchema(schema) : 0,
    late ?? null,
    splices.map(({ offset, firstRow, replaced, added }) => [offset, firstRow, replaced, added]),
  ]);
}

/** A marker is written before the levels that lie apart have their places, so it lists the block without them. */
export function packBlock(block: Block, isInMarker = false): unknown[] {
  const { offset, count, earliest, latest, members, generation, written = block.tracks } = block;
  const packTrack = ({ tileRows, tiles, levels }: Track): unknown[] => [
    Math.log2(tileRows),
    ...tiles.map(packTile),
    ...packLevels(isInMarker ? levels.filter(({ isApart }) => !isApart) : levels),
  ];
  return [
    offset,
    count,
    earliest,
    latest,
    written.map(packTrack),
    ...withoutDefaults([members ? packTile(members) : 0, generation]),
  ];
}

function packSummary(summary: Summary | undefined): unknown {
  if (!summary) return 0;
  const sums = summary.sums.map((level) => [level.span, ...tilesOfSums(level).map(packTile)]);
  return [summary.offset, summary.count, summary.levels.map(packLevels), ...withoutDefaults([sums])];
}

function packLevels(levels: readonly LevelTile[]): unknown[] {
  const packError = (error: number): number | null =>
    Number.isFinite(error) ? Math.max(NO_ERROR, Math.ceil(8 * Math.log2(error) - SAME_CODE)) : null;
  return levels.flatMap((level) => [
    Math.log2(level.bucketRows) * (level.hasEnvelope ? 1 : -1),
    level.isApart ? [level.length, level.offset] : packTile(level),
    packError(level.error),
  ]);
}

function packTile({ inline, length }: Tile): unknown {
  return inline ?? length;
}
