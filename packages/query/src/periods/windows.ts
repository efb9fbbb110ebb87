// The parts of a recording that a question is about.
import { firstWhere, lowerBound, rangeOf } from "@mrpyca/series/internal";
import { type Piece, rowAt } from "../source/pieces.js";
import type { Times } from "../time/timeline.js";

/** The rows from `first` to `last` whose times are from `from` to `until`. All are included. */
export interface Reach extends Times {
  readonly first: number;
  readonly last: number;
}

export const EVERYWHERE: Reach = {
  from: Number.NEGATIVE_INFINITY,
  until: Number.POSITIVE_INFINITY,
  first: Number.NEGATIVE_INFINITY,
  last: Number.POSITIVE_INFINITY,
};

export interface Window extends Reach {
  /** Undefined for every group. */
  readonly group: number | undefined;
  /** Its position among the periods that were given, and their own times, where they have any. */
  readonly period: number;
  readonly given?: Times | undefined;
}

/** Rows of a piece, and the times up to which the lines to their neighbours are inside too. */
export interface Inside extends Times {
  readonly window: Window;
  readonly start: number;
  readonly stop: number;
}

function hasRowLimits({ first, last }: Reach): boolean {
  return first > 0 || last < Number.POSITIVE_INFINITY;
}

export function holds(outer: Reach, inner: Reach): boolean {
  return (
    outer.from <= inner.from && outer.until >= inner.until && outer.first <= inner.first && outer.last >= inner.last
  );
}

export function overlapOf(one: Reach, other: Reach): Reach {
  return {
    from: Math.max(one.from, other.from),
    until: Math.min(one.until, other.until),
    first: Math.max(one.first, other.first),
    last: Math.min(one.last, other.last),
  };
}

function meet(one: Reach, other: Reach): boolean {
  return one.from <= other.until && one.until >= other.from && one.first <= other.last && one.last >= other.first;
}

export class Windows {
  readonly all: readonly Window[];
  /** Whether pieces must know their rows. */
  readonly needsRows: boolean;
  /** Whether every row of every group is in one. */
  readonly areEverywhere: boolean;
  readonly #byTime: Index;
  readonly #byRow: Index;

  constructor(windows: readonly Window[]) {
    this.all = windows.filter(({ from, until, first, last }) => from <= until && first <= last);
    this.needsRows = this.all.some(hasRowLimits);
    this.areEverywhere = this.all.some((window) => window.group === undefined && holds(window, EVERYWHERE));
    const hasTimes = ({ from, until }: Window): boolean => Number.isFinite(from) && Number.isFinite(until);
    this.#byTime = new Index(this.all.filter(hasTimes), "from", "until");
    this.#byRow = new Index(
      this.all.filter((window) => !hasTimes(window)),
      "first",
      "last",
    );
  }

  /** Those that may have a row within the reach. Without a group, of any. */
  meeting(reach: Reach, group?: number): readonly Window[] {
    if (this.areEverywhere && this.all.length === 1) return this.all;
    const found: Window[] = [];
    this.#byTime.collect(reach, group, found);
    this.#byRow.collect(reach, group, found);
    return found;
  }

  /** The rows of each window. */
  eachIn(piece: Piece): Inside[] {
    const { time } = piece;
    const reach = { ...(this.needsRows ? rowsOf(piece) : EVERYWHERE), from: time[0], until: time[time.length - 1] };
    return this.meeting(reach, piece.group).flatMap((window) => insideOf(piece, window));
  }

  /** The rows of any window, each once and in order. */
  anyIn(piece: Piece): Inside[] {
    const joined: Inside[] = [];
    for (const inside of this.eachIn(piece).sort((a, b) => a.start - b.start || a.from - b.from)) {
      const before = joined.at(-1);
      if (before && (inside.start < before.stop || (inside.start === before.stop && inside.from <= before.until))) {
        const [stop, until] = [Math.max(before.stop, inside.stop), Math.max(before.until, inside.until)];
        joined[joined.length - 1] = { ...before, stop, until };
      } else {
        joined.push(inside);
      }
    }
    return joined;
  }
}

function rowsOf({ numbers, time }: Piece): Pick<Reach, "first" | "last"> {
  const [first, last] = typeof numbers === "number" ? [numbers, numbers + time.length - 1] : rangeOf(numbers);
  return { first, last };
}

function insideOf(piece: Piece, window: Window): Inside[] {
  const { time } = piece;
  const { from, until } = window;
  const start = lowerBound(time, from);
  const stop = firstWhere(start, time.length, (i) => time[i] > until);
  if (!hasRowLimits(window)) return start < stop ? [{ window, start, stop, from, until }] : [];
  const isListed = (i: number): boolean => rowAt(piece, i) >= window.first && rowAt(piece, i) <= window.last;
  const found: Inside[] = [];
  for (let first = start; first < stop; first++) {
    if (!isListed(first)) continue;
    let end = first + 1;
    while (end < stop && isListed(end)) end++;
    const [early, late] = [isListed(first - 1) ? from : time[first], isListed(end) ? until : time[end - 1]];
    found.push({ window, start: first, stop: end, from: early, until: late });
    first = end;
  }
  return found;
}

/** Windows by one of their two ranges. */
class Index {
  readonly #windows: readonly Window[];
  readonly #low: "from" | "first";
  readonly #high: "until" | "last";
  /** The greatest high end up to each. */
  readonly #furthest: Float64Array;

  constructor(windows: readonly Window[], low: "from" | "first", high: "until" | "last") {
    this.#windows = windows.toSorted((a, b) => a[low] - b[low] || 0);
    this.#low = low;
    this.#high = high;
    let furthest = Number.NEGATIVE_INFINITY;
    this.#furthest = Float64Array.from(this.#windows, (window) => {
      furthest = Math.max(furthest, window[high]);
      return furthest;
    });
  }

  collect(reach: Reach, group: number | undefined, found: Window[]): void {
    const windows = this.#windows;
    for (let w = lowerBound(this.#furthest, reach[this.#low]); w < windows.length; w++) {
      const window = windows[w];
      if (window[this.#low] > reach[this.#high]) break;
      if (meet(window, reach) && (window.group === undefined || group === undefined || window.group === group))
        found.push(window);
    }
  }
}
