import { LAST_LEVEL, type LevelStats, type Progress, type Step } from "./progress.js";
import type { Query } from "./query.js";

export interface Found {
  readonly series: number;
  readonly start: number;
  readonly distance: number;
}

/** Bounds are compared with a limit this much above the true one, so that rounding never loses a tie. */
const MARGIN = 1 + 1e-9;
/** The candidates are sorted again once their number has grown by this factor, so that sorting takes a fixed share. */
const GROWTH = 1.25;

/** The candidates compared so far that may be in the answer, and the distance beyond which none can be. */
export class Results {
  /** Squared. */
  limit: number;
  compared = 0;
  readonly #k: number;
  readonly #exclusion: number;
  #furthest: number;
  #found: Found[] = [];
  #tightened = 0;

  constructor({ k, radius }: Query, exclusion: number) {
    this.#k = k;
    this.#exclusion = exclusion;
    this.#furthest = radius;
    this.limit = radius * radius * MARGIN;
  }

  /** A candidate may be offered more than once. */
  offer(series: number, start: number, squared: number): void {
    const distance = Math.sqrt(squared);
    if (distance <= this.#furthest && distance < Number.POSITIVE_INFINITY) {
      this.#found.push({ series, start, distance });
    }
  }

  /**
   * Lowers the limit. A match hides at most one of k candidates that lie over twice the exclusion apart, and is no
   * further than the one it hides, so the k-th match is no further than the last of them.
   * Unless `now`, it waits until enough has been offered to pay for the sorting.
   */
  tighten(now = false): void {
    const found = this.#found;
    const worthSorting = found.length > this.#tightened * (now ? 1 : GROWTH);
    if (found.length < this.#k || !worthSorting) return;
    const apart = this.#select(2 * this.#exclusion);
    if (apart.length === this.#k) {
      this.#furthest = apart[this.#k - 1].distance;
      this.limit = this.#furthest * this.#furthest * MARGIN;
      found.length = found.findLastIndex(({ distance }) => distance <= this.#furthest) + 1;
    }
    this.#tightened = found.length;
  }

  matches(): Found[] {
    return this.#select(this.#exclusion);
  }

  /** Turns a search's steps into what its caller sees. */
  *report<Result>(steps: Iterable<Step>, shape: (found: Found) => Result): Generator<Progress<Result>, void> {
    let levels: LevelStats[] = [];
    for (const { least, ...level } of steps) {
      levels = [...levels, level];
      this.tighten(true);
      const matches = this.matches();
      const done = level.name === LAST_LEVEL;
      const lowerBound = Math.min(Math.sqrt(least), matches[0]?.distance ?? Number.POSITIVE_INFINITY);
      const upperBound = done ? (matches.at(-1)?.distance ?? this.#furthest) : this.#furthest;
      yield {
        matches: matches.map(shape),
        lowerBound: Math.min(lowerBound, upperBound),
        upperBound,
        levels,
        compared: this.compared,
        done,
      };
    }
  }

  /** Nearest first, passing over each start within `exclusion` of one already taken. */
  #select(exclusion: number): Found[] {
    this.#found.sort((a, b) => a.distance - b.distance || a.series - b.series || a.start - b.start);
    const taken: Found[] = [];
    // At most one taken start falls in each cell, and only the neighbouring cells can hide a candidate.
    const cells = new Map<number, Map<number, number>>();
    for (const candidate of this.#found) {
      const { series, start } = candidate;
      const own = cells.get(series) ?? new Map<number, number>();
      const cell = Math.floor(start / (exclusion + 1));
      const hides = (near: number): boolean => Math.abs((own.get(near) ?? Number.NaN) - start) <= exclusion;
      if (hides(cell) || hides(cell - 1) || hides(cell + 1)) continue;
      own.set(cell, start);
      cells.set(series, own);
      taken.push(candidate);
      if (taken.length === this.#k) break;
    }
    return taken;
  }
}
