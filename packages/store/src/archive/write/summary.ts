// The coarse levels of a page's blocks, joined so that a wide view takes one request.
import { type Block, bytesOfTiles, type Summary } from "../directory.js";
import { MOST_RUNS } from "../tiles/level-tile.js";
import { clockLevelTile, levelTile, type SummaryPart } from "./encode-block.js";
import { SUMMARY_STRETCHES } from "./plan-levels.js";

/** A level is kept if it takes at most this share of its channel's bytes, or this many bytes for each row. */
const MOST_SHARE = 0.15;
const MOST_BYTES_PER_ROW = 1 / 400;

/** Its tiles are new ones, and it has no offset yet. A level that any part lacks is left out. */
export function joinSummary(parts: readonly SummaryPart[], blocks: readonly Block[]): Summary {
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const coarsestFirst = [...SUMMARY_STRETCHES].reverse();
  const channels = parts[0].channels.map((_, c) => {
    const rowBytes = bytesOfTiles(blocks.flatMap(({ tracks }) => tracks[1 + c].tiles));
    const tiles = coarsestFirst.flatMap((stretch) => {
      const levels = levelsAt(
        parts.map((part) => part.channels[c]),
        stretch,
      );
      const error = Math.max(...levels.map((level) => level.error));
      return levels.length > 0 ? [levelTile({ stretch, error, runs: levels.flatMap(({ runs }) => runs) })] : [];
    });
    return tiles.filter(({ length }) => length <= Math.max(MOST_SHARE * rowBytes, MOST_BYTES_PER_ROW * count));
  });
  const clock = coarsestFirst
    .filter((stretch) => channels.flat().some((tile) => tile.stretch === stretch))
    .map((stretch) =>
      clockLevelTile({
        stretch,
        runs: levelsAt(
          parts.map((part) => part.clock),
          stretch,
        ).flatMap(({ runs }) => runs),
      }),
    );
  return { offset: 0, count, levels: [clock, ...channels] };
}

/** One from each list, or none. */
function levelsAt<Level extends { stretch: number; runs: unknown[] }>(
  lists: readonly (readonly Level[])[],
  stretch: number,
): Level[] {
  const levels = lists.flatMap((list) => list.filter((level) => level.stretch === stretch));
  const runs = levels.reduce((sum, level) => sum + level.runs.length, 0);
  return levels.length === lists.length && runs <= MOST_RUNS ? levels : [];
}
