// The wanted rows of some blocks, as pieces.
import { lowerBound } from "@mrpyca/series/internal";
import { inOrder, type StoredRows, sliceRows } from "@mrpyca/store/archive/internal";
import type { Timeline } from "../time/timeline.js";
import { copyPiece, joinPieces, type Piece, slicePiece, sortedByTime } from "./pieces.js";
import type { Block, Run } from "./source.js";

/** The bytes of so many blocks are asked for ahead. */
const BLOCKS_IN_FLIGHT = 12;

export interface Columns {
  readonly channels: readonly number[];
  readonly cells: readonly number[];
  /** Whether the pieces must know their rows, which with groups takes more bytes. */
  readonly numbers: boolean;
}

export const CLOCK_ONLY: Columns = { channels: [], cells: [], numbers: true };

export interface Want extends Run {
  /** Default: true. Without, only its times are read. */
  readonly needsValues?: boolean;
}

export interface BlockWants<Own extends Want = Want> {
  readonly block: Block;
  /** By position. */
  readonly wants: readonly Own[];
}

/** A piece for each want, whose times may still fall. They last until the next block is taken. */
export interface ReadBlock<Own extends Want> extends BlockWants<Own> {
  readonly pieces: readonly Piece[];
}

export async function* readBlocks<Own extends Want>(
  plan: Iterable<BlockWants<Own>> | AsyncIterable<BlockWants<Own>>,
  { channels, cells, numbers }: Columns,
  timeline: Timeline,
): AsyncIterable<ReadBlock<Own>> {
  const needsOrder = numbers || !timeline.isTimed;
  const fetch = async (each: BlockWants<Own>): Promise<[BlockWants<Own>, () => StoredRows]> => {
    const values = each.wants.filter(({ needsValues = true }) => needsValues);
    return [each, await each.block.fetch({ times: each.wants, values, channels, cells, needsOrder })];
  };
  for await (const [{ block, wants }, decode] of inOrder(plan, fetch, BLOCKS_IN_FLIGHT)) {
    const stored = decode();
    yield { block, wants, pieces: wants.map((want) => pieceOf(block, stored, want, timeline)) };
  }
}

function pieceOf(
  { firstRow, placed }: Block,
  stored: StoredRows,
  { group, start, stop }: Run,
  timeline: Timeline,
): Piece {
  const { order } = stored;
  const rows = sliceRows(stored.rows, start, stop);
  let numbers: number | Float64Array = placed?.block.members ? Number.NaN : firstRow + start;
  if (order) {
    numbers = new Float64Array(rows.count);
    for (let i = 0; i < rows.count; i++) numbers[i] = firstRow + order[start + i];
  }
  return { group, rows, numbers, time: timeline.ticksOfRows(rows, numbers) };
}

/** Each group's rows in order of time, in memory that grows only with how far the blocks overlap. */
export async function* readByTime(
  plan: readonly BlockWants[],
  columns: Columns,
  timeline: Timeline,
): AsyncIterable<{ block: Block; pieces: Piece[] }> {
  const sorted = plan.toSorted((a, b) => a.block.earliest - b.block.earliest);
  const waiting = new Map<number, Piece>();
  let taken = 0;
  for await (const { block, pieces } of readBlocks(sorted, { ...columns, numbers: true }, timeline)) {
    for (const piece of pieces) {
      const before = waiting.get(piece.group);
      const inRowOrder =
        before && sorted[taken - 1].block.firstRow > block.firstRow ? [piece, before] : [before, piece];
      waiting.set(piece.group, sortedByTime(before ? joinPieces(inRowOrder as Piece[]) : copyPiece(piece)));
    }
    taken++;
    const next = sorted.at(taken);
    yield { block, pieces: takeBefore(waiting, next ? timeline.timesOf(next.block).from : Number.POSITIVE_INFINITY) };
  }
}

function takeBefore(waiting: Map<number, Piece>, time: number): Piece[] {
  const ready: Piece[] = [];
  for (const [group, piece] of waiting) {
    const count = lowerBound(piece.time, time);
    if (count > 0) ready.push(slicePiece(piece, 0, count));
    if (count < piece.time.length) waiting.set(group, slicePiece(piece, count, piece.time.length));
    else waiting.delete(group);
  }
  return ready;
}
