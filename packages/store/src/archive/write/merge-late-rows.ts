// Puts late rows in their place. Only the blocks that gain or lose one are coded again, with the pages that list them.
import { VERSION } from "../../mrp/frames.js";
import {
  type Block,
  bytesOfTiles,
  PAGE_BLOCKS,
  type PageEntry,
  type Root,
  type Splice,
  type Summary,
  tilesOf,
} from "../directory.js";
import type { ArchiveFile, Page } from "../read/archive-file.js";
import type { BlockOfPage } from "../read/selection.js";
import { appendTo, countRows, inTimeOrder, joinRows, pickRows, type Rows, sliceRows, withoutRows } from "../rows.js";
import { channelsOf } from "../schema.js";
import type { Write } from "./compact.js";
import { encodeBlock, type SummaryPart } from "./encode-block.js";
import { GroupTable } from "./group-table.js";
import type { Output } from "./output.js";
import { addPage, blockRowsOf, isLongRecording } from "./packer.js";
import { blocksFor, insertRows, type Misplaced } from "./place-late-rows.js";
import { rowsOfBlock } from "./stored-rows.js";
import { joinSummary, readSummary, splitSummary } from "./summary.js";

export interface Merge {
  readonly file: ArchiveFile;
  readonly blocks: readonly BlockOfPage[];
  readonly misplaced: Misplaced;
  /** New rows, as they are to be stored. */
  readonly late: readonly Rows[];
  readonly output: Output;
  readonly write: Write;
}

/** A block of a page that is being rebuilt. */
interface Entry {
  readonly block: Block;
  /** Its share of the page's summary, if it has one. */
  readonly part: SummaryPart | undefined;
  readonly isLoose: boolean;
}

/** Returns the new root, which is not written yet. */
export async function mergeLateRows(merge: Merge): Promise<Root> {
  const { file, blocks, misplaced } = merge;
  const late = inTimeOrder(joinRows([...misplaced.rows, ...merge.late]));
  const gained = new Map<number, number[]>();
  for (const [row, b] of (await blocksFor(file, blocks, late, misplaced)).entries()) appendTo(gained, b, row);
  const merger = new Merger(merge, late, gained);
  let first = 0;
  for (const [p, page] of file.pages.entries()) {
    const { length } = await page.blocks();
    await merger.takePage(page, file.root.pages[p], first, first + length);
    first += length;
  }
  return merger.root;
}

class Merger {
  readonly #merge: Merge;
  readonly #late: Rows;
  /** The late rows that go into each block. */
  readonly #gained: ReadonlyMap<number, number[]>;
  readonly #groups: GroupTable;
  readonly #pages: PageEntry[] = [];
  readonly #splices: Splice[];
  #open: Pick<Root, "blocks" | "summary" | "loose">;
  #unused: number;
  /** How far the rows that are still to come have moved. */
  #shift = 0;

  constructor(merge: Merge, late: Rows, gained: ReadonlyMap<number, number[]>) {
    const { root, schema, place } = merge.file;
    this.#merge = merge;
    this.#late = late;
    this.#gained = gained;
    this.#groups = new GroupTable(channelsOf(schema), root.groups);
    this.#splices = [...root.splices];
    this.#open = { blocks: root.blocks, summary: root.summary, loose: root.loose };
    this.#unused = root.unused + (place?.length ?? 0);
  }

