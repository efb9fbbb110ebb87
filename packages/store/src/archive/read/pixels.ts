// The stretches of one line, gathered into columns of pixels.
import type { Times } from "./selection.js";
import type { Stretches } from "./stretches.js";

/** A stretch that spans more columns than this is wide. */
const WIDE_PIXELS = 3;

interface Entry {
  earliest: number;
  latest: number;
  low: number;
  high: number;
}

export interface WideStretch extends Times {
  /** The rows that it has at most. */
  readonly stretch: number;
}

export class Pixels {
  readonly #first: number;
  readonly #last: number;
  readonly #width: number;
  readonly #perTime: number;
  readonly #columns = new Map<number, Entry>();
  /** Kept apart, so that finer stretches can take their place. */
  #wide: (Entry & WideStretch)[] = [];

  constructor(first: number, last: number, width: number) {
    this.#first = first;
    this.#last = last;
    this.#width = width;
    this.#perTime = last > first ? width / (last - first) : 0;
  }

  /** Those that have a value, and meet both the view and `within`. */
  add({ earliest, latest, lows, highs, stretch }: Stretches, within: Times): void {
    const from = Math.max(this.#first, within.earliest);
    const until = Math.min(this.#last, within.latest);
    for (let s = 0; s < lows.length; s++) {
      if (Number.isNaN(lows[s]) || latest[s] < from || earliest[s] > until) continue;
      const entry = { earliest: earliest[s], latest: latest[s], low: lows[s], high: highs[s] };
      if ((latest[s] - earliest[s]) * this.#perTime > WIDE_PIXELS) this.#wide.push({ ...entry, stretch });
      else this.#join(entry);
    }
  }

  wide(within?: Times): WideStretch[] {
    return within ? this.#wide.filter((entry) => isInside(entry, within)) : this.#wide;
  }

  dropWide(within: Times): void {
    this.#wide = this.#wide.filter((entry) => !isInside(entry, within));
  }

  /** A wide stretch that is left counts in the column where it starts. */
  entries(perRough: number): Record<"start" | "end" | "min" | "max", Float64Array> {
    for (const entry of this.#wide.splice(0)) this.#join(entry);
    const entries = [...this.#columns.values()].sort((a, b) => a.earliest - b.earliest);
    return {
      start: Float64Array.from(entries, ({ earliest }) => earliest * perRough),
      end: Float64Array.from(entries, ({ latest }) => latest * perRough),
      min: Float64Array.from(entries, ({ low }) => low),
      max: Float64Array.from(entries, ({ high }) => high),
    };
  }

  #join(entry: Entry): void {
    const pixel = Math.max(0, Math.min(this.#width - 1, Math.floor((entry.earliest - this.#first) * this.#perTime)));
    const column = this.#columns.get(pixel);
    if (!column) {
      this.#columns.set(pixel, entry);
      return;
    }
    column.earliest = Math.min(column.earliest, entry.earliest);
    column.latest = Math.max(column.latest, entry.latest);
    column.low = Math.min(column.low, entry.low);
    column.high = Math.max(column.high, entry.high);
  }
}

function isInside({ earliest, latest }: Times, outer: Times): boolean {
  return earliest >= outer.earliest && latest <= outer.latest;
}
