// The rows of one block that are asked for, from as few of its tiles as hold them.
import { allRows } from "@mrpyca/series/internal";
import { demand } from "../../codec/bytes.js";
import type { Tile, Track } from "../directory.js";
import { compareMoments, momentAt, roughOf } from "../moments.js";
import {
  type Cell,
  type ChannelColumns,
  type ClockColumns,
  pickRows,
  type Rows,
  sliceRows,
  storedOrder,
  wordsOf,
} from "../rows.js";
import { cellColumnsOf, channelsOf, namesOf } from "../schema.js";
import { decodeCellsTile } from "../tiles/cells-tile.js";
import { decodeChannelTile } from "../tiles/channel-tile.js";
import { decodeClockTile } from "../tiles/clock-tile.js";
import type { LevelRun } from "../tiles/level-tile.js";
import type { ArchiveFile, Contents } from "./archive-file.js";
import { channelRuns, clockRuns, drawBlock, levelsOf, type PlacedLevel } from "./levels.js";
import type { BlockOfPage, Range } from "./selection.js";

export interface RowsRequest extends Range {
  /** Which channels, and which columns of cells. */
  readonly channels: readonly boolean[];
  readonly cells: readonly boolean[];
  /** The key of the one group that is wanted. Default: all. */
  readonly group?: string | undefined;
  /** Whether a level may stand in for the rows of a channel. */
  accepts?(level: PlacedLevel, channel: number): boolean;
}

/** Rows in their first order. */
export interface ReadRows {
  readonly rows: Rows;
  /** The number of the first, where they are consecutive; otherwise that of each. */
  readonly numbers: number | Float64Array;
}

/** A page's level serves many blocks, so one read keeps what it has decoded. */
export type LevelCache = WeakMap<Tile, Promise<LevelRun[] | undefined>>;

/** A range of times is narrowed by a level of the clock with at least this bucket. */
const NARROWING_BUCKET_ROWS = 256;

export async function readBlock(
  file: ArchiveFile,
  placed: BlockOfPage,
  request: RowsRequest,
  cache: LevelCache,
): Promise<ReadRows | undefined> {
  return new BlockReader(file, placed, request, cache).read();
}

class BlockReader {
  readonly #file: ArchiveFile;
  readonly #placed: BlockOfPage;
  readonly #request: RowsRequest;
  readonly #cache: LevelCache;
  /** With groups: the row at each stored position, and the position of each row. */
  #order: Uint32Array | undefined;
  #positions: Uint32Array | undefined;
  /** The rows that are still wanted: those from `start` up to `stop`, and of those only the `picked`, if any are. */
  #start: number;
  #stop: number;
  #picked: Uint32Array | undefined;

  constructor(file: ArchiveFile, placed: BlockOfPage, request: RowsRequest, cache: LevelCache) {
    this.#file = file;
    this.#placed = placed;
    this.#request = request;
    this.#cache = cache;
    this.#start = Math.max(0, request.start - placed.firstRow);
    this.#stop = Math.min(placed.block.count, request.stop - placed.firstRow);
  }

