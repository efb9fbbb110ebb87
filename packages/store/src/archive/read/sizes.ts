// Where an archive's bytes go.
import type { LevelTile, Tile } from "../directory.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { errorOf } from "./levels.js";
import { levelBucketSizes, storedBounds } from "./request.js";

export interface ArchiveSizes {
  readonly rows: number;
  readonly bytes: number;
  readonly lossless: boolean;
  /** The bytes of each include its levels. */
  readonly channels: readonly { readonly name: string; readonly maxError: number; readonly bytes: number }[];
  readonly levels: readonly LevelSizes[];
  readonly timeBytes: number;
  /** Groups, states and text. */
  readonly textBytes: number;
}

export interface LevelSizes {
  readonly level: number;
  readonly stretch: number;
  readonly bytes: number;
  /** `maxError` is against the original. It is null where the level is never read in place of the channel's rows. */
  readonly channels: readonly { readonly name: string; readonly bytes: number; readonly maxError: number | null }[];
}

export async function sizesOf(file: ArchiveFile): Promise<ArchiveSizes> {
  const names = channelsOf(file.schema).map(({ name }) => name);
  const bounds = storedBounds(file);
  const bucketSizes = levelBucketSizes(file);
  const bytes = Array.from({ length: 2 + names.length }, () => bucketSizes.map(() => 0));
  const errors = names.map(() => bucketSizes.map((bucketRows): number | null => (bucketRows === 1 ? 0 : null)));
  const count = (track: number, tile: Tile | LevelTile): void => {
    const level = bucketSizes.indexOf("bucketRows" in tile ? tile.bucketRows : 1);
    bytes[Math.min(track, names.length + 1)][level] += tile.length;
    if ("bucketRows" in tile && Number.isFinite(tile.error) && errors[track - 1]) {
      errors[track - 1][level] = Math.max(errors[track - 1][level] ?? 0, errorOf(tile));
    }
  };
  for (const page of file.pages) {
    const lists: (readonly (readonly Tile[])[])[] = [page.summary?.levels ?? []];
    for (const { block } of await page.blocks()) {
      lists.push([
        ...block.tracks.map(({ tiles, levels }) => [...tiles, ...levels]),
        block.members ? [block.members] : [],
      ]);
    }
    for (const [track, tiles] of lists.flatMap((list) => [...list.entries()])) {
      for (const tile of tiles) count(track, tile);
    }
  }
  const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
  return {
    rows: file.rows,
    bytes: file.source.size,
    lossless: bounds.every((bound) => bound === 0),
    channels: names.map((name, c) => ({ name, maxError: bounds[c], bytes: sum(bytes[1 + c]) })),
    levels: bucketSizes.map((bucketRows, level) => ({
      level,
      stretch: bucketRows,
      bytes: sum(bytes.map((track) => track[level])),
      channels: names.map((name, c) => {
        const error = errors[c][level];
        return { name, bytes: bytes[1 + c][level], maxError: error === null ? null : error + bounds[c] };
      }),
    })),
    timeBytes: sum(bytes[0]),
    textBytes: sum(bytes[names.length + 1]),
  };
}
