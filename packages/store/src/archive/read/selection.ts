// The part of an archive that is asked for.
import { BLOCK_ROWS, type Extent, PAGE_BLOCKS } from "../directory.js";
import { type Moment, roughOf, scaleOf } from "../moments.js";
import { FRACTIONS } from "../rows.js";
import type { ArchiveFile, Page } from "./archive-file.js";
import type { PlacedBlock } from "./salvage.js";

/** The rows from `start` up to `stop` whose times are from `from` to `until`, both included. */
export interface Range {
  readonly start: number;
  readonly stop: number;
  readonly from: Moment;
  readonly until: Moment;
}

export const EVERYTHING: Range = {
  start: 0,
  stop: Number.POSITIVE_INFINITY,
  from: { time: Number.NEGATIVE_INFINITY, fraction: 0 },
  until: { time: Number.POSITIVE_INFINITY, fraction: 0 },
};

/** Rough times, both included. */
export type Times = Pick<Extent, "earliest" | "latest">;

export function overlapOf(a: Times, b: Times): Times {
  return { earliest: Math.max(a.earliest, b.earliest), latest: Math.min(a.latest, b.latest) };
}

/** How many of an archive's own units of time one rough one is. */
export function perRoughOf({ schema, root }: ArchiveFile): number {
  return scaleOf(schema.time, root.isFine).isBigint ? FRACTIONS : 1;
}

/** A rough time is off by less than this share of itself. */
const ROUNDING = 2 * Number.EPSILON;

/** Every row whose rough time is among these. */
export function roughRange({ schema, root }: ArchiveFile, { earliest, latest }: Times): Range {
  const { isBigint } = scaleOf(schema.time, root.isFine);
  const momentNear = (rough: number, side: -1 | 1): Moment => {
    if (!isBigint) return { time: rough, fraction: 0 };
    const beyond = rough + side * ROUNDING * Math.abs(rough);
    return { time: Math.floor(beyond), fraction: (beyond - Math.floor(beyond)) * FRACTIONS };
  };
  return { ...EVERYTHING, from: momentNear(earliest, -1), until: momentNear(latest, 1) };
}

export function meets(
  { start, stop, from, until }: Range,
  firstRow: number,
  { count, earliest, latest }: Extent,
): boolean {
  return firstRow < stop && firstRow + count > start && earliest <= roughOf(until) && latest >= roughOf(from);
}

export interface BlockOfPage extends PlacedBlock {
  readonly page: Page;
}

export async function* blocksWithin(file: ArchiveFile, range: Range): AsyncIterable<BlockOfPage> {
  for (const page of file.pages) {
    if (!meets(range, page.firstRow, page)) continue;
    for (const placed of await page.blocks()) {
      if (meets(range, placed.firstRow, placed.block)) yield { ...placed, page };
    }
  }
}

export async function allBlocksOf(file: ArchiveFile, range: Range = EVERYTHING): Promise<BlockOfPage[]> {
  const blocks: BlockOfPage[] = [];
  for await (const placed of blocksWithin(file, range)) blocks.push(placed);
  return blocks;
}

/**
 * About how many rows a range of times holds, if those of each block are evenly spaced. The blocks are looked at only
 * where the pages leave a doubt whether it is over `limit`.
 */
export async function estimateRows(file: ArchiveFile, range: Range, limit: number): Promise<number> {
  const rowsIn = ({ count, earliest, latest }: Extent): number => {
    const shared = Math.min(latest, roughOf(range.until)) - Math.max(earliest, roughOf(range.from));
    if (shared < 0) return 0;
    return latest > earliest ? (count * shared) / (latest - earliest) : count;
  };
  const byPages = file.pages.reduce((sum, page) => sum + rowsIn(page), 0);
  if (byPages > limit + PAGE_BLOCKS * BLOCK_ROWS) return byPages;
  let rows = 0;
  for await (const { block } of blocksWithin(file, range)) rows += rowsIn(block);
  return rows;
}
