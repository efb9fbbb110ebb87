// The bytes that a writer adds to the end of an archive, with the copies by which it is read when a part is lost.
import { VERSION } from "../../mrp/frames.js";
import { frameOf, headOf, type NewTile, type Place, type Sign, signOf } from "../container.js";
import {
  type Block,
  bytesOfTiles,
  isApart,
  type LevelTile,
  placeTiles,
  type Root,
  type Summary,
  type Tile,
  tilesOf,
} from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { countRows } from "../rows.js";
import { packSchema, type Schema } from "../schema.js";
import { packBlock, packRoot } from "./pack-directory.js";

/** An archive with fewer bytes of tiles and no more rows than this is tiny. It gets no copies, which would be much of it. */
const TINY = { bytes: 4096, rows: 2 ** 18 };
/** Blocks share a marker until they have this many bytes, since entries deflate well together. */
const MARKED_BYTES = 2 ** 16;
/** Levels wait for those of later blocks until they take this many bytes. */
const MOST_LEVEL_BYTES = 2 ** 22;

/** Gives the bytes of a tile that is not inline. */
export type BytesOf = (tile: Tile) => Uint8Array;

/** Consecutive blocks that wait for their marker. */
interface Waiting {
  readonly firstRow: number;
  isFine: boolean;
  readonly blocks: Block[];
  readonly tiles: Uint8Array[];
  bytes: number;
}

/** A block's level that waits for its place. */
interface WaitingLevel {
  readonly tile: LevelTile;
  readonly track: number;
  readonly bytes: Uint8Array;
}

export class Output {
  /** The size of the file once all that has been placed is written. */
  end: number;
  version: number;
  /** Whether it has outgrown being tiny, or version 2, so that its earlier blocks may have no marker. */
  lacksMarkers = false;
  /** While it is tiny, the bytes of its tiles. */
  #tinyBytes: number | undefined;
  #chunks: Uint8Array[] = [];
  #waiting: Waiting | undefined;
  #levels: WaitingLevel[] = [];
  #levelBytes = 0;

  private constructor(end: number, version: number, tinyBytes: number | undefined) {
    this.end = end;
    this.version = version;
    this.#tinyBytes = tinyBytes;
  }

  /** It starts with the head. */
  static forNewFile(schema: Schema, version: number = VERSION.archive): Output {
    const output = new Output(0, version, 0);
    output.#add(headOf(schema, version));
    return output;
  }

  /** `end` is past the file's root. */
  static after({ version, hasSchemaInRoot, root }: ArchiveFile, end: number): Output {
    return new Output(end, version, hasSchemaInRoot ? undefined : bytesOfTiles(root.blocks.flatMap(tilesOf)));
  }

  /** The block and its tiles get their offsets when its marker is written, and its levels with {@link placeAll}. */
  addBlock(block: Block, firstRow: number, isFine: boolean, bytesOf: BytesOf = takeBytes): Block {
    const earlier = this.#waiting;
    if (earlier && earlier.firstRow + countRows(earlier.blocks) !== firstRow) this.#placeBlocks();
    this.#waiting ??= { firstRow, isFine, blocks: [], tiles: [], bytes: 0 };
    const own = { ...block };
    this.#hold(this.#waiting, own, bytesOf);
    this.#waiting.isFine = isFine;
    if (this.#waiting.bytes >= MARKED_BYTES || this.version < VERSION.archive) this.#placeBlocks();
    if (this.#levelBytes >= MOST_LEVEL_BYTES) this.placeAll();
    return own;
  }

  /** New blocks in place of `replaced` rows. Returns the offset of their marker. */
  addSplice(blocks: readonly Block[], firstRow: number, isFine: boolean, replaced: number): number {
    this.upgrade();
    const waiting: Waiting = { firstRow, isFine, blocks: [], tiles: [], bytes: 0 };
    for (const block of blocks) this.#hold(waiting, block, takeBytes);
    const { offset } = this.#addSigned("blocks", [firstRow, Number(isFine), entriesOf(waiting), replaced]);
    this.#addTilesOf(waiting);
    return offset;
  }

  /** Gives all that waits its place. The tiles of one level and track lie side by side, so that a search reads them at once. */
  placeAll(): void {
    this.#placeBlocks();
    const levels = this.#levels.sort((a, b) => rankOf(b.tile) - rankOf(a.tile) || a.track - b.track);
    for (const { tile, bytes } of levels) tile.offset = this.#add(bytes).offset;
    this.#levels = [];
    this.#levelBytes = 0;
  }

  #hold(waiting: Waiting, block: Block, bytesOf: BytesOf): void {
    const tracks = this.version < VERSION.archive ? [] : (block.written ?? block.tracks);
    for (const [track, { levels }] of tracks.entries()) {
      for (const tile of levels.filter(({ inline }) => !inline)) {
        this.#levels.push({ tile, track, bytes: bytesOf(tile) });
        this.#levelBytes += tile.length;
        tile.isApart = true;
      }
    }
    const tiles = tilesOf(block).filter(({ inline }) => !inline);
    waiting.blocks.push(block);
    waiting.bytes += bytesOfTiles(tiles);
    for (const tile of tiles.filter((own) => !isApart(own))) waiting.tiles.push(bytesOf(tile));
  }

  #placeBlocks(): void {
    const waiting = this.#waiting;
    if (!waiting) return;
    this.#waiting = undefined;
    const { firstRow, isFine, bytes } = waiting;
    if (this.version < VERSION.archive) {
      if (bytes >= TINY.bytes) this.#addSigned("block", [firstRow, Number(isFine), ...entriesOf(waiting)]);
    } else if (!this.#staysTiny(waiting)) {
      this.#addSigned("blocks", [firstRow, Number(isFine), entriesOf(waiting)]);
    }
    this.#addTilesOf(waiting);
  }

