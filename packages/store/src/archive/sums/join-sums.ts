// A page's sums: on as many grids, from the coarsest down, as cost a small share of its bytes.
import { tileOf } from "../container.js";
import { type Block, bytesOfTiles, type SumsLevel, tilesOf, tilesOfSums } from "../directory.js";
import type { Schema } from "../schema.js";
import { encodeBins, encodeSums } from "../tiles/sums-tile.js";
import { type BinnedSums, coarsened, gridsOf } from "./fit-sums.js";

/** Of the blocks' bytes. Hours and days are asked for most, so they may take more. */
const MOST_SHARE = { usual: 0.019, hourly: 0.035 };

/** Coarsest first, with new tiles. `parts` cover the first of `blocks`. There are none if any part lacks sums. */
export function joinSumsLevels(
  parts: readonly (BinnedSums | undefined)[],
  blocks: readonly Block[],
  schema: Schema,
): SumsLevel[] {
  if (!parts.every((part) => part !== undefined)) return [];
  const all: BinnedSums = {
    span: Math.max(...parts.map(({ span }) => span)),
    bins: parts.flatMap(({ bins }) => bins),
    channels: parts[0].channels.map((_, c) => parts.flatMap(({ channels }) => channels[c])),
  };
  const rows = all.bins.reduce((sum, { count }) => sum + count, 0);
  const blockStarts = new Set<number>();
  let [start, bytes] = [0, 0];
  for (const block of blocks) {
    if (start < rows) bytes += bytesOfTiles(tilesOf(block));
    blockStarts.add(start);
    start += block.count;
  }

  const { spans, shift, hour } = gridsOf(schema);
  const candidates: BinnedSums[] = [];
  for (const span of spans.filter((own) => own >= all.span))
    candidates.unshift(coarsened(candidates[0] ?? all, span, shift, blockStarts));
  return affordable(candidates, (span) => bytes * (span >= hour ? MOST_SHARE.hourly : MOST_SHARE.usual));
}

/** A grid takes the place of the one above it, unless it has at least twice the bins. */
function affordable(coarsestFirst: readonly BinnedSums[], mostBytesAt: (span: number) => number): SumsLevel[] {
  let kept: SumsLevel[] = [];
  let binsBefore = 0;
  for (const candidate of coarsestFirst) {
    const levels = [...(candidate.bins.length < 2 * binsBefore ? kept.slice(0, -1) : kept), levelOf(candidate)];
    const bytes = levels.flatMap(tilesOfSums).reduce((sum, { length }) => sum + length, 0);
    if (bytes > mostBytesAt(candidate.span)) break;
    kept = levels;
    binsBefore = candidate.bins.length;
  }
  return kept;
}

function levelOf({ span, bins, channels }: BinnedSums): SumsLevel {
  const tiles = channels.map((sums) => encodeSums(sums, bins).map(tileOf));
  return {
    span,
    bins: tileOf(encodeBins(bins)),
    sums: tiles.map(([sums]) => sums),
    squares: tiles.map(([, squares]) => squares),
  };
}
