// The stored arrays as a directory, with every size checked. See docs/archive-format.md.
import { attempt, demand, Malformed } from "../../codec/bytes.js";
import { foldInnerLists } from "../../message-pack.js";
import { valueIn } from "../container.js";
import {
  BLOCK_ROWS,
  type Block,
  type Extent,
  extentOf,
  type GroupEntry,
  type LevelTile,
  levelsOfBlocks,
  MOST_BLOCK_CELLS,
  MOST_GROUPS,
  PAGE_BLOCKS,
  type PageEntry,
  placeTiles,
  type Root,
  type Splice,
  type Summary,
  type SumsLevel,
  type Tile,
  type Track,
} from "../directory.js";
import { blockIn, columnsAt, generationOf } from "../generations.js";
import { channelsOf, namesOf, type Schema } from "../schema.js";
import { listOf, numberOf, textOf, wholeOf } from "../unpacked.js";

/** Reads directories for one schema. Nothing that they list may lie past `end`. */
export class DirectoryReader {
  readonly #schema: Schema;
  readonly #channels: number;
  readonly #isGrouped: boolean;
  readonly #end: number;

  constructor(schema: Schema, end: number) {
    this.#schema = schema;
    this.#channels = channelsOf(schema).length;
    this.#isGrouped = namesOf(schema, "group").length > 0;
    this.#end = end;
  }

