// One column of a block as tiles, of a size that suits how well it codes.
import { withCoding } from "../../codec/entropy-code.js";
import { BLOCK_ROWS } from "../directory.js";
import { type Rows, sliceRows } from "../rows.js";

/**
 * A tile has at least these rows, in a long recording and in a short one, and more until it has about these bytes.
 * Smaller tiles code worse, and let a search read less around each candidate.
 */
const TILE = { long: { rows: 2048, bytes: 1024 }, short: { rows: 16_384, bytes: 2048 } };
/** How well a column codes is first judged on this many rows. */
const PROBE_ROWS = 1024;

export interface Tiling {
  readonly tileRows: number;
  readonly contents: Uint8Array[];
}

/** `start` is where the tile's rows lie in the block. */
export type TileEncoder = (tile: Rows, start: number) => Uint8Array;

/** Reading takes time only in a long recording, and one that is not exact was packed to be small. The others favour speed. */
export function cutIntoTiles(
  rows: Rows,
  { isLong, isExact }: Record<"isLong" | "isExact", boolean>,
  encode: TileEncoder,
): Tiling {
  const { rows: least, bytes } = isLong ? TILE.long : TILE.short;
  const encodePart = (start: number, count: number): Uint8Array =>
    encode(sliceRows(rows, start, Math.min(rows.count, start + count)), start);
  if (rows.count <= (isLong ? least : 2 * least)) return { tileRows: BLOCK_ROWS, contents: [encode(rows, 0)] };

  const rowsFor = (bytesPerRow: number): number =>
    Math.min(BLOCK_ROWS, Math.max(least, 2 ** Math.round(Math.log2(bytes / bytesPerRow))));
  const cut = (bytesPerRow: number): Tiling => {
    const tileRows = rowsFor(bytesPerRow);
    const tiles = (): Uint8Array[] =>
      Array.from({ length: Math.ceil(rows.count / tileRows) }, (_, t) => encodePart(t * tileRows, tileRows));
    return { tileRows, contents: withCoding({ rowBits: isLong && isExact ? 8 * bytesPerRow : 0 }, tiles) };
  };
  const guessed = cut(encodePart(rows.count >> 1, PROBE_ROWS).length / PROBE_ROWS);
  const measured = sizeOf(guessed) / rows.count;
  const isFarOff = rowsFor(measured) > 2 * guessed.tileRows || 2 * rowsFor(measured) < guessed.tileRows;
  return isFarOff ? cut(measured) : guessed;
}

export function sizeOf({ contents }: Tiling): number {
  return contents.reduce((sum, { length }) => sum + length, 0);
}
