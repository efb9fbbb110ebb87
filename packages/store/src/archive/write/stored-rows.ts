// The rows that a writer has so far, committed or not, for new rows to be held against.
import { type Extent, extentOf } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { readBlock } from "../read/block-reader.js";
import { allColumns, clockOnly } from "../read/scan.js";
import { type BlockOfPage, EVERYTHING } from "../read/selection.js";
import { type Cell, countRows, extentOfRows, type Rows, roughTimes } from "../rows.js";

export interface StoredPart {
  readonly firstRow: number;
  readonly rows: Rows;
}

export async function rowsOfBlock(file: ArchiveFile, placed: BlockOfPage, hasValues = true): Promise<Rows> {
  const request = (hasValues ? allColumns : clockOnly)(file.schema, EVERYTHING);
  const read = await readBlock(file, placed, request, new WeakMap());
  return read?.rows as Rows;
}

export class StoredRows {
  readonly count: number;
  readonly #file: ArchiveFile;
  readonly #waiting: readonly Rows[];

  /** `waiting` are in no block yet, and come after those of `file`. */
  constructor(file: ArchiveFile, waiting: readonly Rows[]) {
    this.count = file.rows + countRows(waiting);
    this.#file = file;
    this.#waiting = [...waiting];
  }

  /** In order. `isWanted` is asked about a page or a block only once those before it have been taken. */
  async *parts(isWanted: (extent: Extent, firstRow: number) => boolean): AsyncIterable<StoredPart> {
    for (const page of this.#file.pages) {
      if (!isWanted(page, page.firstRow)) continue;
      for (const { block, firstRow } of await page.blocks()) {
        if (isWanted(block, firstRow))
          yield { firstRow, rows: await rowsOfBlock(this.#file, { page, block, firstRow }) };
      }
    }
    let firstRow = this.#file.rows;
    for (const rows of this.#waiting) {
      if (isWanted(extentOfRows(rows), firstRow)) yield { firstRow, rows };
      firstRow += rows.count;
    }
  }

  /** The latest rough time of each of these groups among the rows in blocks. Mostly the last block tells. */
  async latestOf(groups: ReadonlySet<Cell | undefined>): Promise<Map<Cell | undefined, number>> {
    if (groups.has(undefined)) return new Map([[undefined, extentOf(this.#file.pages).latest]]);
    const found = new Map(Array.from(groups, (group) => [group, Number.NEGATIVE_INFINITY]));
    const mayRaise = ({ latest }: Extent): boolean => [...found.values()].some((time) => time < latest);
    const raise = ({ groups: own }: Rows, times: Float64Array): void => {
      for (let row = 0; row < times.length; row++) {
        if (times[row] > (found.get(own?.[row]) ?? Number.NaN)) found.set(own?.[row], times[row]);
      }
    };
    for (const page of this.#file.pages.toSorted((a, b) => b.latest - a.latest)) {
      const blocks = mayRaise(page) ? await page.blocks() : [];
      for (const placed of blocks.toSorted((a, b) => b.block.latest - a.block.latest)) {
        if (!mayRaise(placed.block)) break;
        const rows = await rowsOfBlock(this.#file, { ...placed, page }, false);
        raise(rows, roughTimes(rows, 0));
      }
    }
    return found;
  }
}
