import type { Workspace } from "@mrpyca/runtime";
import { type SearchKernel, searchRunner } from "@mrpyca/search/internal";
import { sweepCost } from "../cost-model.js";
import type { Kernel } from "../generated/kernel.js";
import type { Problem } from "../request.js";
import { describe } from "./describe.js";
import { BLOCK, type ChannelArrays, layOut } from "./layout.js";
import { type Span, spansWithin } from "./spans.js";

/** No squared distance ties with one that is less by this share of it and of a window's energy. */
export const WIDEST_TIE = 1e-10;

/** Some neighbouring diagonals of the matrix of pairs, within a rectangle. A diagonal is a column less its row. */
export interface Tile {
  readonly rows: Span;
  readonly columns: Span;
  readonly diagonal: number;
  readonly strips: number;
}

/** The windows of a problem, and each one's nearest so far. Distances are squared. */
export class Windows {
  readonly problem: Problem;
  readonly space: Workspace<Kernel>;
  readonly searchKernel: SearchKernel;
  readonly channels: readonly ChannelArrays[];
  /** Infinite for a window that takes no part. */
  readonly energies: Float64Array;
  /** Infinite where none is known yet; less than 0 for a window that takes no part. */
  readonly nearest: Float64Array;
  readonly neighbors: Int32Array;
  readonly sections: readonly Span[];
  /** The windows whose neighbours are wanted, and those that may be one. They are the same unless there are two series. */
  readonly own: Span;
  readonly others: Span;
  /** Less than 0 with two series. */
  readonly exclusion: number;
  /** What has been spent, in the units of the cost model. */
  work = 0;
  readonly #runs: readonly Span[];
  readonly #normals: readonly [Float64Array, Float64Array];

  constructor(space: Workspace<Kernel>, problem: Problem) {
    const layout = layOut(space, problem);
    const { sections, runs } = describe(space.kernel, layout, problem);
    const [{ rows }, second] = problem.parts;
    this.problem = problem;
    this.space = space;
    this.searchKernel = space.kernelOf(searchRunner);
    this.channels = layout.channels;
    this.energies = layout.energies;
    this.nearest = layout.nearest;
    this.neighbors = layout.neighbors;
    this.sections = sections;
    this.own = { first: 0, end: rows - problem.length + 1 };
    this.others = second ? { first: rows, end: layout.energies.length } : this.own;
    this.exclusion = second ? -1 : Math.min(problem.exclusion, rows);
    this.#runs = runs;
    this.#normals = [space.floats(3), space.floats(3)];
  }

  /** Offers each pair of a tile to both its windows. Those that are further apart than `limit` may be passed over. */
  sweep({ rows, columns, diagonal, strips }: Tile, limit: number = Number.POSITIVE_INFINITY): void {
    const finite = Math.min(limit, Number.MAX_VALUE / 2);
    const width = BLOCK * strips;
    for (const down of spansWithin(this.#runs, rows.first, rows.end)) {
      const first = Math.max(columns.first, down.first + diagonal);
      const end = Math.min(columns.end, down.end + diagonal + width - 1);
      for (const across of spansWithin(this.#runs, first, end)) {
        this.space.kernel.sweep(down.first, down.end, across.first, across.end, diagonal, strips, finite);
        this.work += sweepCost(this.problem, width, Math.min(down.end - down.first, across.end - across.first));
      }
    }
  }

  /** How much two squared distances from a window may differ, and still be a tie. */
  tieAt(window: number): number {
    return this.space.kernel.tieOf(window, this.nearest[window]);
  }

  /** Whether two windows that take part are equally near their nearest so far. That of the second is finite. */
  areTied(a: number, b: number): boolean {
    const apart = Math.abs(this.nearest[a] - this.nearest[b]);
    const widest = WIDEST_TIE * (this.energies[a] + this.energies[b] + this.nearest[b]);
    return apart <= widest && apart <= Math.max(this.tieAt(a), this.tieAt(b));
  }

  /** Worked out afresh from the rows, by the arithmetic of search. Not squared. */
  distance(window: number, other: number): number {
    const { length, normalize } = this.problem;
    const [a, b] = this.#normals;
    let squared = 0;
    for (const { values } of this.channels) {
      const left = values.subarray(window);
      const right = values.subarray(other);
      if (normalize) {
        this.searchKernel.findNormal(left, length, a);
        this.searchKernel.findNormal(right, length, b);
        squared += this.space.kernel.squaresApart(left, a[0], a[1], a[2], right, b[0], b[1], b[2]);
      } else {
        squared += this.space.kernel.squaresApart(left, 0, 0, 1, right, 0, 0, 1);
      }
    }
    return Math.sqrt(squared);
  }

  /** Drops what is known of a window's neighbour. */
  forget(window: number): void {
    this.nearest[window] = Number.POSITIVE_INFINITY;
    this.neighbors[window] = -1;
    this.space.kernel.summarise(window, window + 1);
  }

  /** These take no more part. */
  remove({ first, end }: Span): void {
    this.energies.fill(Number.POSITIVE_INFINITY, first, end);
    this.nearest.fill(Number.NEGATIVE_INFINITY, first, end);
    this.neighbors.fill(-1, first, end);
  }

  /** The windows within `spacing` of one, in its own part. */
  around(window: number, spacing: number): Span {
    let first = 0;
    for (const { rows } of this.problem.parts) {
      const end = first + rows - this.problem.length + 1;
      if (window < end) return { first: Math.max(first, window - spacing), end: Math.min(end, window + spacing + 1) };
      first += rows;
    }
    return { first: window, end: window };
  }
}
