// Turns rows into the bytes that follow an archive's end. It never touches a file, and never changes what was written.

import type { Place } from "../container.js";
import {
  BLOCK_ROWS,
  type Block,
  bucketSizesOf,
  bytesOfTiles,
  EMPTY_ROOT,
  extentOf,
  levelsOfBlocks,
  MOST_BLOCK_CELLS,
  PAGE_BLOCKS,
  type PageEntry,
  type Root,
  type Splice,
  type Summary,
  tilesOf,
} from "../directory.js";
import type { Helpers } from "../helpers.js";
import { LatestTimes } from "../latest-times.js";
import { countRows, extentOfRows, joinRows, type Rows, sliceRows } from "../rows.js";
import { channelsOf, isDated, type Schema } from "../schema.js";
import { SpanFinder, type Spans } from "./bounds.js";
import { checkFineTimes } from "./convert-times.js";
import { type EncodedBlock, encodeBlock, type NewBlock, type SummaryPart, summarise } from "./encode-block.js";
import { EncodingQueue } from "./encoding-queue.js";
import { GroupTable } from "./group-table.js";
import type { Output } from "./output.js";
import { snapped } from "./snap.js";
import { joinSummary } from "./summary.js";

/** A block has fewer rows where its columns would have more cells than this. The rest is room for a clock that is no column. */
const BLOCK_CELLS = MOST_BLOCK_CELLS / 2;
/** A recording of more blocks than this is long: it is seldom read whole. */
const LONG_BLOCKS = 2;
/** An append re-encodes the last block if it has at most this many rows, or at most twice as many as are added. */
const ALWAYS_MERGED = 4096;
/** Fewer new rows than this are quantised, so that a later append can re-encode them. More are worth a polyline, which is final. */
const LEAST_FITTED = 8192;

/** What a writer needs of an archive to go on with it. */
export interface Resumed {
  readonly root: Root;
  /** The bytes of that root, which the next one leaves unused. */
  readonly rootLength: number;
  readonly summary: SummaryPart | undefined;
  /** The rows of each block after the summary. */
  readonly rows: readonly Rows[];
}

export interface PackerSetting {
  readonly schema: Schema;
  readonly output: Output;
  /** The ranges of groups, where they are known beforehand. */
  readonly spans?: Spans | undefined;
  readonly resumed?: Resumed | undefined;
  /** The rows have been stored within their bounds before, and must not move again. */
  readonly isExact?: boolean | undefined;
  readonly helpers?: Helpers | undefined;
}

export const NEW_ARCHIVE: Resumed = { root: EMPTY_ROOT, rootLength: 0, summary: undefined, rows: [] };

export function blockRowsOf({ columns }: Schema): number {
  return Math.min(BLOCK_ROWS, 2 ** Math.floor(Math.log2(BLOCK_CELLS / columns.length)));
}

/** Whether a recording of so many rows is seldom read whole. */
export function isLongRecording(schema: Schema, rows: number): boolean {
  return rows > LONG_BLOCKS * blockRowsOf(schema);
}

export class Packer {
  /** It may be replaced by one with the same tracks and bounds. */
  schema: Schema;
  readonly output: Output;
  readonly groups: GroupTable;
  /** Of the rows that it was given. A writer that resumes adds those of stored rows, where they matter. */
  readonly latest: LatestTimes = new LatestTimes();
  /** The latest rough time of all rows so far, if they have times. */
  latestTime: number;
  /** How many of the rows that it was given were late. */
  late = 0;
  readonly #lateBefore: number | undefined;
  readonly #splices: readonly Splice[];
  readonly #isLossy: boolean;
  #isFine: boolean;
  readonly #blockRows: number;
  readonly #pages: PageEntry[];
  /** The final blocks of the open page. */
  #blocks: Block[];
  /** Their coarse levels; and while the recording is short, their rows instead. */
  #parts: SummaryPart[];
  #unsummarised: Rows[];
  #summary: Summary | undefined;
  #loose: { block: Block; rows: Rows }[];
  /** Final blocks that follow `#blocks`, and are still being encoded. */
  readonly #queue: EncodingQueue;
  #pending: Rows[] = [];
  #unused: number;
  #rootLength: number;
  readonly #spans: Spans | undefined;

