// Where everything is in an archive: the root lists pages, a page lists blocks, and a block lists tiles.
// See docs/archive-format.md.
import { demand } from "../codec/bytes.js";
import { cellColumnsOf, channelsOf, namesOf, type Schema } from "./schema.js";
import { listOf, numberOf, textOf, wholeOf, withoutDefaults } from "./unpacked.js";

export const BLOCK_ROWS = 65_536;
/** A block is decoded in one piece, so its rows times its tracks are no more than this. */
export const MOST_BLOCK_CELLS: number = 2 ** 23;
export const PAGE_BLOCKS = 64;
export const MOST_GROUPS = 65_536;
/** A level's error is kept in eighths of a doubling, rounded up. This one stands for 0. */
const NO_ERROR = -9000;
/** An error that was read keeps its code when it is written again. One that was measured has more than this to spare. */
const SAME_CODE = 1e-10;

/** A small tile is in the directory itself. Any other is in the file, and ends with its checksum. */
export interface Tile {
  offset: number;
  readonly length: number;
  readonly inline?: Uint8Array;
}

export interface LevelTile extends Tile {
  /** The rows that each entry of the level sums up. */
  readonly stretch: number;
  /** How far a stored row may be from the polyline. Infinite where that cannot stand for the rows. */
  readonly error: number;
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
  readonly offset: number;
  /** The group of each row. */
  readonly members: Tile | undefined;
  readonly tracks: readonly Track[];
}

/** The coarse levels of a page's first blocks together, for the clock and each channel. */
export interface Summary {
  readonly offset: number;
  readonly count: number;
  readonly levels: readonly (readonly LevelTile[])[];
}

export interface PageEntry extends Extent {
  /** Of the frame that lists its blocks. */
  readonly offset: number;
  readonly length: number;
  /** The sum of the distinct stretches in its blocks, each of which is a power of two. */
  readonly stretches: number;
  readonly summary: Summary | undefined;
}

export interface GroupEntry {
  readonly key: string;
  /** For each channel. Empty if no bound is a share. */
  readonly bounds: readonly number[];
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
}

export const EMPTY_ROOT: Root = {
  blocks: [],
  loose: 0,
  isFine: false,
  summary: undefined,
  groups: [],
  pages: [],
  unused: 0,
};

function levelsInOrder(levels: readonly (readonly LevelTile[])[]): Tile[] {
  return levels.flat().sort((a, b) => b.stretch - a.stretch);
}

/** In the order of their bytes, so that what is read together lies together. */
export function tilesOf(part: Block | Summary): Tile[] {
  if (!("tracks" in part)) return levelsInOrder(part.levels);
  const { members, tracks } = part;
  return [
    ...(members ? [members] : []),
    ...levelsInOrder(tracks.map(({ levels }) => levels)),
    ...tracks.flatMap(({ tiles }) => tiles),
  ];
}

export function bytesOfTiles(tiles: readonly Tile[]): number {
  return tiles.reduce((sum, { length, inline }) => sum + (inline ? 0 : length), 0);
}