  root(packed: unknown): Root {
    const [listed = [], loose = 0, isFine = 0, summary = 0, groups = [], entries = [], ...rest] = listOf(packed);
    const [unused = 0, , late = 0, splices = []] = rest;
    const blocks = listOf(listed, 2 * PAGE_BLOCKS).map((block) => this.block(block));
    const pages = listOf(entries).map((page) => this.#page(page));
    const inFile = pages.toSorted((a, b) => a.offset - b.offset);
    demand(
      inFile.every(({ offset }, i) => i === 0 || offset >= inFile[i - 1].offset + inFile[i - 1].length),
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
      late: late === null ? undefined : wholeOf(late, 0),
      splices: listOf(splices).map(unpackSplice),
    };
  }

  /**
   * With `onFault`, a block's tiles are listed only when they are first needed, since a question often needs few of a page's.
   * A fault that is found then goes there.
   */
  page(message: Uint8Array, { count }: PageEntry, onFault?: (fault: Malformed) => never): Block[] {
    const blocks = listOf(valueIn(onFault ? foldInnerLists(message) : message), PAGE_BLOCKS).map((block) =>
      onFault ? this.#deferred(block, onFault) : this.block(block),
    );
    demand(extentOf(blocks).count === count, "its blocks do not add up");
    return blocks;
  }

  #deferred(packed: unknown, onFault: (fault: Malformed) => never): Block {
    const fields = listOf(packed);
    let known: Block | undefined;
    const whole = (): Block => {
      const block = known ?? attempt(() => this.block(fields.map(unfolded)));
      known = block instanceof Malformed ? onFault(block) : block;
      return known;
    };
    const { offset, count, earliest, latest } = unpackExtent(fields, BLOCK_ROWS);
    return {
      offset,
      count,
      earliest,
      latest,
      generation: wholeOf(fields[6] ?? 0, 0, generationOf(this.#schema)),
      get members(): Block["members"] {
        return whole().members;
      },
      get tracks(): Block["tracks"] {
        return whole().tracks;
      },
      get written(): Block["written"] {
        return whole().written;
      },
    };
  }

  block(packed: unknown): Block {
    const fields = listOf(packed);
    const extent = unpackExtent(fields, BLOCK_ROWS);
    const tracks = listOf(fields[4]);
    const generation = wholeOf(fields[6] ?? 0, 0, generationOf(this.#schema));
    demand(tracks.length === 1 + columnsAt(this.#schema, generation).length, "a block has the wrong columns");
    demand(extent.count * tracks.length <= MOST_BLOCK_CELLS, "a block is too large");
    const block = this.#placed({
      ...extent,
      generation,
      members: this.#isGrouped ? unpackTile(fields[5]) : undefined,
      tracks: tracks.map((track) => unpackTrack(track, extent.count)),
    });
    return blockIn(this.#schema, block);
  }

  #page(packed: unknown): PageEntry {
    const fields = listOf(packed);
    const extent = unpackExtent(fields, PAGE_BLOCKS * BLOCK_ROWS);
    return {
      ...extent,
      length: wholeOf(fields[4], 1, this.#end - extent.offset),
      bucketSizes: wholeOf(fields[5], 0, 2 * BLOCK_ROWS - 1),
      summary: this.#summary(fields[6], extent.count),
    };
  }

  #summary(packed: unknown, mostRows: number): Summary | undefined {
    if (packed === 0) return undefined;
    const [offset, count, tracks, grids = []] = listOf(packed);
    const levels = listOf(tracks).map((track) => unpackLevels(listOf(track)));
    demand(levels.length === 1 + this.#channels, "a summary has the wrong columns");
    const sums = listOf(grids).map((level) => this.#sums(level));
    return this.#placed({ offset: wholeOf(offset, 0), count: wholeOf(count, 1, mostRows), levels, sums });
  }

  #sums(packed: unknown): SumsLevel {
    const [span, ...fields] = listOf(packed);
    demand(fields.length === 1 + 2 * this.#channels, "its sums have the wrong columns");
    const [bins, ...tiles] = fields.map(unpackTile);
    return {
      span: numberOf(span, 0),
      bins,
      sums: tiles.slice(0, this.#channels),
      squares: tiles.slice(this.#channels),
    };
  }

  #group(packed: unknown): GroupEntry {
    const [key, ...bounds] = listOf(packed);
    demand(bounds.length === 0 || bounds.length === this.#channels, "a group has the wrong bounds");
    return { key: textOf(key), bounds: bounds.map((bound) => numberOf(bound, 0)) };
  }

  #placed<Part extends Block | Summary>(part: Part): Part {
    const levels = "tracks" in part ? levelsOfBlocks([part]) : part.levels;
    const isWithin = ({ isApart, offset, length }: LevelTile): boolean => !isApart || offset + length <= this.#end;
    demand(placeTiles(part) <= this.#end && levels.every((own) => own.every(isWithin)), "a tile lies past the end");
    return part;
  }
}

/** A block's fifth field lists its tracks. */
function unfolded(field: unknown, place: number): unknown {
  return place === 4 && field instanceof Uint8Array ? valueIn(field) : field;
}

function unpackSplice(packed: unknown): Splice {
  const [offset, firstRow, replaced, added] = [0, 1, 2, 3].map((field) => wholeOf(listOf(packed)[field], 0));
  return { offset, firstRow, replaced, added };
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
  const fields = listOf(packed);
  const tileRows = 1 << wholeOf(fields[0], 0, 16);
  const tiles = Math.ceil(count / tileRows);
  demand(fields.length > tiles, "a column lacks tiles");
  return { tileRows, tiles: fields.slice(1, 1 + tiles).map(unpackTile), levels: unpackLevels(fields.slice(1 + tiles)) };
}

function unpackLevels(fields: unknown[]): LevelTile[] {
  const levels: LevelTile[] = [];
  for (let at = 0; at < fields.length; at += 3) {
    const doublings = wholeOf(fields[at], -16, 16);
    const bucketRows = 1 << wholeOf(Math.abs(doublings), 1);
    demand(bucketRows < (levels.at(-1)?.bucketRows ?? Number.POSITIVE_INFINITY), "its levels are out of order");
    const error = fields[at + 2] === null ? Number.POSITIVE_INFINITY : 2 ** (numberOf(fields[at + 2]) / 8);
    const isApart = Array.isArray(fields[at + 1]);
    const { offset, length, inline } = (isApart ? unpackPlacedTile : unpackTile)(fields[at + 1]);
    levels.push({ offset, length, inline, bucketRows, error, hasEnvelope: doublings > 0, isApart });
  }
  return levels;
}

function unpackPlacedTile(packed: unknown): Tile {
  const [length, offset] = listOf(packed);
  return { offset: wholeOf(offset, 0), length: wholeOf(length, 4) };
}

function unpackTile(packed: unknown): Tile {
  if (packed instanceof Uint8Array) return { offset: 0, length: packed.length, inline: packed };
  return { offset: 0, length: wholeOf(packed, 4) };
}

/** The schema in a stored root, or undefined if that leaves it to the head. */
export function schemaInRoot(packed: unknown): unknown {
  return listOf(packed)[7] || undefined;
}