  constructor({ schema, output, spans, resumed = NEW_ARCHIVE, isExact, helpers }: PackerSetting) {
    const { root, rootLength, summary, rows } = resumed;
    const final = root.blocks.length - root.loose;
    const firstLoose = rows.length - root.loose;
    this.output = output;
    this.latestTime = extentOf([...root.pages, ...root.blocks]).latest;
    this.#lateBefore = root.late;
    this.#splices = root.splices;
    this.#isLossy = !isExact && channelsOf(schema).some(({ bound }) => bound > 0);
    this.#unused = root.unused;
    this.#rootLength = rootLength;
    this.groups = new GroupTable(channelsOf(schema), root.groups);
    this.#isFine = root.isFine;
    this.schema = schema;
    this.#spans = spans;
    this.#queue = new EncodingQueue(helpers, (encoded, given) => this.#place(encoded, given));
    this.#blockRows = blockRowsOf(schema);
    this.#pages = [...root.pages];
    this.#blocks = root.blocks.slice(0, final);
    this.#parts = summary ? [summary] : [];
    this.#unsummarised = rows.slice(0, firstLoose);
    this.#summary = root.summary;
    this.#loose = root.blocks.slice(final).map((block, i) => ({ block, rows: rows[firstLoose + i] }));
  }

  /** All of them, committed or not. */
  get rows(): number {
    return this.#finalRows + countRows(this.#loose.map(({ block }) => block)) + countRows(this.#pending);
  }

  /** The last rows, which are in no block yet. */
  get pending(): readonly Rows[] {
    return this.#pending;
  }

