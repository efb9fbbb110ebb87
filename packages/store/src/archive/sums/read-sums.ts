// Fetches and decodes sums. As with levels, damage costs no rows, so a reader is warned and goes to the rows instead.
import type { SumsLevel } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { type CoveredRows, unlessDamaged } from "../read/levels.js";
import { type Bin, decodeBins, decodeSums } from "../tiles/sums-tile.js";
import type { Sums } from "./sums.js";

export interface PlacedSums extends CoveredRows {
  readonly level: SumsLevel;
}

export async function readBins(file: ArchiveFile, placed: PlacedSums): Promise<Bin[] | undefined> {
  const { level, count } = placed;
  const contents = await file.fetch([level.bins]);
  return unlessDamaged(file, placed, () => decodeBins(contents(level.bins), count));
}

/** For each of these channels, its sums in each bin. */
export async function readSums(
  file: ArchiveFile,
  placed: PlacedSums,
  bins: readonly Bin[],
  { channels, hasSquares }: { channels: readonly number[]; hasSquares: boolean },
): Promise<Sums[][] | undefined> {
  const { sums, squares } = placed.level;
  const contents = await file.fetch(channels.flatMap((c) => (hasSquares ? [sums[c], squares[c]] : [sums[c]])));
  return unlessDamaged(file, placed, () =>
    channels.map((c) => decodeSums(contents(sums[c]), hasSquares ? contents(squares[c]) : undefined, bins)),
  );
}
