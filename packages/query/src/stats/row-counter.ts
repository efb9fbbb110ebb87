// Adds pieces of rows to the accumulators that they fall in.
import { firstWhere } from "@mrpyca/series/internal";
import { Adder, type Cell, type Channel, channelsOf, joinSums } from "@mrpyca/store/archive/internal";
import type { Inside } from "../periods/windows.js";
import type { Question } from "../question.js";
import {
  copyPiece,
  isInterrupted,
  joinPieces,
  momentIn,
  type Piece,
  rowAt,
  slicePiece,
  valuesOf,
} from "../source/pieces.js";
import type { Columns } from "../source/read-pieces.js";
import type { Bucket } from "../time/calendar.js";
import { type Accumulator, type Accumulators, addRows, detailsOf } from "./accumulators.js";
import { addLines, addStays, type Lines } from "./lines.js";
import type { Measures } from "./measures.js";
import { Ranks } from "./quantiles.js";
import type { Results } from "./results.js";

/** One way through the rows, for some of the columns. */
export interface Pass extends Columns {
  readonly question: Question;
  readonly accumulators: Accumulators;
  readonly measures: Measures;
  readonly results: Results;
  /** Only the last pass of a question counts the rows, and completes the accumulators. */
  readonly isLast: boolean;
  /** Set where the lines between rows count. Pieces must then come in order, with their neighbours. */
  readonly gapOf?: ((group: number) => number) | undefined;
}

/** A piece that may begin with the last row of the one before, which has been counted. */
interface Linked {
  readonly piece: Piece;
  readonly counted: number;
  readonly interrupted: Uint8Array | undefined;
}

export class RowCounter {
  readonly #pass: Pass;
  readonly #channels: readonly Channel[];
  readonly #adders: readonly Adder[];
  readonly #lastRows = new Map<number, Piece>();
  /** Those that hold values for their quantiles. */
  readonly #unsettled = new Set<Accumulator>();
  #horizon = Number.NEGATIVE_INFINITY;

  constructor(pass: Pass) {
    this.#pass = pass;
    this.#channels = channelsOf(pass.question.source.schema);
    this.#adders = this.#channels.map(() => new Adder(pass.measures.hasSquares));
  }

