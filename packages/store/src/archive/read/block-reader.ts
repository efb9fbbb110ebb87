// The rows of one block that are asked for, from as few of its tiles as hold them.

import { allRows } from "@mrpyca/series/internal";
import { attempt, demand, Malformed } from "../../codec/bytes.js";
import { joinBytes } from "../../join-bytes.js";
import type { Tile, Track } from "../directory.js";
import type { Helpers } from "../helpers.js";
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
import { decodeClockTile, evenClockIn, fillEvenClock } from "../tiles/clock-tile.js";
import type { LineRun } from "../tiles/level-tile.js";
import type { ArchiveFile, Contents } from "./archive-file.js";
import { placedIn, type StoredTracks } from "./decode-tracks.js";
import { clockRuns, drawBlock, levelsOf, lineRuns, type PlacedLevel } from "./levels.js";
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

/** Arrays for a block's times and channels to go into, with as many rows as it gives. */
export interface Room {
  readonly time: Float64Array | undefined;
  readonly channels: readonly (Float64Array | undefined)[];
}

/** A block whose bytes are at hand. */
export interface FetchedBlock {
  /** How many of its rows are wanted. Damage that is skipped may leave fewer. */
  readonly count: number;
  decode(room?: Room, helpers?: Helpers): Promise<ReadRows | undefined>;
}

/** A page's level serves many blocks, so one read keeps what it has decoded. */
export type LevelCache = WeakMap<Tile, Promise<LineRun[] | undefined>>;

/** A range of times is narrowed by a level of the clock with at least this bucket. */
const NARROWING_BUCKET_ROWS = 256;

/** Undefined if none of its rows is wanted. */
export async function fetchBlock(
  file: ArchiveFile,
  placed: BlockOfPage,
  request: RowsRequest,
  cache: LevelCache,
): Promise<FetchedBlock | undefined> {
  return new BlockReader(file, placed, request, cache).fetch();
}

export async function readBlock(
  file: ArchiveFile,
  placed: BlockOfPage,
  request: RowsRequest,
  cache: LevelCache,
): Promise<ReadRows | undefined> {
  return (await fetchBlock(file, placed, request, cache))?.decode();
}

/** What has been read of a block before its tiles are decoded. */
interface AtHand {
  readonly contents: Contents;
  readonly groups: Cell[] | undefined;
  /** Where the range of times cuts the block. */
  readonly clock: ClockColumns | undefined;
  /** The channels that a level stands in for. */
  readonly drawn: readonly (Float64Array | undefined)[];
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

  async fetch(): Promise<FetchedBlock | undefined> {
    const { block } = this.#placed;
    const { from, until } = this.#request;
    const groups = block.members && (await this.#readMembers(block.members));
    if (block.members && !groups) return undefined;
    const isCut = block.earliest <= roughOf(from) || block.latest >= roughOf(until);
    if (isCut && !groups) await this.#narrow();
    const clock = isCut ? this.#decodeClock(await this.#file.fetch(this.#tilesOf(block.tracks[0]))) : undefined;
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
    return {
      count: this.#picked?.length ?? this.#stop - this.#start,
      decode: (room, helpers) => this.#decode({ contents, groups, clock, drawn }, room, helpers),
    };
  }

  /** Whether all its rows are wanted, in the order in which they are stored. */
  get #isWhole(): boolean {
    return !this.#positions && !this.#picked && this.#stop - this.#start === this.#placed.block.count;
  }

