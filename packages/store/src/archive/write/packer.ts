// Turns rows into the bytes that follow an archive's end. It never touches a file, and never changes what was written.
import { snapWithin } from "../../codec/encode-within.js";
import { frameOf, headOf, type Place } from "../container.js";
import {
  BLOCK_ROWS,
  type Block,
  bytesOfTiles,
  EMPTY_ROOT,
  extentOf,
  levelsOfBlocks,
  MOST_BLOCK_CELLS,
  PAGE_BLOCKS,
  type PageEntry,
  type Root,
  type Summary,
  stretchesOf,
  tilesOf,
} from "../directory.js";
import { type ChannelColumns, countRows, eachGroup, joinRows, type Rows, sliceRows } from "../rows.js";
import { channelsOf, type Schema } from "../schema.js";
import { isUsed } from "../tiles/clock-tile.js";
import { SpanFinder, type Spans } from "./bounds.js";
import { encodeBlock, type SummaryPart, summarise } from "./encode-block.js";
import { GroupTable } from "./group-table.js";
import { Output } from "./output.js";
import { packBlock, packRoot } from "./pack-directory.js";
import { joinSummary } from "./summary.js";

/** A block has fewer rows where its columns would have more cells than this. The rest is room for a clock that is no column. */
const BLOCK_CELLS = MOST_BLOCK_CELLS / 2;
/** A recording of more blocks than this is long: it is seldom read whole. */
const LONG_BLOCKS = 2;
/** New rows are coded anew with a loose block of up to this many rows, or up to twice their own. */
const ALWAYS_MERGED = 4096;
/** Fewer new rows than this are put on a grid and left loose. More are worth a polyline, which cannot be merged later. */
const LEAST_FITTED = 8192;

/** What a writer needs of an archive to go on with it. */
export interface Resumed {
  readonly root: Root;
  readonly place: Place;
  readonly summary: SummaryPart | undefined;
  /** The rows of each block after the summary. */
  readonly rows: readonly Rows[];
}

const NEW_ARCHIVE: Resumed = { root: EMPTY_ROOT, place: { offset: 0, length: 0 }, summary: undefined, rows: [] };

export class Packer {
  readonly schema: Schema;
  readonly output: Output;
  readonly groups: GroupTable;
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
  #pending: Rows[] = [];
  #unused: number;
  #rootLength: number;
  readonly #spans: Spans;

  /** `spans` has the ranges of groups, where they are known beforehand. */
  constructor(schema: Schema, spans: Spans, resumed?: Resumed) {
    const { root, place, summary, rows } = resumed ?? NEW_ARCHIVE;
    const final = root.blocks.length - root.loose;
    const firstLoose = rows.length - root.loose;
    this.output = new Output(place.offset + place.length);
    this.#unused = root.unused;
    this.#rootLength = place.length;
    this.groups = new GroupTable(channelsOf(schema), root.groups);
    this.#isFine = root.isFine;
    this.schema = schema;
    this.#spans = spans;
    this.#blockRows = Math.min(BLOCK_ROWS, 2 ** Math.floor(Math.log2(BLOCK_CELLS / schema.columns.length)));
    this.#pages = [...root.pages];
    this.#blocks = root.blocks.slice(0, final);
    this.#parts = summary ? [summary] : [];
    this.#unsummarised = rows.slice(0, firstLoose);
    this.#summary = root.summary;
    this.#loose = root.blocks.slice(final).map((block, i) => ({ block, rows: rows[firstLoose + i] }));
    if (!resumed) this.output.add(headOf(schema));
  }

  /** All of them, committed or not. */
  get rows(): number {
    return this.#finalRows + countRows(this.#loose.map(({ block }) => block)) + countRows(this.#pending);
  }

