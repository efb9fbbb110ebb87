// The tiles of one track that hold a range of a sensor's rows.

import type { Tile } from "../directory.js";
import type { ArchiveFile } from "../read/archive-file.js";
import { type RowRange, runsWithin, type Sensor, type SensorRun, withinRun } from "./sensor.js";

/** Rows `from` up to `to` of a tile, which are those of the range from `at` on. */
export interface Piece {
  readonly run: SensorRun;
  readonly tile: Tile;
  /** Where the tile starts among its block's stored rows, and how many it has. */
  readonly start: number;
  readonly count: number;
  readonly from: number;
  readonly to: number;
  readonly at: number;
}

export function piecesOf(sensor: Sensor, track: number, range: RowRange): Piece[] {
  return runsWithin(sensor, range).flatMap((run) => piecesOfRun(run, track, range));
}

export function piecesOfRun(run: SensorRun, track: number, range: RowRange): Piece[] {
  const { block } = run.placed;
  const { tileRows, tiles } = block.tracks[track];
  const own = withinRun(run, range);
  const [first, stop] = [run.offset + own.first, run.offset + own.stop];
  const pieces: Piece[] = [];
  for (let t = Math.floor(first / tileRows); t * tileRows < stop; t++) {
    const start = t * tileRows;
    const count = Math.min(tileRows, block.count - start);
    const from = Math.max(0, first - start);
    const at = run.first + start + from - run.offset - range.first;
    pieces.push({ run, tile: tiles[t], start, count, from, to: Math.min(count, stop - start), at });
  }
  return pieces;
}

/** Each piece's whole tile, decoded. Undefined where that is damaged, and damage is skipped. */
export function decodePieces<Value>(
  { file, cache }: Sensor,
  pieces: readonly Piece[],
  part: string,
  decode: (bytes: Uint8Array, count: number) => Value,
): Promise<(Value | undefined)[]> {
  return cache.tiles(
    file,
    pieces.map((piece) => ({
      tile: piece.tile,
      size: piece.count,
      decode: (contents) => guardedPiece(file, piece, part, () => decode(contents(piece.tile), piece.count)),
    })),
  );
}

/** What `decode` gives, where any damage is reported as that of the piece's tile. */
export function guardedPiece<Value>(
  file: ArchiveFile,
  { run: { placed }, start, count }: Piece,
  part: string,
  decode: () => Value,
): Value | undefined {
  // The rows of groups are stored out of order, so a tile may hold any of its block's.
  const [first, rows] = placed.block.members ? [0, placed.block.count] : [start, count];
  return file.guarded(part, placed.firstRow + first, placed.firstRow + first + rows, decode);
}
