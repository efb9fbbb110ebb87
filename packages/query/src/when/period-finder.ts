// One group's periods, from its rows in order. Rows may be left out wherever no period is open and none can start.
import type { Moment } from "@mrpyca/store/archive/internal";
import type { Change } from "../condition/bind.js";
import { type Entries, evaluate } from "../condition/evaluate.js";
import { exactly } from "../condition/intervals.js";
import { holds } from "../periods/windows.js";
import type { Question } from "../question.js";
import { isInterrupted, momentIn, type Piece, rowAt, valuesOf } from "../source/pieces.js";
import { ticksBetween } from "../time/timeline.js";
import { Past } from "./past.js";
import type { Rule } from "./rule.js";
import type { TimedPeriod } from "./types.js";

/** What is known of every row of a stretch: whether it starts a period where none is open, and whether it ends one that is. */
export interface Verdict {
  readonly starts: boolean;
  readonly stops: boolean;
}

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
  #closed: Closed | undefined;

  constructor(question: Question, rule: Rule, group: number, gap: number) {
    this.#question = question;
    this.#rule = rule;
    this.#group = group;
    this.#gap = gap;
  }

  get carried(): Carried {
    const closed = this.#rule.bridge === undefined ? undefined : this.#closed;
    return { isOpen: this.#open !== undefined, since: (closed?.first ?? this.#open)?.ticks, end: closed?.end };
  }

  /** With a `verdict` its values are not needed, but any that it has are kept for changes. */
  add(piece: Piece, hasValues: boolean, verdict?: Verdict): void {
    const count = piece.time.length;
    const tested = hasValues ? this.#test(piece) : undefined;
    const filled = (isSo: boolean): Uint8Array => new Uint8Array(count).fill(Number(isSo));
    const { starts, stops } = verdict
      ? { starts: filled(verdict.starts), stops: filled(verdict.stops) }
      : (tested as Record<keyof Verdict, Uint8Array>);
    let outside = 0;
    for (const { start, stop } of [...this.#question.windows.anyIn(piece), { start: count, stop: count }]) {
      starts.fill(0, outside, start);
      stops.fill(1, outside, start);
      outside = stop;
    }
    this.#follow(piece, starts, stops);
  }

  finish(): TimedPeriod[] {
    if (this.#open && this.#previous) this.#close(this.#previous, this.#previous.ticks);
    this.#keepClosed();
    return this.#periods;
  }

  /** A certain period ends where it may have, and a possible one where it must have. */
  #test(piece: Piece): Record<keyof Verdict, Uint8Array> {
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
    if (ends) return { starts, stops: evaluate(ends, entries)[certainty === "certain" ? "can" : "must"] };
    const stops = new Uint8Array(starts.length);
    for (let i = 0; i < stops.length; i++) stops[i] = 1 - starts[i];
    return { starts, stops };
  }

  #follow(piece: Piece, starts: Uint8Array, stops: Uint8Array): void {
    const { time } = piece;
    const markAt = (i: number): RowMark =>
      i < 0 ? (this.#previous as RowMark) : { ticks: time[i], row: rowAt(piece, i), moment: momentIn(piece, i) };
    for (let i = 0; i < time.length; ) {
      if (!this.#open) {
        i = starts.indexOf(1, i);
        if (i < 0) return;
        this.#open = markAt(i++);
      }
      const stop = stops.indexOf(1, i);
      const interruption = this.#firstInterruption(piece, i, stop < 0 ? time.length : stop + 1);
      i = interruption < 0 ? stop : interruption;
      if (i < 0) break;
      const last = markAt(i - 1);
      this.#close(last, interruption < 0 ? time[i] : last.ticks);
    }
    this.#previous = markAt(time.length - 1);
  }

  #firstInterruption(piece: Piece, start: number, stop: number): number {
    const { time } = piece;
    for (let i = start; i < stop; i++) {
      if (isInterrupted(piece, i, i > 0 ? time[i - 1] : (this.#previous as RowMark).ticks, this.#gap)) return i;
    }
    return -1;
  }

  #close(last: RowMark, end: number): void {
    const first = this.#open as RowMark;
    const before = this.#closed && this.#isBridged(this.#closed, first) ? this.#closed : undefined;
    if (!before) this.#keepClosed();
    this.#closed = { first: before?.first ?? first, last, end };
    this.#open = undefined;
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
