// Finds blocks without the directory, by the copy of its entry that comes before each.
import { Malformed } from "../../codec/bytes.js";
import { frameEnd, PREFIX } from "../../mrp/frames.js";
import { BLOCK_SIGN, valueOfFrame } from "../container.js";
import { type Block, placeTiles } from "../directory.js";
import type { Schema } from "../schema.js";
import { listOf, wholeOf } from "../unpacked.js";
import { DirectoryReader } from "./directory-reader.js";
import type { RangeSource } from "./range-source.js";

const CHUNK_BYTES = 2 ** 20;
const LARGEST_ENTRY = 2 ** 20;
/** False signs are rare in a true file. After this many bytes of them, the search ends. */
const MOST_WASTED = 2 ** 26;

export interface PlacedBlock {
  readonly block: Block;
  readonly firstRow: number;
}

export interface FoundBlock extends PlacedBlock {
  readonly isFine: boolean;
}

/** In order of rows. A block that was coded anew takes the place of those that it covers. */
export async function findBlocks(
  source: RangeSource,
  schema: Schema,
  start: number,
  stop: number,
): Promise<FoundBlock[]> {
  const found: FoundBlock[] = [];
  let wasted = 0;
  for (
    let at = await nextSign(source, start, stop);
    at < stop && wasted < MOST_WASTED;
    at = await nextSign(source, at, stop)
  ) {
    const length = frameEnd(await source.read(at, Math.min(PREFIX, stop - at)), 0);
    const next =
      length <= Math.min(LARGEST_ENTRY, stop - at) && blockIn(await source.read(at, length), at + length, schema, stop);
    if (!next) {
      wasted += CHUNK_BYTES / 16;
      continue;
    }
    while (found.length > 0 && endOf(found[found.length - 1]) > next.firstRow) found.pop();
    found.push(next);
    at = placeTiles(next.block);
  }
  return found;
}

export function endOf({ firstRow, block }: PlacedBlock): number {
  return firstRow + block.count;
}

/** Where the next sign ends, or `stop`. It mostly comes at once. */
async function nextSign(source: RangeSource, start: number, stop: number): Promise<number> {
  for (let at = start, size = 64; at + BLOCK_SIGN.length < stop; size = Math.min(CHUNK_BYTES, 16 * size)) {
    const bytes = await source.read(at, Math.min(size, stop - at));
    for (let i = bytes.indexOf(BLOCK_SIGN[0]); i >= 0; i = bytes.indexOf(BLOCK_SIGN[0], i + 1)) {
      if (BLOCK_SIGN.every((byte, k) => bytes[i + k] === byte)) return at + i + BLOCK_SIGN.length;
    }
    at += size - BLOCK_SIGN.length + 1;
  }
  return stop;
}

function blockIn(frame: Uint8Array, offset: number, schema: Schema, stop: number): FoundBlock | undefined {
  try {
    const [firstRow, isFine, entry] = listOf(valueOfFrame(frame));
    const block = new DirectoryReader(schema, stop).block([offset, ...listOf(entry).slice(1)]);
    return { block, firstRow: wholeOf(firstRow, 0), isFine: isFine === 1 };
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
