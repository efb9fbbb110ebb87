// The highest peaks of a view. They tell how far it goes in the ordinary run of things.
import { FIELD, offsetOf, type Windows } from "./blocks.js";

export interface Peak {
  readonly value: number;
  readonly row: number;
  /** Where its excursion began. A long one has several peaks. */
  readonly since: number;
}

const MOST_PEAKS = 40;
/** Peaks that are nearer than this many windows, this many rows, or this share of all rows, are one. */
const APART = { windows: 2, rows: 16, share: 1 / 300 };
/** High peaks that follow each other within this share of the rows are a chain, as those of a burst of noise are. */
const CHAINED_SHARE = 1 / 100;
/** An excursion has a peak for each such share of the rows. A season then has many, and is usual. */
const SECTION_SHARE = 1 / 32;
/** In a stream, an excursion is cut once it has lasted this share of all rows and this many windows. So a lasting change becomes usual. */
const LONGEST = { share: 1 / 16, windows: 8, rows: 64 };
/** After this many excursions, their rate is known. */
const COUNTED_EXCURSIONS = 256;

const NONE = Number.NEGATIVE_INFINITY;

/** A peak is the top of an excursion above the median. So the many windows of one fault count once. */
export class Peaks {
  /** In order of their rows. */
  #highest: Peak[] = [];
  /** The least of their values, once there is no room for more. */
  #lowest = NONE;
  /** Only windows above this can be among them. It is as of the last `settle`, and so is the median. */
  floor: number = Number.NaN;
  #median = Number.NaN;
  #least = Number.NaN;
  /** Of all that it is learned from. */
  #rows = 0;
  readonly #length: number;
  #windows = 0;
  readonly #counted = { windows: 0, excursions: 0, isAbove: false };
  /** The excursion under way, if it has passed the floor, and the row at which it did. */
  #top = NONE;
  #topRow = 0;
  #openedAt = 0;
  #sectionEnd = 0;
  /** The last peak, which a higher one nearby may yet replace. */
  #last = NONE;
  #lastRow = NONE;
  #lastSince = 0;

  constructor(length: number) {
    this.#length = length;
  }

  /** How many there have been, high or low. */
  get excursions(): number {
    return (this.#counted.excursions * this.#windows) / Math.max(1, this.#counted.windows);
  }

  /** No peak under `least` is of interest. It is the median or more. */
  settle(median: number, least: number, rows: number): void {
    this.#median = median;
    this.#least = least;
    this.#rows = rows;
    this.raiseFloor();
  }

  raiseFloor(): void {
    this.floor = Math.max(this.#least, this.#lowest);
  }

  /** `greatest` is that of the values. */
  add(windows: Windows, values: Float64Array, greatest: number): void {
    const { count } = windows;
    this.#count(values, count);
    if (this.#top === NONE && !(greatest > this.floor)) return;
    for (let i = 0; i < count; i++) {
      if (this.#top === NONE) {
        i = firstAbove(values, i, count, this.floor);
        if (i === count) return;
        this.#openedAt = rowOf(windows, i);
        this.#sectionEnd = this.#openedAt + this.#sectionRows;
      }
      if (values[i] <= this.#median) this.#close();
      else this.#extend(values[i], rowOf(windows, i));
    }
  }

  /** Highest first. */
  all(): Peak[] {
    return sortedByHeight([...this.#highest]);
  }

  /** The same with one for each chain: the peaks of one excursion, or of several that follow each other closely. */
  ofChains(): Peak[] {
    const reach = CHAINED_SHARE * this.#rows;
    const tops: Peak[] = [];
    let before = NONE;
    for (const peak of this.#highest) {
      if (peak.since - before > reach) tops.push(peak);
      else if (peak.value > tops[tops.length - 1].value) tops[tops.length - 1] = peak;
      before = peak.row;
    }
    return sortedByHeight(tops);
  }

  /** At the end of the rows. */
  finish(): void {
    this.#close();
    this.#keepLast();
  }

  /** Now and then in a stream, of which `row` rows have come. Peaks before `oldest` are forgotten. */
  age(row: number, oldest: number): void {
    const longest = Math.max(LONGEST.share * this.#rows, LONGEST.windows * this.#length, LONGEST.rows);
    if (row - this.#openedAt > longest) this.#close();
    if (row - this.#lastRow > longest) this.#keepLast();
    if (!(this.#highest[0]?.row < oldest)) return;
    this.#highest = this.#highest.filter((peak) => peak.row >= oldest);
    this.#lowest = NONE;
  }

  #count(values: Float64Array, count: number): void {
    const counted = this.#counted;
    this.#windows += count;
    for (let i = 0; i < count && counted.excursions < COUNTED_EXCURSIONS; i++) {
      const isAbove = values[i] > this.#median;
      if (isAbove && !counted.isAbove) counted.excursions++;
      counted.isAbove = isAbove;
      counted.windows++;
    }
  }

  get #sectionRows(): number {
    return Math.max(SECTION_SHARE * this.#rows, APART.windows * this.#length, APART.rows);
  }

  #extend(value: number, row: number): void {
    if (row >= this.#sectionEnd && !Number.isNaN(value)) {
      this.#close();
      this.#sectionEnd = row + this.#sectionRows;
    }
    if (!(value > this.#top)) return;
    this.#top = value;
    this.#topRow = row;
  }

  #close(): void {
    const [value, row] = [this.#top, this.#topRow];
    if (value === NONE) return;
    this.#top = NONE;
    if (row - this.#lastRow >= Math.max(APART.windows * this.#length, APART.rows, APART.share * this.#rows))
      this.#keepLast();
    if (value <= this.#last) return;
    this.#last = value;
    this.#lastRow = row;
    this.#lastSince = this.#openedAt;
  }

  #keepLast(): void {
    const highest = this.#highest;
    const value = this.#last;
    this.#last = NONE;
    if (value <= this.#lowest) return;
    if (highest.length === MOST_PEAKS)
      highest.splice(
        highest.findIndex((peak) => peak.value === this.#lowest),
        1,
      );
    highest.push({ value, row: this.#lastRow, since: this.#lastSince });
    if (highest.length === MOST_PEAKS)
      this.#lowest = highest.reduce((least, peak) => Math.min(least, peak.value), value);
  }
}

/** By insertion, in place. A stream does this for every track, and the built-in sort takes five times as long on so few. */
function sortedByHeight(peaks: Peak[]): Peak[] {
  for (let i = 1; i < peaks.length; i++) {
    const peak = peaks[i];
    let at = i;
    for (; at > 0 && peaks[at - 1].value < peak.value; at--) peaks[at] = peaks[at - 1];
    peaks[at] = peak;
  }
  return peaks;
}

function rowOf(windows: Windows, window: number): number {
  return windows.blocks.figures[offsetOf(windows, window) + FIELD.firstRow];
}

function firstAbove(values: Float64Array, from: number, end: number, floor: number): number {
  let i = from;
  while (i < end && !(values[i] > floor)) i++;
  return i;
}
