import { allRows, lowerBound } from "@mrpyca/series/internal";
import type { Entry } from "../entry.js";
import type { Collector } from "../results.js";
import type { StretchedQuery } from "./stretched-query.js";

/** The whole series that a search has not ruled out, group after group, each with a bound on its squared distance. */
export class Candidates {
  bounds: Float64Array;
  /** Each candidate's place among the members of its group. */
  #places: Uint32Array;
  /** The candidates of group g are those from `edges[g]` up to `edges[g + 1]`. */
  #edges = [0];
  readonly #queries: readonly StretchedQuery[];
  readonly #entries: readonly Entry[];
  readonly #results: Collector;
  /** Positions in the index. */
  readonly #compared = new Set<number>();

  /** `queries` has one for each group. */
  constructor(queries: readonly StretchedQuery[], entries: readonly Entry[], results: Collector) {
    this.#queries = queries;
    this.#entries = entries;
    this.#results = results;
    const edges = this.#edges;
    queries.forEach(({ group }, g) => {
      edges.push(edges[g] + group.members.length);
    });
    this.#places = new Uint32Array(edges[queries.length]);
    queries.forEach(({ group }, g) => {
      this.#places.set(allRows(group.members.length), edges[g]);
    });
    this.bounds = new Float64Array(this.#places.length);
  }

  get count(): number {
    return this.#places.length;
  }

  /** Replaces the bounds by those of a level's outlines. */
  boundAt(level: number): void {
    this.#queries.forEach((query, g) => {
      const first = this.#edges[g];
      const stop = this.#edges[g + 1];
      query.bound(level, this.#places.subarray(first, stop), this.bounds.subarray(first, stop));
    });
  }

  /** Drops those whose bound is past the limit, and returns the least bound of the rest. */
  dismiss(): number {
    const { limit } = this.#results;
    const { bounds } = this;
    const places = this.#places;
    const edges = [0];
    let left = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let g = 0; g < this.#queries.length; g++) {
      const stop = this.#edges[g + 1];
      for (let i = this.#edges[g]; i < stop; i++) {
        if (!(bounds[i] <= limit)) continue;
        least = Math.min(least, bounds[i]);
        places[left] = places[i];
        bounds[left] = bounds[i];
        left++;
      }
      edges.push(left);
    }
    this.#edges = edges;
    this.#places = places.subarray(0, left);
    this.bounds = bounds.subarray(0, left);
    return least;
  }

  /** Compares some in full. The group of the first goes first, and within a group they keep their order. */
  compare(chosen: Iterable<number>): void {
    const byQuery = new Map<StretchedQuery, number[]>();
    for (const i of chosen) {
      const query = this.#queries[lowerBound(this.#edges, i + 1) - 1];
      const own = byQuery.get(query) ?? [];
      own.push(i);
      byQuery.set(query, own);
    }
    for (const [query, own] of byQuery) {
      query.compare(this.#stillOpen(query.group.members, own), this.#entries, this.#results);
    }
    this.#results.tighten(true);
  }

  /** Each is checked only as its turn comes, since the limit falls on the way. */
  *#stillOpen(members: readonly number[], chosen: readonly number[]): Iterable<number> {
    for (const i of chosen) {
      const position = members[this.#places[i]];
      if (this.bounds[i] > this.#results.limit || this.#compared.has(position)) continue;
      this.#compared.add(position);
      this.#results.count(1);
      yield position;
    }
  }
}
