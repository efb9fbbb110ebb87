// Sorts rows into the periods that they belong to.
import { LimitError } from "@mrpyca/series";
import { firstWhere, showCount, showOption } from "@mrpyca/series/internal";
import { channelsOf, type Moment } from "@mrpyca/store/archive/internal";
import type { Window } from "../periods/windows.js";
import type { Question } from "../question.js";
import { momentIn, type Piece, rowAt, valuesOf } from "../source/pieces.js";
import type { Bucket, Calendar } from "../time/calendar.js";
import { Bins } from "./bins.js";

/** One period of one group. With neither a window nor a bucket it is all of that group. */
export interface Gathered {
  readonly group: number;
  readonly window: Window | undefined;
  readonly bucket: Bucket | undefined;
  readonly bins: Bins;
  /** Its least and greatest row, and its earliest and latest time. */
  start: number;
  end: number;
  first: { ticks: number; moment: Moment };
  last: { ticks: number; moment: Moment };
}

export interface Gathering {
  readonly channels: readonly number[];
  readonly calendar: Calendar | undefined;
  /** Whether the question's windows are periods that were given. */
  readonly hasPeriods: boolean;
  readonly mostBins: number;
}

const MOST_PERIODS = 200_000;

export class Gatherer {
  readonly #gathered = new Map<string, Gathered>();
  readonly #question: Question;
  readonly #how: Gathering;

  constructor(question: Question, how: Gathering) {
    this.#question = question;
    this.#how = how;
  }

  add(piece: Piece): void {
    const { windows } = this.#question;
    const { calendar, hasPeriods } = this.#how;
    if (calendar) {
      for (const { start, stop } of windows.anyIn(piece)) this.#addByCalendar(piece, start, stop, calendar);
      return;
    }
    for (const { start, stop, window } of windows.eachIn(piece))
      this.#addRows(piece, start, stop, hasPeriods ? window : undefined);
  }

  /** In the order of the periods that were given, and then by group and time. */
  all(): Gathered[] {
    return [...this.#gathered.values()].sort(
      (a, b) => (a.window?.period ?? 0) - (b.window?.period ?? 0) || a.group - b.group || a.first.ticks - b.first.ticks,
    );
  }

  #addByCalendar(piece: Piece, start: number, stop: number, calendar: Calendar): void {
    for (let first = start; first < stop; ) {
      const bucket = calendar.bucketAt(piece.time[first]);
      const end = firstWhere(first, stop, (i) => piece.time[i] >= bucket.end);
      this.#addRows(piece, first, end, undefined, bucket);
      first = end;
    }
  }

  #addRows(piece: Piece, start: number, stop: number, window: Window | undefined, bucket?: Bucket): void {
    const { group, time } = piece;
    const [first, last] = [start, stop - 1].map((i) => ({ ticks: time[i], moment: momentIn(piece, i) }));
    const key = `${group} ${window?.period} ${bucket?.start}`;
    const own = this.#gathered.get(key) ?? { group, window, bucket, first, last, ...this.#begun() };
    this.#gathered.set(key, own);
    if (first.ticks < own.first.ticks) own.first = first;
    if (last.ticks > own.last.ticks) own.last = last;
    for (let i = start; i < stop; i++) {
      own.start = Math.min(own.start, rowAt(piece, i));
      own.end = Math.max(own.end, rowAt(piece, i));
    }
    own.bins.add(
      time,
      this.#how.channels.map((c) => valuesOf(piece, c)),
      start,
      stop,
    );
  }

  #begun(): Pick<Gathered, "bins" | "start" | "end"> {
    const { name, schema } = this.#question.source;
    if (this.#gathered.size === MOST_PERIODS) {
      throw new LimitError(
        `${name} has over ${showCount(MOST_PERIODS)} periods, which is the limit. Give a longer ${showOption("every")}, or ${showOption("from")} and ${showOption("until")}.`,
      );
    }
    const all = channelsOf(schema);
    const kinds = this.#how.channels.map((c) => all[c].kind);
    return { bins: new Bins(kinds, this.#how.mostBins), start: Number.POSITIVE_INFINITY, end: -1 };
  }
}
