// Rows of one group whose times never fall. Every question is answered from such pieces.
import { allRows } from "@mrpyca/series/internal";
import {
  copyRows,
  joinRows,
  MARK,
  type Moment,
  momentAt,
  pickRows,
  type Rows,
  sliceRows,
} from "@mrpyca/store/archive/internal";

export interface Piece {
  readonly group: number;
  readonly rows: Rows;
  /** In ticks of the timeline. */
  readonly time: Float64Array;
  /** The recording's row of the first, where they are consecutive; otherwise of each. NaN unless they were asked for. */
  readonly numbers: number | Float64Array;
}

export function rowAt({ numbers }: Piece, i: number): number {
  return typeof numbers === "number" ? numbers + i : numbers[i];
}

export function momentIn(piece: Piece, i: number): Moment {
  return piece.rows.time ? momentAt(piece.rows, i) : { time: piece.time[i], fraction: 0 };
}

export function valuesOf({ rows }: Piece, channel: number): Float64Array {
  return rows.channels[channel]?.values as Float64Array;
}

/** Whether an outage or a break parts row `i` from the row before it, whose time was `before`. */
export function isInterrupted({ time, rows }: Piece, i: number, before: number, gap: number): boolean {
  const step = time[i] - before;
  const mark = rows.marks ? rows.marks[i] : 0;
  if (mark === 0) return step > gap || step < 0;
  return step < 0 || (mark & (MARK.break | MARK.outage)) > 0;
}

/** The first such row from `start`, which is above 0, up to `stop`; or -1. */
export function firstInterruption(piece: Piece, start: number, stop: number, gap: number): number {
  const { time, rows } = piece;
  const isMarked = rows.marks !== undefined;
  for (let i = start; i < stop; i++) {
    if (isMarked ? isInterrupted(piece, i, time[i - 1], gap) : time[i] - time[i - 1] > gap) return i;
  }
  return -1;
}

/** Shares memory with it. */
export function slicePiece(piece: Piece, start: number, stop: number): Piece {
  const { group, rows, time, numbers } = piece;
  return {
    group,
    rows: sliceRows(rows, start, stop),
    time: time.subarray(start, stop),
    numbers: typeof numbers === "number" ? numbers + start : numbers.subarray(start, stop),
  };
}

/** Shares no memory with it. */
export function copyPiece({ group, rows, time, numbers }: Piece): Piece {
  return {
    group,
    rows: copyRows(rows),
    time: time.slice(),
    numbers: typeof numbers === "number" ? numbers : numbers.slice(),
  };
}

export function joinPieces(pieces: readonly Piece[]): Piece {
  const rows = joinRows(pieces.map((piece) => piece.rows));
  const [time, numbers] = [new Float64Array(rows.count), new Float64Array(rows.count)];
  let at = 0;
  for (const piece of pieces) {
    time.set(piece.time, at);
    for (let i = 0; i < piece.time.length; i++) numbers[at++] = rowAt(piece, i);
  }
  return { group: pieces[0].group, rows, time, numbers };
}

/** For rows in any order. Those of one time go by their numbers, or else keep their order. */
export function sortedByTime(piece: Piece): Piece {
  const { group, rows, time } = piece;
  if (firstFall(time, 0) === time.length) return piece;
  const order = Array.from(allRows(time.length)).sort(
    (a, b) => time[a] - time[b] || rowAt(piece, a) - rowAt(piece, b) || 0,
  );
  return {
    group,
    rows: pickRows(rows, order),
    time: Float64Array.from(order, (i) => time[i]),
    numbers: Float64Array.from(order, (i) => rowAt(piece, i)),
  };
}

/** For rows in any order: a piece from each place at which the time steps back. */
export function cutAtFalls(piece: Piece): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0; start < piece.time.length; ) {
    const stop = firstFall(piece.time, start);
    pieces.push(slicePiece(piece, start, stop));
    start = stop;
  }
  return pieces;
}

function firstFall(time: Float64Array, start: number): number {
  let i = start + 1;
  while (i < time.length && time[i] >= time[i - 1]) i++;
  return i;
}