  addSummary(summary: Summary, bytesOf: BytesOf = takeBytes): Summary {
    this.placeAll();
    const placed = { ...summary, offset: this.end };
    for (const tile of tilesOf(summary)) {
      if (!tile.inline) this.#add(bytesOf(tile));
    }
    placeTiles(placed);
    return placed;
  }

  addPage(blocks: readonly Block[]): Place {
    this.placeAll();
    return this.#add(
      frameOf(
        blocks.map((block) => packBlock(block)),
        this.version,
      ),
    );
  }

  /** `startsOver`: no block that was written so far counts any more. */
  addSchema(schema: Schema, startsOver: boolean): void {
    this.upgrade();
    this.#addSigned("schema", [packSchema(schema), Number(startsOver)]);
  }

  addRoot(root: Root, schema: Schema): Place {
    this.placeAll();
    if (this.version < VERSION.archive) return this.#add(frameOf(packRoot({ ...root, late: 0 }), this.version));
    if (this.#tinyBytes !== undefined) return this.#add(frameOf(packRoot(root)));
    return this.#addSigned("root", packRoot(root, schema));
  }

  /** From here on it is of the current version, with every copy. */
  upgrade(): void {
    this.#placeBlocks();
    this.lacksMarkers ||= this.#tinyBytes !== undefined;
    this.#tinyBytes = undefined;
    this.version = VERSION.archive;
  }

  /** What was placed since the last call. */
  take(): Uint8Array[] {
    const chunks = this.#chunks;
    this.#chunks = [];
    return chunks;
  }

  #staysTiny({ firstRow, blocks, bytes }: Waiting): boolean {
    if (this.#tinyBytes === undefined) return false;
    this.#tinyBytes += bytes;
    if (this.#tinyBytes < TINY.bytes && firstRow + countRows(blocks) <= TINY.rows) return true;
    this.#tinyBytes = undefined;
    this.lacksMarkers = firstRow > 0;
    return false;
  }

  #addTilesOf({ blocks, tiles }: Waiting): void {
    for (const block of blocks) {
      block.offset = this.end;
      this.end = placeTiles(block);
    }
    for (const bytes of tiles) this.#chunks.push(bytes);
  }

  #addSigned(sign: Sign, value: unknown): Place {
    this.#add(signOf(sign));
    return this.#add(frameOf(value, this.version));
  }

  #add(bytes: Uint8Array): Place {
    this.#chunks.push(bytes);
    this.end += bytes.length;
    return { offset: this.end - bytes.length, length: bytes.length };
  }
}

/** Blocks may have outlines of different sizes, which a search reads together. */
function rankOf({ bucketRows, hasEnvelope }: LevelTile): number {
  return hasEnvelope ? bucketRows : 0;
}

/** In a marker, the tiles follow, so no entry needs an offset. */
function entriesOf({ blocks }: Waiting): unknown[] {
  return blocks.map((block) => packBlock({ ...block, offset: 0 }, true));
}

/** The directory outlives them, and must not keep them in memory. */
function takeBytes(tile: Tile): Uint8Array {
  const { bytes } = tile as NewTile;
  Object.assign(tile, { bytes: undefined });
  return bytes;
}
