// The highest peaks of a view. They tell how far it goes in the ordinary run of things.
import { FIELD, offsetOf, type Windows } from "./blocks.js";

export interface Peak {
  readonly value: number;
  readonly row: number;
}

const MOST_PEAKS = 40;
/** Peaks that are nearer than this many windows, this many rows, or this share of all rows, are one. */
const APART = { windows: 2, rows: 16, share: 1 / 300 };
/** So are high peaks that follow each other within this share of the rows, as those of a burst of noise do. */
const CHAINED_SHARE = 1 / 100;
/** In a stream, an excursion is cut once it has lasted this share of all rows and this many windows. So a lasting change becomes usual. */
const LONGEST = { share: 1 / 16, windows: 8, rows: 64 };

/** A peak is the top of an excursion above the median. So a fault gives one peak, however long it lasts. */
export class Peaks {
  /** Highest first. */
  highest: Peak[] = [];
  excursions = 0;
  /** Of all that it is learned from. */
  rows = 0;
  readonly #length: number;
  #top = Number.NEGATIVE_INFINITY;
  #topRow = 0;
  /** The last peak, which a higher one nearby may yet replace. */
  #last = Number.NEGATIVE_INFINITY;
  #lastRow = Number.NEGATIVE_INFINITY;
  /** The count of excursions when a row was noted, and that row. */
  #noted = { excursions: -1, row: 0 };

  constructor(length: number) {
    this.#length = length;
  }

  add(windows: Windows, values: Float64Array, median: number): void {
    let top = this.#top;
    let topWindow = -1;
    for (let i = 0; i < windows.count; i++) {
      const value = values[i];
      if (value > median) {
        if (value <= top) continue;
        top = value;
        topWindow = i;
      } else if (top > Number.NEGATIVE_INFINITY && value <= median) {
        this.#close(top, topWindow < 0 ? this.#topRow : rowOf(windows, topWindow));
        top = Number.NEGATIVE_INFINITY;
        topWindow = -1;
      }
    }
    if (topWindow >= 0) this.#topRow = rowOf(windows, topWindow);
    this.#top = top;
  }

  /** A peak must be higher than this to be kept. */
  lowest(median: number): number {
    return this.highest[MOST_PEAKS - 1]?.value ?? median;
  }

  /** Highest first, with one for each chain of peaks that follow each other closely. */
  separate(): Peak[] {
    const reach = CHAINED_SHARE * this.rows;
    const tops: Peak[] = [];
    let before = Number.NEGATIVE_INFINITY;
    for (const peak of this.highest.toSorted((a, b) => a.row - b.row)) {
      if (peak.row - before > reach) tops.push(peak);
      else if (peak.value > tops[tops.length - 1].value) tops[tops.length - 1] = peak;
      before = peak.row;
    }
    return tops.sort((a, b) => b.value - a.value);
  }

  /** At the end of the rows. */
  finish(): void {
    this.#cut();
    this.#keepLast();
  }

  /** Now and then in a stream, of which `row` rows have come. Peaks before `oldest` are forgotten. */
  age(row: number, oldest: number): void {
    if (this.#noted.excursions !== this.excursions) this.#noted = { excursions: this.excursions, row };
    const longest = Math.max(LONGEST.share * (row - Math.max(0, oldest)), LONGEST.windows * this.#length, LONGEST.rows);
    if (row - this.#noted.row > longest) this.#cut();
    if (row - this.#lastRow > longest) this.#keepLast();
    if (oldest > 0) this.highest = this.highest.filter((peak) => peak.row >= oldest);
  }

  #cut(): void {
    if (this.#top > Number.NEGATIVE_INFINITY) this.#close(this.#top, this.#topRow);
    this.#top = Number.NEGATIVE_INFINITY;
  }

  #close(value: number, row: number): void {
    this.excursions++;
    if (row - this.#lastRow >= Math.max(APART.windows * this.#length, APART.rows, APART.share * this.rows))
      this.#keepLast();
    if (value <= this.#last) return;
    this.#last = value;
    this.#lastRow = row;
  }

  #keepLast(): void {
    const { highest } = this;
    const value = this.#last;
    this.#last = Number.NEGATIVE_INFINITY;
    if (value <= (highest.length === MOST_PEAKS ? highest[MOST_PEAKS - 1].value : Number.NEGATIVE_INFINITY)) return;
    highest.splice(highest.findLastIndex((peak) => peak.value >= value) + 1, 0, { value, row: this.#lastRow });
    if (highest.length > MOST_PEAKS) highest.pop();
  }
}

function rowOf(windows: Windows, window: number): number {
  return windows.blocks.figures[offsetOf(windows, window) + FIELD.firstRow];
}