  /** `isFine`: their times are nanoseconds. */
  add(rows: Rows, isFine: boolean): void {
    if (rows.count === 0) return;
    this.#isFine ||= isFine;
    this.#learnGroups(rows);
    this.#pending.push(rows);
    if (this.#isLong() && countRows(this.#pending) >= this.#blockRows) this.#addPending(false);
  }

  /** Codes the rows that wait, and adds a root. The file changes when its pointer is set to the place that this returns. */
  commit(): Place {
    if (this.#pending.length > 0) this.#addPending(true);
    if (countRows(this.#parts) !== (this.#summary?.count ?? 0)) this.#addSummary();
    this.#unused += this.#rootLength;
    const place = this.output.add(frameOf(packRoot(this.root)));
    this.#rootLength = place.length;
    return place;
  }

  get root(): Root {
    return {
      blocks: [...this.#blocks, ...this.#loose.map(({ block }) => block)],
      loose: this.#loose.length,
      isFine: this.#isFine,
      summary: this.#summary,
      groups: this.groups.entries,
      pages: this.#pages,
      unused: this.#unused,
    };
  }

  get #finalRows(): number {
    return countRows(this.#pages) + countRows(this.#blocks);
  }

  #isLong(): boolean {
    return this.rows > LONG_BLOCKS * this.#blockRows;
  }

  #learnGroups(rows: Rows): void {
    let own: Spans | undefined;
    for (const key of new Set(rows.groups as string[] | undefined)) {
      if (this.groups.has(key)) continue;
      this.groups.add(key, () => {
        own ??= new SpanFinder(this.schema).add(rows).spans;
        return this.#spans.get(key) ?? (own.get(key) as Float64Array);
      });
    }
  }

  /** Without `isLast`, only full blocks are written, and the rest waits. */
  #addPending(isLast: boolean): void {
    const isLong = this.#isLong();
    const isLossy = channelsOf(this.schema).some(({ bound }) => bound > 0);
    const fresh = joinRows(this.#pending);
    const isFitted = isLossy && (fresh.count >= Math.min(LEAST_FITTED, this.#blockRows) || fresh.count === this.rows);
    this.#pending = [];
    if (isFitted && this.#loose.length > 0)
      this.#addFinal(joinRows(this.#takeLoose(Number.POSITIVE_INFINITY)), false, isLong);
    const added = isLossy && !isFitted ? this.#snapped(fresh) : fresh;
    const all = joinRows([...this.#takeLoose(fresh.count), added]);
    for (let start = 0; start < all.count; start += this.#blockRows) {
      const rows = sliceRows(all, start, Math.min(all.count, start + this.#blockRows));
      if (rows.count === this.#blockRows || (isLast && isFitted)) this.#addFinal(rows, isFitted, isLong);
      else if (isLast) this.#addLoose(rows, isLong);
      else this.#pending = [rows];
    }
  }

  /** The rows of the last loose blocks, which are to be coded anew with this many new ones. */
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

  #snapped(rows: Rows): Rows {
    const groups = [...eachGroup(rows)];
    const last = this.#loose.at(-1)?.rows;
    const before = new Map(last && Array.from(eachGroup(last), ({ key, own }) => [key, own]));
    const channels = channelsOf(this.schema).map(({ kind }, c) => {
      const column = rows.channels[c] as ChannelColumns;
      if (isUsed(column.residues)) return column;
      const values = new Float64Array(rows.count);
      for (const { key, members, own } of groups) {
        const earlier = before.get(key)?.(last?.channels[c]?.values as Float64Array);
        const snapped = snapWithin(own(column.values), this.groups.boundOf(key, c), kind, earlier);
        for (let i = 0; i < snapped.length; i++) values[members?.[i] ?? i] = snapped[i];
      }
      return { values };
    });
    return { ...rows, channels };
  }

  #addLoose(rows: Rows, isLong: boolean): void {
    const firstRow = this.#finalRows + countRows(this.#loose.map(({ block }) => block));
    const setting = {
      schema: this.schema,
      groups: this.groups,
      firstRow,
      approximates: false,
      isLong,
      isSummarised: false,
    };
    this.#loose.push({ block: this.output.addBlock(encodeBlock(rows, setting).block, firstRow, this.#isFine), rows });
  }

  #addFinal(rows: Rows, approximates: boolean, isLong: boolean): void {
    const firstRow = this.#finalRows;
    const setting = { schema: this.schema, groups: this.groups, firstRow, approximates, isLong, isSummarised: isLong };
    const { block, summary, stored } = encodeBlock(rows, setting);
    if (summary) this.#parts.push(...this.#catchUp(), summary);
    else this.#unsummarised.push(stored());
    this.#blocks.push(this.output.addBlock(block, firstRow, this.#isFine));
    if (this.#blocks.length === PAGE_BLOCKS) this.#closePage();
  }

  #catchUp(): SummaryPart[] {
    let firstRow = this.#finalRows - countRows(this.#unsummarised);
    return this.#unsummarised.splice(0).map((rows) => {
      firstRow += rows.count;
      return summarise(rows, firstRow - rows.count, this.schema, this.groups);
    });
  }

  #addSummary(): void {
    if (this.#summary) this.#unused += bytesOfTiles(tilesOf(this.#summary));
    this.#summary = this.output.addTiles(joinSummary(this.#parts, this.#blocks));
  }

  #closePage(): void {
    this.#parts.push(...this.#catchUp());
    this.#addSummary();
    const place = this.output.add(frameOf(this.#blocks.map(packBlock)));
    const stretches = stretchesOf(levelsOfBlocks(this.#blocks));
    this.#pages.push({ ...extentOf(this.#blocks), ...place, stretches, summary: this.#summary });
    this.#blocks = [];
    this.#parts = [];
    this.#summary = undefined;
  }
}