  async read(): Promise<ReadRows | undefined> {
    const { block, firstRow } = this.#placed;
    const { from, until } = this.#request;
    const groups = block.members && (await this.#readMembers(block.members));
    if (block.members && !groups) return undefined;
    const isCut = block.earliest <= roughOf(from) || block.latest >= roughOf(until);
    if (isCut && !groups) await this.#narrow();
    let clock = isCut ? this.#decodeClock(await this.#file.fetch(this.#tilesOf(block.tracks[0]))) : undefined;
    if (clock) this.#keepTimes(clock);
    if (this.#start >= this.#stop) return undefined;

    const drawn = await Promise.all(
      this.#request.channels.map((isWanted, c) => (isWanted ? this.#draw(c) : undefined)),
    );
    const needed = [
      !clock,
      ...this.#request.channels.map((isWanted, c) => isWanted && !drawn[c]),
      ...this.#request.cells,
    ];
    const contents = await this.#file.fetch(
      block.tracks.flatMap((track, t) => (needed[t] ? this.#tilesOf(track) : [])),
    );
    clock ??= this.#decodeClock(contents);
    if (this.#start >= this.#stop) return undefined;
    const stored: Rows = {
      ...clock,
      count: block.count,
      channels: drawn.map((values, c) => (needed[1 + c] ? this.#decodeChannel(contents, c) : values && { values })),
      cells: this.#request.cells.map((isWanted, c) => (isWanted ? this.#decodeCells(contents, c) : undefined)),
    };
    const picked = this.#picked;
    const rows =
      this.#positions || picked
        ? pickRows(stored, this.#wantedPositions())
        : sliceRows(stored, this.#start, this.#stop);
    return {
      rows: { ...rows, groups: groups && Array.from(this.#wantedRows(), (row) => groups[row]) },
      numbers: picked ? Float64Array.from(picked, (row) => firstRow + row) : firstRow + this.#start,
    };
  }

  async #readMembers(tile: Tile): Promise<Cell[] | undefined> {
    const { block, firstRow } = this.#placed;
    const contents = await this.#file.fetch([tile]);
    return this.#file.guarded("the groups", firstRow, firstRow + block.count, () => {
      const groups = decodeCellsTile(contents(tile), block.count);
      const { order, runs } = storedOrder(groups);
      const columns = namesOf(this.#file.schema, "group").length;
      demand(
        runs.every(({ group }) => wordsOf(group)?.length === columns),
        "a group has the wrong words",
      );
      this.#order = order;
      this.#positions = new Uint32Array(order.length);
      for (let i = 0; i < order.length; i++) this.#positions[order[i]] = i;
      const { group } = this.#request;
      if (group !== undefined) this.#keep((row) => groups[row] === group);
      return groups;
    });
  }

  /** Uneven times take many bytes. A level of them shows which tiles can hold the range. */
  async #narrow(): Promise<void> {
    const { block, firstRow } = this.#placed;
    const level = levelsOf(this.#placed, 0).findLast(
      (one) => one.tile.bucketRows >= NARROWING_BUCKET_ROWS && one.count === block.count,
    );
    if (!level || block.tracks[0].tiles.length === 1) return;
    const [run] = clockRuns(this.#file, await this.#file.fetch([level.tile]), level) ?? [];
    if (run?.count !== block.count || level.firstRow !== firstRow) return;
    const meets = (_: number, s: number): boolean =>
      run.earliest[s] <= roughOf(this.#request.until) && run.latest[s] >= roughOf(this.#request.from);
    this.#start = Math.max(this.#start, run.earliest.findIndex(meets) * level.tile.bucketRows);
    this.#stop = Math.min(this.#stop, (run.earliest.findLastIndex(meets) + 1) * level.tile.bucketRows);
  }

  #keepTimes(clock: ClockColumns): void {
    const { from, until } = this.#request;
    const rows = { ...clock, count: 0, channels: [], cells: [] };
    this.#keep((row, position) => {
      const moment = momentAt(rows, clock.time ? position : row, this.#placed.firstRow);
      return compareMoments(moment, from) >= 0 && compareMoments(moment, until) <= 0;
    });
  }

  #keep(holds: (row: number, position: number) => boolean): void {
    const kept = this.#wantedRows().filter((row) => holds(row, this.#positions?.[row] ?? row));
    this.#start = kept[0] ?? 0;
    this.#stop = (kept.at(-1) ?? -1) + 1;
    this.#picked = kept.length < this.#stop - this.#start ? kept : undefined;
  }

  #wantedRows(): Uint32Array {
    return this.#picked ?? allRows(this.#placed.block.count).subarray(this.#start, Math.max(this.#start, this.#stop));
  }

  #wantedPositions(): Uint32Array {
    const positions = this.#positions;
    return positions ? this.#wantedRows().map((row) => positions[row]) : this.#wantedRows();
  }

  /** The numbers of a track's tiles that hold wanted rows. */
  #tileNumbers({ tileRows, tiles }: Track): number[] {
    if (!this.#positions && !this.#picked) {
      return [...tiles.keys()].filter((t) => t * tileRows < this.#stop && (t + 1) * tileRows > this.#start);
    }
    const isWanted = new Uint8Array(tiles.length);
    for (const position of this.#wantedPositions()) isWanted[Math.floor(position / tileRows)] = 1;
    return [...tiles.keys()].filter((t) => isWanted[t] === 1);
  }

  #tilesOf(track: Track): Tile[] {
    return this.#tileNumbers(track).map((t) => track.tiles[t]);
  }

  /** Decodes each wanted tile of a track, whose positions are from `start` up to `stop`. Returns those that are damaged. */
  #eachTile(track: Track, part: string, decode: (tile: Tile, start: number, stop: number) => void): [number, number][] {
    const { block, firstRow } = this.#placed;
    return this.#tileNumbers(track).flatMap((t): [number, number][] => {
      const start = t * track.tileRows;
      const stop = Math.min(block.count, start + track.tileRows);
      const rows = this.#order?.slice(start, stop).sort();
      const [first, end] = rows ? [rows[0], rows[rows.length - 1] + 1] : [start, stop];
      const isSound = this.#file.guarded(part, firstRow + first, firstRow + end, () => {
        decode(track.tiles[t], start, stop);
        return true;
      });
      return isSound ? [] : [[start, stop]];
    });
  }

  /** Rows whose times are lost are no longer wanted. */
  #decodeClock(contents: Contents): ClockColumns {
    const { block } = this.#placed;
    const clock: Record<string, Float64Array | undefined> = {};
    const lost = this.#eachTile(block.tracks[0], "the times", (tile, start, stop) => {
      const own = decodeClockTile(contents(tile), stop - start, this.#file.schema.time !== undefined);
      for (const [name, values] of Object.entries(own)) {
        if (values) clock[name] = placedIn(clock[name], block.count, values, start);
      }
    });
    if (lost.length > 0)
      this.#keep((_, position) => !lost.some(([start, stop]) => position >= start && position < stop));
    return clock;
  }

  #decodeChannel(contents: Contents, channel: number): ChannelColumns {
    const { block } = this.#placed;
    const values = new Float64Array(block.count);
    let residues: Float64Array | undefined;
    const part = `channel ${JSON.stringify(channelsOf(this.#file.schema)[channel].name)}`;
    const lost = this.#eachTile(block.tracks[1 + channel], part, (tile, start, stop) => {
      const own = decodeChannelTile(contents(tile), values.subarray(start, stop));
      if (own) residues = placedIn(residues, block.count, own, start);
    });
    for (const [start, stop] of lost) values.fill(Number.NaN, start, stop);
    return { values, residues };
  }

  #decodeCells(contents: Contents, column: number): Cell[] {
    const { block } = this.#placed;
    const cells = new Array<Cell>(block.count).fill(null);
    const part = `column ${JSON.stringify(cellColumnsOf(this.#file.schema)[column].name)}`;
    this.#eachTile(block.tracks[1 + this.#request.channels.length + column], part, (tile, start, stop) => {
      for (const [i, cell] of decodeCellsTile(contents(tile), stop - start).entries()) cells[start + i] = cell;
    });
    return cells;
  }

  async #draw(channel: number): Promise<Float64Array | undefined> {
    const { accepts } = this.#request;
    const level =
      accepts &&
      levelsOf(this.#placed, 1 + channel).find((one) => Number.isFinite(one.tile.error) && accepts(one, channel));
    if (!level) return undefined;
    const decoded =
      this.#cache.get(level.tile) ??
      this.#file.fetch([level.tile]).then((contents) => channelRuns(this.#file, contents, level));
    this.#cache.set(level.tile, decoded);
    const runs = await decoded;
    return runs && drawBlock(runs, level, this.#placed);
  }
}

/** A block's column with a tile's values in it. It is made when the first tile has any. */
function placedIn(column: Float64Array | undefined, count: number, values: Float64Array, start: number): Float64Array {
  if (values.length === count) return values;
  const whole = column ?? new Float64Array(count);
  whole.set(values, start);
  return whole;
}
