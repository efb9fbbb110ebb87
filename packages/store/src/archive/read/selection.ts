// The part of an archive that is asked for.
import type { Extent } from "../directory.js";
import { type Moment, roughOf } from "../moments.js";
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
