// Where everything is in an archive: the root lists pages, a page lists blocks, and a block lists tiles.
// See docs/archive-format.md.

export const BLOCK_ROWS = 65_536;
/** A block is decoded in one piece, so its rows times its tracks are no more than this. */
export const MOST_BLOCK_CELLS: number = 2 ** 23;
export const PAGE_BLOCKS = 64;
export const MOST_GROUPS = 65_536;

/** A small tile is in the directory itself. Any other is in the file, and ends with its checksum. */
export interface Tile {
  offset: number;
  readonly length: number;
  readonly inline?: Uint8Array | undefined;
}

/** No level with an envelope is written with buckets of fewer rows. */
export const FINEST_BUCKET_ROWS = 16;

export interface LevelTile extends Tile {
  /** The rows that each entry of the level sums up. */
  readonly bucketRows: number;
  /** How far a stored row may be from the polyline. Infinite where that cannot stand for the rows. */
  readonly error: number;
  /** Whether each bucket has its least and greatest value. A level without is an outline, which is made for searching. */
  readonly hasEnvelope: boolean;
  /** It lies among the same levels of other blocks, and not with its own block's tiles. */
  isApart?: boolean;
}

/** One column's part of a block. The first track is the clock, then come the channels, and then the columns of cells. */
export interface Track {
  readonly tileRows: number;
  readonly tiles: readonly Tile[];
  /** Coarsest first. */
  readonly levels: readonly LevelTile[];
}

export interface Extent {
  readonly count: number;
  /** Of the rough times. */
  readonly earliest: number;
  readonly latest: number;
}

export interface Block extends Extent {
  offset: number;
  /** The group of each row. */
  readonly members: Tile | undefined;
  /** One for each of today's columns. */
  readonly tracks: readonly Track[];
  /** It goes up each time that the archive gains a track. */
  readonly generation: number;
  /** The tracks that it was written with, if its generation is an earlier one. */
  readonly written?: readonly Track[] | undefined;
}

/** A page's sums on one grid of round times. */
export interface SumsLevel {
  /** Of the grid, in rough time. */
  readonly span: number;
  readonly bins: Tile;
  /** One of each for each channel. */
  readonly sums: readonly Tile[];
  readonly squares: readonly Tile[];
}

/** The coarse levels of a page's first blocks together, for the clock and each channel. */
export interface Summary {
  readonly offset: number;
  readonly count: number;
  readonly levels: readonly (readonly LevelTile[])[];
  /** Coarsest first. */
  readonly sums: readonly SumsLevel[];
}

export interface PageEntry extends Extent {
  /** Of the frame that lists its blocks. */
  readonly offset: number;
  readonly length: number;
  /** The sum of the distinct buckets in its blocks, each of which is a power of two. */
  readonly bucketSizes: number;
  readonly summary: Summary | undefined;
}

export interface GroupEntry {
  readonly key: string;
  /** For each channel. Empty if no bound is a share. */
  readonly bounds: readonly number[];
}

/** Where late rows were merged in: `added` rows took the place of `replaced` ones, by the marker at `offset`. */
export interface Splice {
  readonly offset: number;
  readonly firstRow: number;
  readonly replaced: number;
  readonly added: number;
}

export interface Root {
  /** The blocks after the last full page. */
  readonly blocks: readonly Block[];
  /** How many of the last blocks a writer may merge with new rows. */
  readonly loose: number;
  /** Times in milliseconds have fractions, so that a series has them in nanoseconds. */
  readonly isFine: boolean;
  readonly summary: Summary | undefined;
  readonly groups: readonly GroupEntry[];
  readonly pages: readonly PageEntry[];
  /** About how many bytes of the file nothing refers to any more. */
  readonly unused: number;
  /** At least so many rows have an earlier date than a row of their group before them. Undefined if it is not known. */
  readonly late: number | undefined;
  /** Since the file was last compacted. */
  readonly splices: readonly Splice[];
}

export const EMPTY_ROOT: Root = {
  blocks: [],
  loose: 0,
  isFine: false,
  summary: undefined,
  groups: [],
  pages: [],
  unused: 0,
  late: 0,
  splices: [],
};

function levelsInOrder(levels: readonly (readonly LevelTile[])[]): Tile[] {
  return ([] as LevelTile[]).concat(...levels).sort((a, b) => b.bucketRows - a.bucketRows);
}

/** In the order of their bytes, so that what is read together lies together. */
export function tilesOf(part: Block | Summary): Tile[] {
  if (!("tracks" in part)) return [...levelsInOrder(part.levels), ...part.sums.flatMap(tilesOfSums)];
  const { members } = part;
  const tracks = part.written ?? part.tracks;
  const inOrder = (members ? [members] : []).concat(levelsInOrder(tracks.map(({ levels }) => levels)));
  // Every block that is read passes here, and flatMap takes ten times as long.
  for (const { tiles } of tracks) for (let t = 0; t < tiles.length; t++) inOrder.push(tiles[t]);
  return inOrder;
}

export function tilesOfSums({ bins, sums, squares }: SumsLevel): Tile[] {
  return [bins, ...sums, ...squares];
}

export function bytesOfTiles(tiles: readonly Tile[]): number {
  return tiles.reduce((sum, { length, inline }) => sum + (inline ? 0 : length), 0);
}

export function isApart(tile: Tile): boolean {
  return (tile as LevelTile).isApart === true;
}

/** Gives each tile that is not apart its offset, and returns where the last one ends. */
export function placeTiles(part: Block | Summary): number {
  let offset = part.offset;
  for (const tile of tilesOf(part)) {
    if (isApart(tile)) continue;
    tile.offset = offset;
    if (!tile.inline) offset += tile.length;
  }
  return offset;
}

export function extentOf(parts: readonly Extent[]): Extent {
  return parts.reduce(
    (all, { count, earliest, latest }) => ({
      count: all.count + count,
      earliest: Math.min(all.earliest, earliest),
      latest: Math.max(all.latest, latest),
    }),
    { count: 0, earliest: Number.POSITIVE_INFINITY, latest: Number.NEGATIVE_INFINITY },
  );
}

export function bucketSizesOf(levels: readonly (readonly LevelTile[])[]): number {
  return levels.flat().reduce((all, { bucketRows }) => all | bucketRows, 0);
}

export function levelsOfBlocks(blocks: readonly Block[]): (readonly LevelTile[])[] {
  return blocks.flatMap(({ tracks }) => tracks.map(({ levels }) => levels));
}