/** Gives each tile its offset, and returns where the last one ends. */
export function placeTiles(part: Block | Summary): number {
  let offset = part.offset;
  for (const tile of tilesOf(part)) {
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

export function stretchesOf(levels: readonly (readonly LevelTile[])[]): number {
  return levels.flat().reduce((all, { stretch }) => all | stretch, 0);
}

export function levelsOfBlocks(blocks: readonly Block[]): (readonly LevelTile[])[] {
  return blocks.flatMap(({ tracks }) => tracks.map(({ levels }) => levels));
}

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

/** Reads directories for one schema. Nothing that they list may lie past `end`. */
export class DirectoryReader {
  readonly #channels: number;
  readonly #tracks: number;
  readonly #isGrouped: boolean;
  readonly #end: number;

  constructor(schema: Schema, end: number) {
    this.#channels = channelsOf(schema).length;
    this.#tracks = 1 + this.#channels + cellColumnsOf(schema).length;
    this.#isGrouped = namesOf(schema, "group").length > 0;
    this.#end = end;
  }

  root(packed: unknown): Root {
    const [listed = [], loose = 0, isFine = 0, summary = 0, groups = [], entries = [], unused = 0] = listOf(packed);
    const blocks = listOf(listed, 2 * PAGE_BLOCKS).map((block) => this.block(block));
    const pages = listOf(entries).map((page) => this.#page(page));
    demand(
      pages.every(({ offset }, i) => i === 0 || offset >= pages[i - 1].offset + pages[i - 1].length),
      "its pages overlap",
    );
    return {
      blocks,
      loose: wholeOf(loose, 0, blocks.length),
      isFine: isFine === 1,
      summary: this.#summary(summary, extentOf(blocks).count),
      groups: listOf(groups, MOST_GROUPS).map((group) => this.#group(group)),
      pages,
      unused: wholeOf(unused, 0),
    };
  }

  page(packed: unknown, { count }: PageEntry): Block[] {
    const blocks = listOf(packed, PAGE_BLOCKS).map((block) => this.block(block));
    demand(extentOf(blocks).count === count, "its blocks do not add up");
    return blocks;
  }

  block(packed: unknown): Block {
    const fields = listOf(packed);
    const extent = unpackExtent(fields, BLOCK_ROWS);
    const tracks = listOf(fields[4]);
    demand(tracks.length === this.#tracks, "a block has the wrong columns");
    demand(extent.count * tracks.length <= MOST_BLOCK_CELLS, "a block is too large");
    return this.#placed({
      ...extent,
      members: this.#isGrouped ? unpackTile(fields[5]) : undefined,
      tracks: tracks.map((track) => unpackTrack(track, extent.count)),
    });
  }

  #page(packed: unknown): PageEntry {
    const fields = listOf(packed);
    const extent = unpackExtent(fields, PAGE_BLOCKS * BLOCK_ROWS);
    return {
      ...extent,
      length: wholeOf(fields[4], 1, this.#end - extent.offset),
      stretches: wholeOf(fields[5], 0, 2 * BLOCK_ROWS - 1),
      summary: this.#summary(fields[6], extent.count),
    };
  }

  #summary(packed: unknown, mostRows: number): Summary | undefined {
    if (packed === 0) return undefined;
    const [offset, count, tracks] = listOf(packed);
    const levels = listOf(tracks).map((track) => unpackLevels(listOf(track)));
    demand(levels.length === 1 + this.#channels, "a summary has the wrong columns");
    return this.#placed({ offset: wholeOf(offset, 0), count: wholeOf(count, 1, mostRows), levels });
  }

  #group(packed: unknown): GroupEntry {
    const [key, ...bounds] = listOf(packed);
    demand(bounds.length === 0 || bounds.length === this.#channels, "a group has the wrong bounds");
    return { key: textOf(key), bounds: bounds.map((bound) => numberOf(bound, 0)) };
  }

  #placed<Part extends Block | Summary>(part: Part): Part {
    demand(placeTiles(part) <= this.#end, "a tile lies past the end");
    return part;
  }
}

function unpackExtent([offset, count, earliest, latest]: unknown[], mostRows: number): Extent & { offset: number } {
  return {
    offset: wholeOf(offset, 0),
    count: wholeOf(count, 1, mostRows),
    earliest: numberOf(earliest),
    latest: numberOf(latest, numberOf(earliest)),
  };
}

function unpackTrack(packed: unknown, count: number): Track {
  const [doublings, ...fields] = listOf(packed);
  const tileRows = 2 ** wholeOf(doublings, 0, 16);
  const tiles = Math.ceil(count / tileRows);
  demand(fields.length >= tiles, "a column lacks tiles");
  return { tileRows, tiles: fields.slice(0, tiles).map(unpackTile), levels: unpackLevels(fields.slice(tiles)) };
}

function unpackLevels(fields: unknown[]): LevelTile[] {
  const levels: LevelTile[] = [];
  for (let at = 0; at < fields.length; at += 3) {
    const stretch = 2 ** wholeOf(fields[at], 1, 16);
    demand(stretch < (levels.at(-1)?.stretch ?? Number.POSITIVE_INFINITY), "its levels are out of order");
    const error = fields[at + 2] === null ? Number.POSITIVE_INFINITY : 2 ** (numberOf(fields[at + 2]) / 8);
    levels.push({ ...unpackTile(fields[at + 1]), stretch, error });
  }
  return levels;
}

function unpackTile(packed: unknown): Tile {
  if (packed instanceof Uint8Array) return { offset: 0, length: packed.length, inline: packed };
  return { offset: 0, length: wholeOf(packed, 4) };
}
