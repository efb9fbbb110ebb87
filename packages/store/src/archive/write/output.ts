// The bytes that a writer adds to the end of an archive.
import { BLOCK_SIGN, frameOf, type NewTile, type Place } from "../container.js";
import { type Block, bytesOfTiles, placeTiles, type Summary, type Tile, tilesOf } from "../directory.js";
import { packBlock } from "./pack-directory.js";

/** A smaller block gets no copy of its entry, which would take too much of it. */
const LEAST_SIGNED_BYTES = 4096;

export class Output {
  /** The size of the file once all is written. */
  end: number;
  #chunks: Uint8Array[] = [];

  constructor(end: number) {
    this.end = end;
  }

  add(bytes: Uint8Array): Place {
    this.#chunks.push(bytes);
    this.end += bytes.length;
    return { offset: this.end - bytes.length, length: bytes.length };
  }

  /** `bytesOf` gives the bytes of each tile that is not inline. By default the tiles are new ones. */
  addTiles<Part extends Block | Summary>(part: Part, bytesOf: (tile: Tile) => Uint8Array = takeBytes): Part {
    const placed = { ...part, offset: this.end };
    for (const tile of tilesOf(part)) {
      if (!tile.inline) this.add(bytesOf(tile));
    }
    placeTiles(placed);
    return placed;
  }

  addBlock(block: Block, firstRow: number, isFine: boolean, bytesOf?: (tile: Tile) => Uint8Array): Block {
    for (const bytes of signOf(block, firstRow, isFine)) this.add(bytes);
    return this.addTiles(block, bytesOf);
  }

  /** What was added since the last call. */
  take(): Uint8Array[] {
    const chunks = this.#chunks;
    this.#chunks = [];
    return chunks;
  }
}

function signOf(block: Block, firstRow: number, isFine: boolean): Uint8Array[] {
  if (bytesOfTiles(tilesOf(block)) < LEAST_SIGNED_BYTES) return [];
  return [BLOCK_SIGN, frameOf([firstRow, Number(isFine), packBlock({ ...block, offset: 0 })])];
}

/** The directory outlives them, and must not keep them in memory. */
function takeBytes(tile: Tile): Uint8Array {
  const { bytes } = tile as NewTile;
  Object.assign(tile, { bytes: undefined });
  return bytes;
}