  async #decode(atHand: AtHand, room: Room | undefined, helpers: Helpers | undefined): Promise<ReadRows | undefined> {
    const { contents, groups, drawn } = atHand;
    const { block, firstRow } = this.#placed;
    const inPlace = this.#isWhole ? room : undefined;
    const isStored = this.#request.channels.map((isWanted, c) => isWanted && !drawn[c]);
    const offered = helpers && this.#offerChannels(helpers, contents, isStored);
    const clock = atHand.clock ?? this.#decodeClock(contents, inPlace?.time);
    if (this.#start >= this.#stop) return undefined;
    const cells = this.#request.cells.map((isWanted, c) => (isWanted ? this.#decodeCells(contents, c) : undefined));
    const helped = offered && (await offered);
    const channels = drawn.map((values, c) =>
      isStored[c] ? (helped?.[c] ?? this.#decodeChannel(contents, c, inPlace?.channels[c])) : values && { values },
    );
    const stored: Rows = { ...clock, count: block.count, channels, cells };
    const picked = this.#picked;
    const rows =
      this.#positions || picked
        ? pickRows(stored, this.#wantedPositions())
        : sliceRows(stored, this.#start, this.#stop);
    return {
      rows: { ...movedInto(room, rows), groups: groups && this.#wantedOf(groups) },
      numbers: picked ? Float64Array.from(picked, (row) => firstRow + row) : firstRow + this.#start,
    };
  }

  #wantedOf(groups: Cell[]): Cell[] {
    return this.#picked ? Array.from(this.#picked, (row) => groups[row]) : groups.slice(this.#start, this.#stop);
  }

  #offerChannels(
    helpers: Helpers,
    contents: Contents,
    isStored: readonly boolean[],
  ): Promise<(ChannelColumns | undefined)[] | undefined> | undefined {
    const { count, tracks } = this.#placed.block;
    if (this.#picked || this.#stop - this.#start < count) return undefined;
    const input = (): StoredTracks => ({
      count,
      tracks: isStored.map((isWanted, c) => {
        const tiles = isWanted ? attempt(() => tracks[1 + c].tiles.map(contents)) : undefined;
        if (!tiles || tiles instanceof Malformed) return undefined;
        return {
          tileRows: tracks[1 + c].tileRows,
          bytes: joinBytes(tiles),
          lengths: tiles.map(({ length }) => length),
        };
      }),
    });
    return helpers.offer("decodeTracks", input);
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
      const fault = attempt(() => decode(track.tiles[t], start, stop));
      if (!(fault instanceof Malformed)) return [];
      const rows = this.#order?.slice(start, stop).sort();
      const [first, end] = rows ? [rows[0], rows[rows.length - 1] + 1] : [start, stop];
      this.#file.reportDamage(part, firstRow + first, firstRow + end, fault);
      return [[start, stop]];
    });
  }

  /** Rows whose times are lost are no longer wanted. */
  #decodeClock(contents: Contents, into?: Float64Array): ClockColumns {
    const { block } = this.#placed;
    const isTimed = this.#file.schema.time !== undefined;
    const time = isTimed ? (into ?? new Float64Array(block.count)) : undefined;
    const clock: Record<string, Float64Array | undefined> = { time };
    const lost = this.#eachTile(block.tracks[0], "the times", (tile, start, stop) => {
      if (time && this.#fillEvenPart(clock, time, contents(tile), start, stop)) return;
      const own = decodeClockTile(contents(tile), stop - start, isTimed, time?.subarray(start, stop));
      for (const name of ["fractions", "zones", "marks"] as const) {
        if (own[name]) clock[name] = placedIn(clock[name], block.count, own[name], start);
      }
    });
    if (lost.length > 0)
      this.#keep((_, position) => !lost.some(([start, stop]) => position >= start && position < stop));
    return clock;
  }

  /** A tile of even times is mostly a whole block, of which few rows may be wanted. False for any other case. */
  #fillEvenPart(
    clock: Record<string, Float64Array | undefined>,
    time: Float64Array,
    bytes: Uint8Array,
    start: number,
    stop: number,
  ): boolean {
    const wanted = { start: Math.max(start, this.#start), stop: Math.min(stop, this.#stop) };
    const even = this.#positions || wanted.stop - wanted.start === stop - start ? undefined : evenClockIn(bytes);
    if (!even) return false;
    fillEvenClock(time, even, start, wanted);
    if (even.zone > 0)
      clock.zones = (clock.zones ?? new Float64Array(time.length)).fill(even.zone, wanted.start, wanted.stop);
    return true;
  }

  #decodeChannel(contents: Contents, channel: number, into: Float64Array | undefined): ChannelColumns {
    const { block } = this.#placed;
    const values = into ?? new Float64Array(block.count);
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
      const own = decodeCellsTile(contents(tile), stop - start);
      for (let i = 0; i < own.length; i++) cells[start + i] = own[i];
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
      this.#file.fetch([level.tile]).then((contents) => lineRuns(this.#file, contents, level));
    this.#cache.set(level.tile, decoded);
    const runs = await decoded;
    return runs && drawBlock(runs, level, this.#placed);
  }
}

/** The same rows, with their times and values in the room. Those that are there already are not copied. */
function movedInto(room: Room | undefined, rows: Rows): Rows {
  if (!room) return rows;
  const moved = (values: Float64Array, into: Float64Array | undefined): Float64Array => {
    if (into?.length !== values.length) return values;
    if (into.buffer !== values.buffer) into.set(values);
    return into;
  };
  return {
    ...rows,
    time: rows.time && moved(rows.time, room.time),
    channels: rows.channels.map((own, c) => own && { ...own, values: moved(own.values, room.channels[c]) }),
  };
}
