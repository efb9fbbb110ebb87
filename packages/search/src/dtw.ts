// Dynamic time warping within a Sakoe-Chiba band. All channels share one warping path.
import type { Workspace } from "@mrpyca/runtime";
import { type Kernel, runner } from "./generated/kernel.js";
import { PAIR, type WarpedChannel, type WarpedQuery } from "./warped-query.js";

export interface Comparison<Candidate> {
  rowsOf(candidate: Candidate, channel: number): Float64Array;
  /** Squared. It may fall as candidates are offered. */
  limit(): number;
  /** Gets each candidate that is within the limit. */
  offer(candidate: Candidate, squared: number): void;
}

/** The kernel writes an envelope as the two lanes' least values for each row, and then their greatest. */
const EDGES = 2 * PAIR;

/** Compares many candidates with a query, in pairs: first through LB_Keogh and LB_Improved, and those left through DTW. */
export function compareWarped<Candidate>(
  query: WarpedQuery,
  candidates: Iterable<Candidate>,
  comparison: Comparison<Candidate>,
): void {
  runner.run(8 * workspaceFloats(query), (space) => {
    const warper = new PairWarper(space, query, comparison);
    const passed: Candidate[] = [];
    for (const pair of inPairs(candidates)) {
      passed.push(...warper.withinBounds(pair));
      if (passed.length >= PAIR) warper.warp(passed.splice(0, PAIR));
    }
    if (passed.length > 0) warper.warp(passed);
  });
}

/** The last may be alone. */
function* inPairs<Item>(items: Iterable<Item>): Iterable<Item[]> {
  let pair: Item[] = [];
  for (const item of items) {
    pair.push(item);
    if (pair.length < PAIR) continue;
    yield pair;
    pair = [];
  }
  if (pair.length > 0) yield pair;
}

/** What {@link PairWarper} takes. Each channel's three arrays may be padded by one. */
function workspaceFloats(query: WarpedQuery): number {
  const { rows, columns, channels } = query;
  const perChannel = columns + 1 + 2 * (rows + 1) + PAIR * rows;
  return channels.length * perChannel + PAIR * (2 * rows + 2) + scratchFloats(query);
}

/** Enough for the envelopes of a pair, and for a row of the warping table. */
function scratchFloats({ rows, behind, ahead }: WarpedQuery): number {
  return EDGES * (rows + behind + ahead);
}

/** A query in the kernel's memory, with room for a pair of candidates. */
class PairWarper<Candidate> {
  readonly #kernel: Kernel;
  readonly #query: WarpedQuery;
  readonly #comparison: Comparison<Candidate>;
  /** The query's values and the pair's, channel after channel. */
  readonly #own: Float64Array;
  readonly #theirs: Float64Array;
  readonly #channels: (WarpedChannel & { theirs: Float64Array })[];
  readonly #slots: Float64Array;
  /** For each row, LB_Keogh of the rows from there on. */
  readonly #rest: Float64Array;
  readonly #scratch: Float64Array;
  readonly #totals: Float64Array;

  constructor(space: Workspace<Kernel>, query: WarpedQuery, comparison: Comparison<Candidate>) {
    const { rows, columns, channels } = query;
    this.#kernel = space.kernel;
    this.#query = query;
    this.#comparison = comparison;
    this.#own = space.floats(channels.length * columns);
    this.#theirs = space.floats(PAIR * channels.length * rows);
    this.#channels = channels.map((channel, c) => {
      const values = this.#own.subarray(c * columns);
      const lower = space.floats(rows);
      const upper = space.floats(rows);
      values.set(channel.values);
      lower.set(channel.lower);
      upper.set(channel.upper);
      return { values, lower, upper, theirs: this.#theirs.subarray(PAIR * c * rows) };
    });
    this.#slots = space.floats(PAIR * rows);
    this.#rest = space.floats(PAIR * (rows + 1));
    this.#scratch = space.floats(scratchFloats(query));
    this.#totals = space.floats(PAIR);
  }

  /** Those of the pair that neither bound dismisses. */
  withinBounds(pair: readonly Candidate[]): Candidate[] {
    const { rows, columns, ahead } = this.#query;
    const limit = this.#comparison.limit();
    const totals = this.#totals;
    this.#load(pair);
    totals[0] = this.#rest[0];
    totals[1] = this.#rest[1];
    if (!(totals[0] <= limit || totals[1] <= limit)) return [];
    // LB_Improved is for equal lengths.
    for (const { values, lower, upper, theirs } of rows === columns ? this.#channels : []) {
      this.#kernel.improve(theirs, values, lower, upper, rows, ahead, this.#scratch, totals);
    }
    return pair.filter((_, lane) => totals[lane] <= limit);
  }

  /** Offers those of the pair whose distance is within the limit. */
  warp(pair: readonly Candidate[]): void {
    const { rows, columns, behind, ahead, channels } = this.#query;
    const limit = this.#comparison.limit();
    const totals = this.#totals;
    this.#load(pair);
    this.#kernel.warp(
      this.#theirs,
      this.#own,
      rows,
      columns,
      channels.length,
      behind,
      ahead,
      this.#rest,
      limit,
      this.#scratch,
      totals,
    );
    pair.forEach((candidate, lane) => {
      if (totals[lane] <= limit) this.#comparison.offer(candidate, totals[lane]);
    });
  }

  /** A candidate that is alone takes both lanes. */
  #load(pair: readonly Candidate[]): void {
    const { rows, normalize } = this.#query;
    const { rowsOf } = this.#comparison;
    this.#rest.fill(0);
    this.#channels.forEach(({ lower, upper, theirs }, c) => {
      this.#slots.set(rowsOf(pair[0], c));
      this.#slots.set(rowsOf(pair[pair.length - 1], c), rows);
      this.#kernel.pairUp(this.#slots, rows, !normalize, theirs);
      this.#kernel.keogh(theirs, lower, upper, rows, this.#rest);
    });
  }
}
