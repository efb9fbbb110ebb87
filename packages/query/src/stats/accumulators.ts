// What has been counted for each row of the result.
import { type Cell, type Moment, NO_SUMS, type Sums } from "@mrpyca/store/archive/internal";
import type { Window } from "../periods/windows.js";
import { checkResultSize } from "../result-size.js";
import type { Bucket, Calendar } from "../time/calendar.js";
import type { Ranks } from "./quantiles.js";
import type { Measure } from "./types.js";

/** The sum of some directions, each of length 1 or of its time. */
export interface Resultant {
  x: number;
  y: number;
}

/** What only the rows of a channel tell. */
export interface Details {
  first: number;
  last: number;
  /** Until no more rows can come. Then there are the `quantiles`. */
  ranks: Ranks | undefined;
  quantiles: Map<Measure, number> | undefined;
  /** The ticks that its lines cover, and the area between those and the value `base`. */
  covered: number;
  base: number;
  area: number;
  /** Of an angle: by row, and by time. */
  readonly byRow: Resultant;
  readonly byTime: Resultant;
}

export interface StateAccumulator {
  changes: number;
  readonly ticks: Map<Cell, number>;
}

export interface Accumulator {
  readonly group: number;
  readonly bucket: Bucket | undefined;
  /** Set where it is that of one period. */
  readonly window: Window | undefined;
  rows: number;
  /** Its earliest and latest row, in ticks and exactly. */
  from: number;
  until: number;
  first: Moment;
  last: Moment;
  /** By the recording's channel, and by its column of cells. */
  readonly sums: Sums[];
  readonly details: (Details | undefined)[];
  readonly states: (StateAccumulator | undefined)[];
}

const NO_MOMENT: Moment = { time: Number.NaN, fraction: 0 };

export class Accumulators {
  readonly calendar: Calendar | undefined;
  /** Whether each window has its own. Otherwise a row counts once, in however many it lies. */
  readonly areByWindow: boolean;
  readonly #channels: number;
  readonly #figures: number;
  /** Those that have not been taken. */
  readonly #byGroup = new Map<number, Map<number, Accumulator>>();
  #count = 0;

  /** Each has room for so many `channels`, and will give so many `figures`. */
  constructor(calendar: Calendar | undefined, hasPeriods: boolean, channels: number, figures: number) {
    this.#figures = figures;
    this.calendar = calendar;
    this.areByWindow = hasPeriods && !calendar;
    this.#channels = channels;
  }

  at(group: number, bucket: Bucket | undefined, window: Window): Accumulator {
    let own = this.#byGroup.get(group);
    if (!own) {
      own = new Map();
      this.#byGroup.set(group, own);
    }
    const key = this.areByWindow ? window.period : (bucket?.start ?? 0);
    let accumulator = own.get(key);
    if (!accumulator) {
      this.#count++;
      checkResultSize("stats", this.#count, this.#count * this.#figures);
      accumulator = {
        group,
        bucket,
        window: this.areByWindow ? window : undefined,
        rows: 0,
        from: Number.POSITIVE_INFINITY,
        until: Number.NEGATIVE_INFINITY,
        first: NO_MOMENT,
        last: NO_MOMENT,
        sums: new Array<Sums>(this.#channels).fill(NO_SUMS),
        details: [],
        states: [],
      };
      own.set(key, accumulator);
    }
    return accumulator;
  }

  /** Gives those that no more rows will come to, in the order of the result, and forgets them. */
  take(isComplete: (accumulator: Accumulator) => boolean): Accumulator[] {
    const accumulators: Accumulator[] = [];
    for (const own of this.#byGroup.values()) {
      own.forEach((accumulator, key) => {
        if (!isComplete(accumulator)) return;
        accumulators.push(accumulator);
        own.delete(key);
      });
    }
    return accumulators.sort(
      (a, b) =>
        (a.window?.period ?? 0) - (b.window?.period ?? 0) ||
        a.group - b.group ||
        (a.bucket?.start ?? 0) - (b.bucket?.start ?? 0),
    );
  }
}

/** Counts some rows whose times never fall. */
export function addRows(
  accumulator: Accumulator,
  count: number,
  from: number,
  first: Moment,
  until: number,
  last: Moment,
): void {
  accumulator.rows += count;
  if (from < accumulator.from) {
    accumulator.from = from;
    accumulator.first = first;
  }
  if (until >= accumulator.until) {
    accumulator.until = until;
    accumulator.last = last;
  }
}

export function detailsOf({ details }: Accumulator, channel: number): Details {
  details[channel] ??= {
    first: Number.NaN,
    last: Number.NaN,
    ranks: undefined,
    quantiles: undefined,
    covered: 0,
    base: Number.NaN,
    area: 0,
    byRow: { x: 0, y: 0 },
    byTime: { x: 0, y: 0 },
  };
  return details[channel];
}
