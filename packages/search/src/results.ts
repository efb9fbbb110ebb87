import { LAST_LEVEL, type LevelStats, type Progress, type Step } from "./progress.js";
import type { Query } from "./query.js";

export interface Found {
  readonly series: number;
  readonly start: number;
  readonly rows: number;
  readonly distance: number;
}

/** Where a search puts what it finds. */
export interface Collector {
  /** Squared. No candidate that is further can be in the answer. */
  readonly limit: number;
  /** A candidate may be offered more than once. */
  offer(series: number, start: number, squared: number): void;
  /** Lowers the limit. Unless `now`, it waits until enough has been offered to pay for the sorting. */
  tighten(now?: boolean): void;
  /** Counts candidates that are compared in full. */
  count(compared: number): void;
}

/** How the candidates of one part of a search count in the whole. */
export interface Part {
  readonly rows: number;
  /** Of squared distances. */
  readonly weight: number;
  /** For each of the part's series: that of the whole, and the row of it at which the part's starts. */
  readonly origins?: readonly { readonly series: number; readonly first: number }[];
}

/** Bounds are compared with a limit this much above the true one, so that rounding never loses a tie. */
const MARGIN = 1 + 1e-9;
/** The candidates are sorted again once their number has grown by this factor, so that sorting takes a fixed share. */
const GROWTH = 1.25;

/** The candidates compared so far that may be in the answer, and the distance beyond which none can be. */
export class Results implements Collector {
  /** Squared. */
  limit: number;
  compared = 0;
  readonly #k: number;
  readonly #rows: number;
  readonly #exclusion: number;
  #furthest: number;
  #found: Found[] = [];
  #tightened = 0;

  constructor({ k, radius, rows }: Query, exclusion: number) {
    this.#k = k;
    this.#rows = rows;
    this.#exclusion = exclusion;
    this.#furthest = radius;
    this.limit = radius * radius * MARGIN;
  }

  /** No final match is further than this. */
  get furthest(): number {
    return this.#furthest;
  }

  offer(series: number, start: number, squared: number, rows: number = this.#rows): void {
    const distance = Math.sqrt(squared);
    if (distance <= this.#furthest && distance < Number.POSITIVE_INFINITY) {
      this.#found.push({ series, start, rows, distance });
    }
  }

  count(compared: number): void {
    this.compared += compared;
  }

  /** For a search whose candidates have another length, or are pieces of this one's series. */
  collectorOf({ rows, weight, origins }: Part): Collector {
    const whole = this;
    return {
      get limit(): number {
        return whole.limit / weight;
      },
      offer(series, start, squared) {
        const origin = origins?.[series] ?? { series, first: 0 };
        whole.offer(origin.series, origin.first + start, squared * weight, rows);
      },
      tighten: (now) => whole.tighten(now),
      count: (compared) => whole.count(compared),
    };
  }

  /** Where k matches are known to be within `distance`, here or in series that are searched elsewhere. */
  lowerTo(distance: number): void {
    if (!(distance < this.#furthest)) return;
    this.#furthest = distance;
    this.limit = distance * distance * MARGIN;
    this.#found = this.#found.filter((found) => found.distance <= distance);
    this.#tightened = Math.min(this.#tightened, this.#found.length);
  }

  /** Forgets the candidates of some series. The limit stays, though they may have lowered it. */
  withdraw(isWithdrawn: (series: number) => boolean): void {
    this.#found = this.#found.filter(({ series }) => !isWithdrawn(series));
    this.#tightened = 0;
  }

  /**
   * A match hides at most one of k candidates that lie over twice the exclusion apart, and is no
   * further than the one it hides, so the k-th match is no further than the last of them.
   */
  tighten(now = false): void {
    const found = this.#found;
    const worthSorting = found.length > this.#tightened * (now ? 1 : GROWTH);
    if (found.length < this.#k || !worthSorting) return;
    const apart = this.#select(2 * this.#exclusion);
    if (apart.length === this.#k) this.lowerTo(apart[this.#k - 1].distance);
    this.#tightened = this.#found.length;
  }

  matches(): Found[] {
    return this.#select(this.#exclusion);
  }

  /** Turns a search's steps into what its caller sees. */
  *report<Result>(steps: Iterable<Step>, shape: (found: Found) => Result): Generator<Progress<Result>, void> {
    let levels: LevelStats[] = [];
    for (const { least, isInterim, ...level } of steps) {
      if (!isInterim) levels = [...levels, level];
      const { matches, ...progress } = this.progress(levels, least, level.name === LAST_LEVEL);
      yield { matches: matches.map(shape), ...progress };
    }
  }

  /** `least` is the least squared bound of the candidates that are left. */
  progress(levels: readonly LevelStats[], least: number, done: boolean): Progress<Found> {
    this.tighten(true);
    const matches = this.matches();
    const upperBound = done ? (matches.at(-1)?.distance ?? this.#furthest) : this.#furthest;
    const lowerBound = Math.min(Math.sqrt(least), matches[0]?.distance ?? Number.POSITIVE_INFINITY, upperBound);
    return { matches, lowerBound, upperBound, levels, compared: this.compared, done };
  }

  /** Nearest first, passing over each start within `exclusion` of one already taken. */
  #select(exclusion: number): Found[] {
    this.#found.sort((a, b) => a.distance - b.distance || a.series - b.series || a.start - b.start || a.rows - b.rows);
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