  add(given: Piece): void {
    const { accumulators, question } = this.#pass;
    const linked = this.#linked(given);
    const { time, group } = linked.piece;
    for (const inside of question.windows[accumulators.areByWindow ? "eachIn" : "anyIn"](linked.piece)) {
      for (let start = inside.start; start < inside.stop; ) {
        const bucket = accumulators.calendar?.bucketAt(time[start]);
        const stop = bucket ? firstWhere(start, inside.stop, (i) => time[i] >= bucket.end) : inside.stop;
        const from = bucket ? Math.max(inside.from, bucket.start) : inside.from;
        const until = bucket ? Math.min(inside.until, bucket.end) : inside.until;
        this.#addTo(accumulators.at(group, bucket, inside.window), linked, {
          window: inside.window,
          start,
          stop,
          from,
          until,
        });
        start = stop;
      }
    }
  }

  /** No row that is still to come is earlier than this time, so what ends before it is complete. */
  settle(horizon: number): void {
    const { accumulators, results, isLast } = this.#pass;
    if (horizon === this.#horizon) return;
    this.#horizon = horizon;
    this.#takeQuantiles(horizon);
    if (!isLast || !accumulators.calendar) return;
    // A line is still to be drawn from each group's last row.
    const lastOf = (group: number): number => this.#lastRows.get(group)?.time[0] ?? horizon;
    results.add(accumulators.take(({ bucket, group }) => (bucket as Bucket).end < Math.min(horizon, lastOf(group))));
  }

  /** Their values can then be let go. */
  #takeQuantiles(horizon: number): void {
    const { quantiles } = this.#pass.measures;
    for (const accumulator of this.#unsettled) {
      if (
        horizon < Number.POSITIVE_INFINITY &&
        (accumulator.bucket?.end ?? accumulator.window?.until ?? horizon) >= horizon
      )
        continue;
      for (const details of accumulator.details) {
        const ranks = details?.ranks;
        if (!ranks) continue;
        details.quantiles = new Map(Array.from(quantiles, ([name, share]) => [name, ranks.quantile(share)]));
        details.ranks = undefined;
      }
      this.#unsettled.delete(accumulator);
    }
  }

  #linked(given: Piece): Linked {
    const gap = this.#pass.gapOf?.(given.group);
    if (gap === undefined) return { piece: given, counted: 0, interrupted: undefined };
    const { length } = given.time;
    const before = this.#lastRows.get(given.group);
    const piece = before && before.time[0] <= given.time[0] ? joinPieces([before, given]) : given;
    this.#lastRows.set(given.group, copyPiece(slicePiece(given, length - 1, length)));
    const interrupted = new Uint8Array(piece.time.length);
    for (let i = 1; i < interrupted.length; i++)
      interrupted[i] = Number(isInterrupted(piece, i, piece.time[i - 1], gap));
    return { piece, counted: piece.time.length - length, interrupted };
  }

  #addTo(accumulator: Accumulator, { piece, counted, interrupted }: Linked, inside: Inside): void {
    const { channels, isLast } = this.#pass;
    const { time } = piece;
    const { stop } = inside;
    const start = Math.max(inside.start, counted);
    if (start < stop) {
      if (isLast)
        addRows(
          accumulator,
          stop - start,
          time[start],
          momentIn(piece, start),
          time[stop - 1],
          momentIn(piece, stop - 1),
        );
      for (const c of channels) this.#addValues(accumulator, c, valuesOf(piece, c), start, stop);
    }
    if (interrupted) this.#addBetween(accumulator, piece, interrupted, inside);
  }

  #addValues(accumulator: Accumulator, c: number, values: Float64Array, start: number, stop: number): void {
    const { hasEnds, quantiles } = this.#pass.measures;
    const { period } = this.#channels[c].kind;
    accumulator.sums[c] = joinSums(accumulator.sums[c], this.#adders[c].sumsOf(values, start, stop));
    if (!hasEnds && quantiles.size === 0 && period === undefined) return;
    const details = detailsOf(accumulator, c);
    const own = values.subarray(start, stop);
    const isPresent = (value: number): boolean => !Number.isNaN(value);
    if (Number.isNaN(details.first)) details.first = own.find(isPresent) ?? Number.NaN;
    details.last = own.findLast(isPresent) ?? details.last;
    if (quantiles.size > 0) {
      details.ranks ??= new Ranks();
      details.ranks.add(own);
      this.#unsettled.add(accumulator);
    }
    for (let i = 0; period !== undefined && i < own.length; i++) {
      details.byRow.x += Math.cos((2 * Math.PI * own[i]) / period) || 0;
      details.byRow.y += Math.sin((2 * Math.PI * own[i]) / period) || 0;
    }
  }

  #addBetween(accumulator: Accumulator, piece: Piece, interrupted: Uint8Array, inside: Inside): void {
    const { channels, cells, measures } = this.#pass;
    const { time } = piece;
    const { from, until } = inside;
    const lines: Lines = {
      time,
      interrupted,
      from,
      until,
      start: Math.max(1, inside.start),
      stop: Math.min(time.length, inside.stop + 1),
    };
    for (const c of measures.hasLines ? channels : [])
      addLines(detailsOf(accumulator, c), valuesOf(piece, c), this.#channels[c].kind, lines);
    // A change counts at its new row, but not where that is the first of a window.
    const firstChange =
      inside.start > 0 && this.#holdsRow(inside, piece, inside.start - 1) ? inside.start : inside.start + 1;
    for (const c of cells) {
      const own = piece.rows.cells[c] as Cell[];
      accumulator.states[c] ??= { changes: 0, ticks: new Map() };
      addStays(accumulator.states[c], own, lines);
      for (let i = firstChange; i < inside.stop; i++) accumulator.states[c].changes += Number(own[i] !== own[i - 1]);
    }
  }

  #holdsRow({ window }: Inside, piece: Piece, i: number): boolean {
    const { question, accumulators } = this.#pass;
    const row = question.windows.needsRows ? rowAt(piece, i) : 0;
    const meeting = question.windows.meeting(
      { from: piece.time[i], until: piece.time[i], first: row, last: row },
      piece.group,
    );
    return accumulators.areByWindow ? meeting.includes(window) : meeting.length > 0;
  }
}