  get root(): Root {
    const changes = { pages: this.#pages, splices: this.#splices, unused: this.#unused, late: 0 };
    return { ...this.#merge.file.root, ...this.#open, ...changes };
  }

  /** It has the blocks from `first` up to `stop`. Without an `entry`, it is the open page. */
  async takePage(page: Page, entry: PageEntry | undefined, first: number, stop: number): Promise<void> {
    const { file, blocks } = this.#merge;
    const own = blocks.slice(first, stop).map(({ block }) => block);
    if (!own.some((_, i) => this.#isTouched(first + i))) {
      if (entry) this.#pages.push(entry);
      return;
    }
    const parts = page.summary ? splitSummary(await readSummary(file, page.summary, page.firstRow), own) : [];
    const entries: Entry[] = [];
    for (const [i, block] of own.entries()) {
      const before = { block, part: parts.at(i), isLoose: !entry && i >= own.length - file.root.loose };
      entries.push(...(this.#isTouched(first + i) ? await this.#codeAgain(first + i, before) : [before]));
    }
    this.#unused += (entry?.length ?? 0) + (page.summary ? bytesOfTiles(tilesOf(page.summary)) : 0);
    if (entry) this.#closePages(entries);
    else this.#reopen(entries);
  }

  #isTouched(b: number): boolean {
    return this.#gained.has(b) || this.#merge.misplaced.positions.has(b);
  }

  async #codeAgain(b: number, { block, part, isLoose }: Entry): Promise<Entry[]> {
    const { file, blocks, misplaced, output, write } = this.#merge;
    const { schema, root } = file;
    const kept = withoutRows(await rowsOfBlock(file, blocks[b]), misplaced.positions.get(b) ?? []);
    const rows = insertRows(kept, pickRows(this.#late, this.#gained.get(b) ?? []), this.#groups);
    const firstRow = blocks[b].firstRow + this.#shift;
    const isLong = isLongRecording(schema, file.rows + countRows(this.#merge.late));
    const setting = {
      schema,
      groups: this.#groups.entries,
      version: VERSION.archive,
      firstRow,
      approximates: false,
      isLong,
      isSummarised: part !== undefined,
    };
    // Even shares leave room for the next late row.
    const coded = evenShares(rows.count, blockRowsOf(schema)).map(([start, stop]) =>
      encodeBlock({ ...setting, rows: sliceRows(rows, start, stop) }),
    );
    const offset = output.addSplice(
      coded.map((each) => each.block),
      firstRow,
      root.isFine,
      block.count,
    );
    await write(output.take());
    this.#splices.push({ offset, firstRow, replaced: block.count, added: rows.count });
    this.#shift += rows.count - block.count;
    this.#unused += bytesOfTiles(tilesOf(block));
    return coded.map((each) => ({ block: each.block, part: each.summary, isLoose }));
  }

  #closePages(entries: readonly Entry[]): void {
    for (const [start, stop] of evenShares(entries.length, PAGE_BLOCKS)) {
      const own = entries.slice(start, stop);
      this.#pages.push(
        addPage(
          this.#merge.output,
          own.map(({ block }) => block),
          this.#summaryOf(own),
        ),
      );
    }
  }

  /** A writer goes on only with loose blocks that do not fill one, after final ones that do not fill a page. */
  #reopen(entries: readonly Entry[]): void {
    const loose = entries.filter(({ isLoose }) => isLoose).map(({ block }) => block);
    const stayLoose = countRows(loose) < blockRowsOf(this.#merge.file.schema) ? loose.length : 0;
    const closed = Math.floor((entries.length - stayLoose) / PAGE_BLOCKS) * PAGE_BLOCKS;
    this.#closePages(entries.slice(0, closed));
    const open = entries.slice(closed);
    this.#open = { blocks: open.map(({ block }) => block), summary: this.#summaryOf(open), loose: stayLoose };
  }

  #summaryOf(entries: readonly Entry[]): Summary | undefined {
    const parts = entries.flatMap(({ part }) => part ?? []);
    const blocks = entries.map(({ block }) => block);
    const { output, file } = this.#merge;
    return parts.length > 0 ? output.addSummary(joinSummary(parts, blocks, file.schema, VERSION.archive)) : undefined;
  }
}

/** The fewest ranges of about one length, none longer than `most`. */
function evenShares(count: number, most: number): [start: number, stop: number][] {
  const shares = Math.ceil(count / most);
  const cut = (share: number): number => Math.floor((count * share) / shares);
  return Array.from({ length: shares }, (_, share) => [cut(share), cut(share + 1)]);
}
