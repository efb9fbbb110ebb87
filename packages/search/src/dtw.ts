// Dynamic time warping within a Sakoe-Chiba band. All channels share one warping path.
import { searchKernel } from "./kernel/runner.js";
import { pairUp, widen } from "./kernel/warping.js";

/** The least and greatest value within the band of each row. */
export interface Envelope {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Comparison<Candidate> {
  rowsOf(candidate: Candidate, channel: number): Float64Array;
  /** Squared. It may fall as candidates are offered. */
  limit(): number;
  /** Gets each candidate that is within the limit. */
  offer(candidate: Candidate, squared: number): void;
}

/** Compares many candidates with one query, behind LB_Keogh and LB_Improved. */
export class Warper {
  readonly band: number;
  readonly envelopes: readonly Envelope[];
  readonly #query: readonly Float64Array[];
  readonly #normalize: boolean;

  constructor(given: readonly Float64Array[], window: number, normalize: boolean) {
    const rows = given[0].length;
    const band = Math.min(rows - 1, Math.ceil(window * rows));
    this.band = band;
    this.#normalize = normalize;
    // By the kernel's own arithmetic, so that a copy of the query is at distance 0 exactly.
    this.#query = given.map((values) => {
      const [twice, pairs] = [new Float64Array(2 * rows), new Float64Array(2 * rows)];
      twice.set(values);
      pairUp(twice, rows, !normalize, pairs);
      return values.map((_, row) => pairs[2 * row]);
    });
    this.envelopes = this.#query.map((values) => {
      const edges = new Float64Array(2 * (rows + 2 * band)).map(
        (_, i) => values[Math.max(0, Math.min(rows - 1, (i >> 1) - band))],
      );
      widen(edges, rows, band);
      return { lower: values.map((_, row) => edges[2 * row]), upper: values.map((_, row) => edges[2 * row + 1]) };
    });
  }

  /** Candidates go two at a time, one in each vector lane: first through the bounds, and then those left through DTW. */
  compare<Candidate>(candidates: Iterable<Candidate>, { rowsOf, limit, offer }: Comparison<Candidate>): void {
    const { band } = this;
    const rows = this.#query[0].length;
    const width = this.#query.length;
    searchKernel.run(8 * (rows + 2) * (5 * width + 20), (space) => {
      const { kernel } = space;
      const [query, pairs] = [space.floats(width * rows), space.floats(2 * width * rows)];
      const channels = this.#query.map((values, c) => {
        const [lower, upper] = [space.floats(rows), space.floats(rows)];
        query.set(values, c * rows);
        lower.set(this.envelopes[c].lower);
        upper.set(this.envelopes[c].upper);
        return { lower, upper, own: query.subarray(c * rows), theirs: pairs.subarray(2 * c * rows) };
      });
      const [slots, rest, edges, totals] = [2 * rows, 2 * rows + 2, 4 * (rows + 2 * band), 2].map((length) =>
        space.floats(length),
      );

      const load = (pair: readonly Candidate[]): void => {
        rest.fill(0);
        channels.forEach(({ lower, upper, theirs }, c) => {
          slots.set(rowsOf(pair[0], c));
          slots.set(rowsOf(pair[pair.length - 1], c), rows);
          kernel.pairUp(slots, rows, !this.#normalize, theirs);
          kernel.keogh(theirs, lower, upper, rows, rest);
        });
      };
      const passing = (pair: readonly Candidate[]): Candidate[] => {
        load(pair);
        if (!(rest[0] <= limit() || rest[1] <= limit())) return [];
        totals.set(rest.subarray(0, 2));
        for (const { lower, upper, own, theirs } of channels)
          kernel.improve(theirs, own, lower, upper, rows, band, edges, totals);
        return pair.filter((_, lane) => totals[lane] <= limit());
      };
      const finish = (pair: readonly Candidate[]): void => {
        const most = limit();
        load(pair);
        kernel.warp(pairs, query, rows, width, band, rest, most, edges, totals);
        pair.forEach((candidate, lane) => {
          if (totals[lane] <= most) offer(candidate, totals[lane]);
        });
      };

      const unbounded: Candidate[] = [];
      const bounded: Candidate[] = [];
      for (const candidate of candidates) {
        if (unbounded.push(candidate) < 2) continue;
        if (bounded.push(...passing(unbounded.splice(0))) >= 2) finish(bounded.splice(0, 2));
      }
      if (unbounded.length > 0) bounded.push(...passing(unbounded));
      if (bounded.length > 0) finish(bounded);
    });
  }
}

/** How far a value lies outside a range. x + |x| is 0 for a negative x, so there is no branch to guess. */
export function outsideOf(value: number, lower: number, upper: number): number {
  const over = value - upper;
  const under = lower - value;
  return 0.5 * (over + Math.abs(over) + (under + Math.abs(under)));
}
