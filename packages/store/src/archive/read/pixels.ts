// The buckets of one line, gathered into columns of pixels.

import { longestUsualGap, rangeOf } from "@mrpyca/series/internal";
import type { Buckets } from "./buckets.js";
import type { Times } from "./selection.js";

/** A step is a blur if it is over this share of the values in view, or on a log scale of the value itself. */
const BLURRED_SHARE = 1 / 32;
/** A step under this share of the values is only that of a channel that does not vary. */
const NEGLIGIBLE_SHARE = 2 ** -30;
/** A bucket that spans more columns than this is wide. */
const WIDE_PIXELS = 3;
/** Entries with no more than this many columns between them are one line. */
const JOINED_PIXELS = 1.5;

interface Entry {
  earliest: number;
  latest: number;
  low: number;
  high: number;
  /** Of its values. */
  count: number;
  /** It has a wide bucket, and so may have no rows between its ends. */
  isHollow: boolean;
}

/** For each entry of a line: its times and its values, and whether it is hollow and is joined to the one before, as 1 or 0. */
export type Entries = Record<"start" | "end" | "min" | "max", Float64Array> & Record<"hollow" | "joined", Uint8Array>;

export interface WideBucket extends Times {
  /** The rows that it has at most. */
  readonly bucketRows: number;
}

export class Pixels {
  readonly #view: Times;
  readonly #width: number;
  readonly #perTime: number;
  readonly #columns = new Map<number, Entry>();
  /** Kept apart, so that finer buckets can take their place. */
  #wide: (Entry & WideBucket)[] = [];
  #narrowBuckets = 0;
  /** Those of a level wait until it is known whether they are too blurred for this view. */
  #waiting: { readonly run: Buckets; readonly extremes: Extremes }[] = [];

  constructor(view: Times, width: number) {
    this.#view = view;
    this.#width = width;
    this.#perTime = view.latest > view.earliest ? width / (view.latest - view.earliest) : 0;
  }

  /** Rows are exact, so they are added at once. */
  offer(run: Buckets): void {
    if (run.step === 0) this.add(run, this.#view);
    else this.#waiting.push({ run, extremes: extremesWithin(run, this.#view) });
  }

  /** Takes the most blurred of the runs that wait, if any is blurred. */
  takeBlurred(isLog: boolean): Buckets | undefined {
    const added = [...this.#columns.values(), ...this.#wide].flatMap(({ low, high }) => [low, high]);
    const [low, high] = rangeOf(Float64Array.from([...added, ...this.#waiting.flatMap(({ extremes }) => extremes)]));
    const blurred = this.#waiting.filter(({ run, extremes }) => isBlurred(run.step, extremes, high - low, isLog));
    const [worst] = blurred.sort((a, b) => b.run.step - a.run.step);
    this.#waiting = this.#waiting.filter((each) => each !== worst);
    return worst?.run;
  }

  addWaiting(): void {
    for (const { run } of this.#waiting.splice(0)) this.add(run, this.#view);
  }

  /** Those that have a value, and meet both the view and `within`. */
  add({ earliest, latest, lows, highs, counts, bucketRows }: Buckets, within: Times): void {
    const from = Math.max(this.#view.earliest, within.earliest);
    const until = Math.min(this.#view.latest, within.latest);
    for (let s = 0; s < lows.length; s++) {
      if (Number.isNaN(lows[s]) || latest[s] < from || earliest[s] > until) continue;
      const isHollow = (latest[s] - earliest[s]) * this.#perTime > WIDE_PIXELS;
      const count = counts?.[s] ?? 1;
      const entry = { earliest: earliest[s], latest: latest[s], low: lows[s], high: highs[s], count, isHollow };
      if (isHollow) this.#wide.push({ ...entry, bucketRows });
      else this.#join(entry);
      this.#narrowBuckets += Number(!isHollow);
    }
  }

  /** Most of its buckets are wide, as where its group has far fewer rows than the others. */
  get isSparse(): boolean {
    return this.#wide.length > this.#narrowBuckets;
  }

  get wide(): readonly WideBucket[] {
    return this.#wide;
  }

  dropWide(within: Times): void {
    this.#wide = this.#wide.filter((entry) => !isInside(entry, within));
  }

  /** A wide bucket that is left counts in the column where it starts. `maxGap` is the longest pause that is no outage, if one is stated. */
  entries(perRough: number, maxGap: number | undefined): Entries {
    for (const entry of this.#wide.splice(0)) this.#join(entry);
    const entries = [...this.#columns.values()].sort((a, b) => a.earliest - b.earliest);
    const gap = maxGap ?? usualGapOf(entries);
    const isJoined = (entry: Entry, before: Entry | undefined): boolean => {
      const pause = entry.earliest - (before?.latest ?? Number.NaN);
      return pause * this.#perTime <= JOINED_PIXELS || pause <= gap;
    };
    return {
      hollow: Uint8Array.from(entries, ({ isHollow }) => Number(isHollow)),
      joined: Uint8Array.from(entries, (entry, e) => Number(isJoined(entry, entries[e - 1]))),
      start: Float64Array.from(entries, ({ earliest }) => earliest * perRough),
      end: Float64Array.from(entries, ({ latest }) => latest * perRough),
      min: Float64Array.from(entries, ({ low }) => low),
      max: Float64Array.from(entries, ({ high }) => high),
    };
  }

  #join(entry: Entry): void {
    const pixel = Math.max(
      0,
      Math.min(this.#width - 1, Math.floor((entry.earliest - this.#view.earliest) * this.#perTime)),
    );
    const column = this.#columns.get(pixel);
    if (!column) {
      this.#columns.set(pixel, entry);
      return;
    }
    column.earliest = Math.min(column.earliest, entry.earliest);
    column.latest = Math.max(column.latest, entry.latest);
    column.low = Math.min(column.low, entry.low);
    column.high = Math.max(column.high, entry.high);
    column.count += entry.count;
    column.isHollow ||= entry.isHollow;
  }
}

/** Where most entries are single values, the steps between them tell what is an outage. Otherwise every pause that shows is one. */
function usualGapOf(entries: readonly Entry[]): number {
  const steps = entries.flatMap(({ count, earliest }, e) =>
    count === 1 && entries[e - 1]?.count === 1 ? earliest - entries[e - 1].earliest : [],
  );
  return 2 * steps.length >= entries.length && steps.length > 0 ? longestUsualGap(Float64Array.from(steps)) : 0;
}

function isInside({ earliest, latest }: Times, outer: Times): boolean {
  return earliest >= outer.earliest && latest <= outer.latest;
}

type Extremes = [low: number, high: number];

/** Of those that meet the view. NaN if none has a value. */
function extremesWithin({ earliest, latest, lows, highs }: Buckets, view: Times): Extremes {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let s = 0; s < lows.length; s++) {
    if (latest[s] < view.earliest || earliest[s] > view.latest) continue;
    if (lows[s] < low) low = lows[s];
    if (highs[s] > high) high = highs[s];
  }
  return low <= high ? [low, high] : [Number.NaN, Number.NaN];
}

/**
 * A level's least and greatest values are rounded outward, to a step that suits their whole block. Beside a huge value, or far down a
 * log scale, that step blurs what a view has to show. `span` is from the least to the greatest value of its whole line in the view.
 */
function isBlurred(step: number, [low, high]: Extremes, span: number, isLog: boolean): boolean {
  const varies = high > low && step > NEGLIGIBLE_SHARE * Math.max(-low, high);
  return varies && step > BLURRED_SHARE * (isLog ? low : span);
}