  /** `isFine`: their times are nanoseconds. */
  add(rows: Rows, isFine: boolean): void {
    if (isFine && !this.#isFine)
      checkFineTimes([...this.#pages, ...this.root.blocks, ...this.#pending.map(extentOfRows)]);
    this.#isFine ||= isFine;
    if (rows.count === 0) return;
    this.learnGroups(rows);
    if (rows.time) this.#learnTimes(rows);
    this.#pending.push(rows);
    if (this.#isLong() && countRows(this.#pending) >= this.#blockRows) this.#addPending(false);
  }

  /** Goes on under a schema with the same tracks and bounds, and stores that. */
  addSchema(schema: Schema): void {
    this.#queue.finish();
    this.output.addSchema(schema, false);
    this.schema = schema;
  }

  /** Waits for the blocks that helpers are encoding. Without it, whatever needs them next encodes them again. */
  helped(): Promise<void> {
    return this.#queue.answered();
  }

  /** Codes the rows that wait, and adds a root. The file changes when its pointer is set to the place that this returns. */
  commit(): Place {
    if (this.#pending.length > 0) this.#addPending(true);
    this.#queue.finish();
    if (countRows(this.#parts) !== (this.#summary?.count ?? 0)) this.#addSummary();
    this.#unused += this.#rootLength;
    const place = this.output.addRoot(this.root, this.schema);
    this.#rootLength = place.length;
    return place;
  }

  get root(): Root {
    this.#queue.finish();
    return {
      blocks: [...this.#blocks, ...this.#loose.map(({ block }) => block)],
      loose: this.#loose.length,
      isFine: this.#isFine,
      summary: this.#summary,
      groups: this.groups.entries,
      pages: this.#pages,
      unused: this.#unused,
      late: this.late > 0 ? this.late + (this.#lateBefore ?? 0) : this.#lateBefore,
      splices: this.#splices,
    };
  }

  get #finalRows(): number {
    return this.#placedRows + this.#queue.rows;
  }

  get #placedRows(): number {
    return countRows(this.#pages) + countRows(this.#blocks);
  }

  #isLong(): boolean {
    return isLongRecording(this.schema, this.rows);
  }

  #learnTimes(rows: Rows): void {
    const extent = extentOfRows(rows);
    if (this.#isFine) checkFineTimes([extent]);
    this.latestTime = Math.max(this.latestTime, extent.latest);
    const { length } = this.latest.lateAmong(rows);
    if (isDated(this.schema)) this.late += length;
  }

  learnGroups(rows: Rows): void {
    let own: Spans | undefined;
    for (const key of new Set(rows.groups as string[] | undefined)) {
      if (this.groups.has(key)) continue;
      this.groups.add(key, () => {
        const known = this.#spans?.get(key);
        own ??= known ? undefined : new SpanFinder().add({ schema: this.schema, rows }).spans;
        return known ?? own?.get(key);
      });
    }
  }

  /** Without `isLast`, only full blocks are written, and the rest waits. */
  #addPending(isLast: boolean): void {
    const isLong = this.#isLong();
    const isLossy = this.#isLossy;
    const fresh = joinRows(this.#pending);
    const isFitted = isLossy && (fresh.count >= Math.min(LEAST_FITTED, this.#blockRows) || fresh.count === this.rows);
    this.#pending = [];
    if (isFitted && this.#loose.length > 0)
      this.#addFinal(joinRows(this.#takeLoose(Number.POSITIVE_INFINITY)), false, isLong);
    const added = isLossy && !isFitted ? snapped(fresh, this.schema, this.groups, this.#loose.at(-1)?.rows) : fresh;
    const all = joinRows([...this.#takeLoose(fresh.count), added]);
    for (let start = 0; start < all.count; start += this.#blockRows) {
      const rows = sliceRows(all, start, Math.min(all.count, start + this.#blockRows));
      if (rows.count === this.#blockRows || (isLast && isFitted)) this.#addFinal(rows, isFitted, isLong);
      else if (isLast) this.#addLoose(rows, isLong);
      else this.#pending = [rows];
    }
  }

  /** The rows of the last blocks that are to be re-encoded together with this many new ones. */
  #takeLoose(newRows: number): Rows[] {
    const fillsBlock = newRows + countRows(this.#loose.map(({ rows }) => rows)) >= this.#blockRows;
    const taken: Rows[] = [];
    for (let last = this.#loose.at(-1); last; last = this.#loose.at(-1)) {
      if (!fillsBlock && last.rows.count > Math.max(ALWAYS_MERGED, 2 * (newRows + countRows(taken)))) break;
      taken.unshift(last.rows);
      this.#loose.pop();
      this.#unused += bytesOfTiles(tilesOf(last.block));
    }
    return taken;
  }

  #addLoose(rows: Rows, isLong: boolean): void {
    const firstRow = this.#finalRows + countRows(this.#loose.map(({ block }) => block));
    const { block } = encodeBlock({
      ...this.#setting,
      rows,
      firstRow,
      approximates: false,
      isLong,
      isSummarised: false,
    });
    this.#queue.finish();
    this.#loose.push({ block: this.output.addBlock(block, firstRow, this.#isFine), rows });
  }

  #addFinal(rows: Rows, approximates: boolean, isLong: boolean): void {
    this.#queue.add({ ...this.#setting, rows, firstRow: this.#finalRows, approximates, isLong, isSummarised: isLong });
  }

  get #setting(): Pick<NewBlock, "schema" | "groups" | "version"> {
    return { schema: this.schema, groups: this.groups.entries, version: this.output.version };
  }

  #place({ block, summary, stored }: EncodedBlock, { firstRow }: NewBlock): void {
    if (summary) this.#parts.push(...this.#catchUp(), summary);
    else this.#unsummarised.push(stored as Rows);
    this.#blocks.push(this.output.addBlock(block, firstRow, this.#isFine));
    if (this.#blocks.length === PAGE_BLOCKS) this.#closePage();
  }

  #catchUp(): SummaryPart[] {
    let firstRow = this.#placedRows - countRows(this.#unsummarised);
    return this.#unsummarised.splice(0).map((rows) => {
      firstRow += rows.count;
      return summarise(rows, firstRow - rows.count, this.schema, this.groups);
    });
  }

  #addSummary(): void {
    if (this.#summary) this.#unused += bytesOfTiles(tilesOf(this.#summary));
    this.#summary = this.output.addSummary(joinSummary(this.#parts, this.#blocks, this.schema, this.output.version));
  }

  #closePage(): void {
    this.#parts.push(...this.#catchUp());
    this.#addSummary();
    this.#pages.push(addPage(this.output, this.#blocks, this.#summary));
    this.#blocks = [];
    this.#parts = [];
    this.#summary = undefined;
  }
}

export function addPage(output: Output, blocks: readonly Block[], summary: Summary | undefined): PageEntry {
  return {
    ...extentOf(blocks),
    ...output.addPage(blocks),
    bucketSizes: bucketSizesOf(levelsOfBlocks(blocks)),
    summary,
  };
}
