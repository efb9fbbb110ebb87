// Parts of a block as they are stored, for a reader that takes each group on its own and keeps no rows.
import { BLOCK_ROWS, type Tile, type Track } from "../directory.js";
import { type Cell, type Rows, storedOrder } from "../rows.js";
import { cellColumnsOf, channelsOf } from "../schema.js";
import { decodeCellsTile } from "../tiles/cells-tile.js";
import { decodeChannelTile } from "../tiles/channel-tile.js";
import { decodeClockTile, type EvenClock, evenClockIn, fillEvenClock } from "../tiles/clock-tile.js";
import type { ArchiveFile, Contents } from "./archive-file.js";
import { placedIn } from "./decode-tracks.js";
import type { PlacedBlock } from "./salvage.js";

/** Positions among a block's stored rows. */
export interface Positions {
  readonly start: number;
  readonly stop: number;
}

export interface StoredRequest {
  /** Where the times are wanted, and where the values are. Both rise. */
  readonly times: readonly Positions[];
  readonly values: readonly Positions[];
  readonly channels: readonly number[];
  readonly cells: readonly number[];
  readonly needsOrder: boolean;
  /** Without it, the rows may lack their zones. */
  readonly needsZones?: boolean;
}

/** As long as the block, but only what was asked for means anything. */
export interface StoredRows {
  readonly rows: Rows;
  /** With groups, and if it was asked for: the block's row at each position. */
  readonly order: Uint32Array | undefined;
}

/** The numbers of a track's tiles that hold any of the positions. */
export function tilesAt({ tileRows }: Track, wanted: readonly Positions[]): number[] {
  const numbers: number[] = [];
  for (const { start, stop } of wanted) {
    for (let t = Math.max(Math.floor(start / tileRows), (numbers.at(-1) ?? -1) + 1); t * tileRows < stop; t++)
      numbers.push(t);
  }
  return numbers;
}

/** It decodes every block into the same arrays, so rows last only until the next are decoded. */
export class StoredBlockReader {
  readonly #file: ArchiveFile;
  readonly #arrays: Float64Array[] = [];

  constructor(file: ArchiveFile) {
    this.#file = file;
  }

  /** Gives what decodes them. */
  async fetch(placed: PlacedBlock, request: StoredRequest): Promise<() => StoredRows> {
    const { tracks, members } = placed.block;
    const firstCells = 1 + channelsOf(this.#file.schema).length;
    const tilesOf = (t: number): Tile[] =>
      tilesAt(tracks[t], t === 0 ? request.times : request.values).map((n) => tracks[t].tiles[n]);
    const wanted = [0, ...request.channels.map((c) => 1 + c), ...request.cells.map((c) => firstCells + c)];
    const contents = await this.#file.fetch([
      ...(members && request.needsOrder ? [members] : []),
      ...wanted.flatMap(tilesOf),
    ]);
    return () => this.#decode(placed, request, contents);
  }

  #decode(placed: PlacedBlock, request: StoredRequest, contents: Contents): StoredRows {
    const file = this.#file;
    const { block, firstRow } = placed;
    const { count, tracks, members } = block;
    const eachTile = (t: number, part: string, decode: (bytes: Uint8Array, at: Positions) => void): void => {
      const { tileRows, tiles } = tracks[t];
      for (const n of tilesAt(tracks[t], t === 0 ? request.times : request.values)) {
        const at = { start: n * tileRows, stop: Math.min(count, (n + 1) * tileRows) };
        // The rows of groups are stored out of order, so a tile may hold any of its block's.
        const { start, stop } = members ? { start: 0, stop: count } : at;
        file.guarded(part, firstRow + start, firstRow + stop, () => decode(contents(tiles[n]), at));
      }
    };

    const time = file.schema.time && this.#arrayOf(0, count);
    const clock: Record<string, Float64Array | undefined> = { time };
    eachTile(0, "the times", (bytes, { start, stop }) => {
      const even = time && evenClockIn(bytes);
      if (even && !(request.needsZones && even.zone > 0)) return fillWanted(time, even, { start, stop }, request.times);
      const own = decodeClockTile(bytes, stop - start, time !== undefined, time?.subarray(start, stop));
      for (const name of ["fractions", "zones", "marks"] as const) {
        if (own[name]) clock[name] = placedIn(clock[name], count, own[name], start);
      }
    });
    const channels = channelsOf(file.schema).map(({ name }, c) => {
      if (!request.channels.includes(c)) return undefined;
      const values = this.#arrayOf(1 + c, count);
      eachTile(1 + c, `channel ${JSON.stringify(name)}`, (bytes, { start, stop }) => {
        decodeChannelTile(bytes, values.subarray(start, stop));
      });
      return { values };
    });
    const cells = cellColumnsOf(file.schema).map(({ name }, c) => {
      if (!request.cells.includes(c)) return undefined;
      const column = new Array<Cell>(count).fill(null);
      eachTile(1 + channels.length + c, `column ${JSON.stringify(name)}`, (bytes, { start, stop }) => {
        for (const [i, cell] of decodeCellsTile(bytes, stop - start).entries()) column[start + i] = cell;
      });
      return column;
    });
    const orderIn = (tile: Tile): Uint32Array | undefined =>
      file.guarded("the groups", firstRow, firstRow + count, () => storedOrder(decodeCellsTile(contents(tile), count)))
        ?.order;
    return {
      rows: { ...clock, count, channels, cells },
      order: members && request.needsOrder ? orderIn(members) : undefined,
    };
  }

  #arrayOf(track: number, count: number): Float64Array {
    if (!(this.#arrays[track]?.length >= count))
      this.#arrays[track] = new Float64Array(Math.min(BLOCK_ROWS, 2 * count));
    return this.#arrays[track].subarray(0, count);
  }
}

function fillWanted(time: Float64Array, even: EvenClock, tile: Positions, wanted: readonly Positions[]): void {
  for (const { start, stop } of wanted)
    fillEvenClock(time, even, tile.start, { start: Math.max(tile.start, start), stop: Math.min(tile.stop, stop) });
}
