// One group's periods, from its rows in order. Rows may be left out wherever no period is open and none can start.

import type { Moment } from "@mrpyca/store/archive/internal";
import type { Change } from "../condition/bind.js";
import { type Entries, evaluate } from "../condition/evaluate.js";
import { exactly } from "../condition/intervals.js";
import { holds } from "../periods/windows.js";
import type { Question } from "../question.js";
import { firstInterruption, isInterrupted, momentIn, type Piece, rowAt, valuesOf } from "../source/pieces.js";
import { ticksBetween } from "../time/timeline.js";
import { limitedTo, type Marks, nextRow, nextStop, type Verdict } from "./marks.js";
import { Past } from "./past.js";
import type { Rule } from "./rule.js";
import type { TimedPeriod } from "./types.js";

interface RowMark {
  readonly ticks: number;
  readonly row: number;
  readonly moment: Moment;
}

interface Closed {
  readonly first: RowMark;
  readonly last: RowMark;
  /** In ticks. */
  readonly end: number;
}

/** What the rows so far leave to the next. */
export interface Carried {
  readonly isOpen: boolean;
  /** The start of the period that is open, or that a bridge may yet lead on from; and the end of the latter. */
  readonly since: number | undefined;
  readonly end: number | undefined;
}

export class PeriodFinder {
  readonly #question: Question;
  readonly #rule: Rule;
  readonly #group: number;
  readonly #gap: number;
  readonly #pasts = new Map<Change, Past>();
  readonly #periods: TimedPeriod[] = [];
  /** The first row of the period that is open. */
  #open: RowMark | undefined;
  /** The last row of the piece before, while one is. */
  #previous: RowMark | undefined;
  /** A period that a bridge may yet lead on from. */
  #closed: Closed | undefined;

  constructor(question: Question, rule: Rule, group: number, gap: number) {
    this.#question = question;
    this.#rule = rule;
    this.#group = group;
    this.#gap = gap;
  }

  get carried(): Carried {
    const closed = this.#closed;
    return { isOpen: this.#open !== undefined, since: (closed?.first ?? this.#open)?.ticks, end: closed?.end };
  }

  /** With a `verdict` its values are not needed, but any that it has are kept for changes. */
  add(piece: Piece, hasValues: boolean, verdict?: Verdict): void {
    const { windows } = this.#question;
    const count = piece.time.length;
    const tested = hasValues ? this.#test(piece) : undefined;
    const marks = verdict ?? (tested as Marks);
    if (windows.areEverywhere) this.#follow(piece, marks);
    else this.#follow(piece, limitedTo(windows.anyIn(piece), marks, count));
  }

  /** Those that it has kept so far. */
  get periods(): readonly TimedPeriod[] {
    return this.#periods;
  }

  finish(): void {
    if (this.#open && this.#previous) this.#close(this.#previous, this.#previous.ticks);
    this.#keepClosed();
  }

  /** A certain period ends where it may have, and a possible one where it must have. */
  #test(piece: Piece): Marks {
    const { where, ends, certainty, tested } = this.#rule;
    const entries: Entries = {
      count: piece.time.length,
      channel: (c) => tested(exactly(valuesOf(piece, c)), this.#group, c),
      cells: (c) => piece.rows.cells[c],
      before: (change, now) => {
        const past = this.#pasts.get(change) ?? new Past(change.ticks, this.#gap);
        this.#pasts.set(change, past);
        return past.before(piece, now);
      },
    };
    const starts = evaluate(where, entries)[certainty === "certain" ? "must" : "can"];
    return { starts, stops: ends && evaluate(ends, entries)[certainty === "certain" ? "can" : "must"] };
  }

  #follow(piece: Piece, marks: Marks): void {
    const { time } = piece;
    for (let i = 0; i < time.length; ) {
      if (!this.#open) {
        i = this.#nextStart(time, marks, i);
        if (i === time.length) return;
        this.#open = this.#markAt(piece, i++);
      }
      const stop = nextStop(marks, i, time.length);
      const interruption = this.#firstInterruption(piece, i, Math.min(time.length, stop + 1));
      i = interruption < 0 ? stop : interruption;
      if (i === time.length) break;
      const last = this.#markAt(piece, i - 1);
      this.#close(last, interruption < 0 ? time[i] : last.ticks);
    }
    this.#previous = this.#markAt(piece, time.length - 1);
  }

  /** Noise about a threshold starts a great many periods. Those that are plainly too short are passed over at once. */
  #nextStart(time: Float64Array, marks: Marks, first: number): number {
    const { least, bridge } = this.#rule;
    const tooShort = least === undefined || bridge !== undefined ? 0 : least / 2;
    for (let i = first; ; ) {
      const start = nextRow(marks.starts, 1, i, time.length);
      if (tooShort === 0 || start === time.length) return start;
      i = nextStop(marks, start + 1, time.length);
      if (i === time.length || time[i] - time[start] >= tooShort) return start;
    }
  }

  #markAt(piece: Piece, i: number): RowMark {
    return i < 0
      ? (this.#previous as RowMark)
      : { ticks: piece.time[i], row: rowAt(piece, i), moment: momentIn(piece, i) };
  }

  #firstInterruption(piece: Piece, start: number, stop: number): number {
    if (start === 0 && isInterrupted(piece, 0, (this.#previous as RowMark).ticks, this.#gap)) return 0;
    return firstInterruption(piece, Math.max(1, start), stop, this.#gap);
  }

  #close(last: RowMark, end: number): void {
    const first = this.#open as RowMark;
    const before = this.#closed && this.#isBridged(this.#closed, first) ? this.#closed : undefined;
    if (!before) this.#keepClosed();
    this.#closed = { first: before?.first ?? first, last, end };
    this.#open = undefined;
    if (this.#rule.bridge === undefined) this.#keepClosed();
  }

  /** No bridge leads through rows that were not asked about, or back in time. */
  #isBridged({ last, end }: Closed, next: RowMark): boolean {
    const { bridge } = this.#rule;
    if (bridge === undefined || next.ticks < end || ticksBetween(end, next.ticks) > bridge) return false;
    const between = {
      from: last.ticks,
      until: next.ticks,
      first: Math.min(last.row, next.row),
      last: Math.max(last.row, next.row),
    };
    return this.#question.windows.meeting(between, this.#group).some((window) => holds(window, between));
  }

  #keepClosed(): void {
    if (!this.#closed) return;
    const { first, last, end } = this.#closed;
    const { timeline } = this.#question;
    const ticks = ticksBetween(first.ticks, end);
    this.#closed = undefined;
    if (ticks < (this.#rule.least ?? 0)) return;
    this.#periods.push({
      ...this.#question.groupOf(this.#group),
      start: Math.min(first.row, last.row),
      end: Math.max(first.row, last.row),
      startTime: timeline.textOf(first.moment),
      endTime: timeline.textOf(last.moment),
      seconds: timeline.secondsIn(ticks),
    });
  }
}
