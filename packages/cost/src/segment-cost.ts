import { OptionError } from "@mrpyca/series";
import { allRows, pick, show } from "@mrpyca/series/internal";
import { collectAlternatives } from "./alternatives.js";

/** What a solver minimises, summed over segments. Implement this to simplify under an error of your own. */
export interface SegmentCost {
  readonly rows: number;
  /** The squared error of replacing rows `start` to `end` by one segment: finite, and 0 or more. */
  error(start: number, end: number): number;
}

/** A cost with the batch calls that solvers use in their hot loops. */
export interface BatchCost extends SegmentCost {
  /** The cost of segments between these rows only. */
  among(rows: Uint32Array): Candidates;
  /** About `count` rows, the first and last among them, that outline the series; or every row. */
  landmarks(count: number): Uint32Array;
}

/** Rows that may become vertices. They are addressed by position in `rows`; errors are still over the whole series. */
export interface Candidates {
  readonly rows: Uint32Array;
  /**
   * For each end from `first` on, one per entry of `widths`, writes to `errors` the errors of the segments that
   * reach it from that many candidates before it, earliest start first.
   */
  band(first: number, widths: Uint32Array, errors: Float64Array): void;
  /** Some of the candidates. With `consume` they take over the memory of these, which may not be used again. */
  restrict(positions: Uint32Array, consume?: boolean): Candidates;
  /**
   * Promising rows, candidates or not, for the inner vertices of `path`, in increasing order. Each vertex ranges over
   * `reach` (at most 1/2) of the segment on either side. The range is cut into `cells`, and each offers its best row.
   */
  alternatives(path: Uint32Array, cells: number, reach: number): Uint32Array;
}

/** Rows that a cost without batch calls tries in each cell. */
const TRIES_PER_CELL = 4;

/** Batch calls for any cost, one segment at a time. Nothing is known of its shape, so every row is a landmark. */
export function withBatchCalls(cost: SegmentCost): BatchCost {
  return { ...cost, among: (rows) => pairwiseCandidates(cost, rows), landmarks: () => allRows(cost.rows) };
}

function pairwiseCandidates(cost: SegmentCost, rows: Uint32Array): Candidates {
  return {
    rows,
    band(first, widths, errors) {
      for (let e = 0, written = 0; e < widths.length; e++) {
        const end = first + e;
        for (let start = end - widths[e]; start < end; start++) errors[written++] = cost.error(rows[start], rows[end]);
      }
    },
    restrict: (positions) => pairwiseCandidates(cost, pick(rows, positions)),
    alternatives(path, cells, reach) {
      return collectAlternatives(pick(rows, path), cells, reach, (move, _vertex, found, count) => {
        const length = (move.to + 1 - move.from) / move.cells;
        for (let cell = 0; cell < move.cells; cell++) {
          let least = Number.POSITIVE_INFINITY;
          const stop = move.from + Math.floor((cell + 1) * length);
          for (let row = move.from + Math.floor(cell * length); row < stop; row += Math.ceil(length / TRIES_PER_CELL)) {
            const error = cost.error(move.start, row) + cost.error(row, move.end);
            if (error < least) [least, found[count + cell]] = [error, row];
          }
        }
      });
    },
  };
}

/** A user's cost, with every answer checked: one NaN would otherwise corrupt the search in silence. */
export function guardCost(cost: SegmentCost, rows: number): SegmentCost {
  if (typeof cost?.error !== "function") {
    throw new OptionError(`cost must be "synchronous", "perpendicular" or { rows, error }, but is ${show(cost)}.`);
  }
  if (cost.rows !== rows) throw new OptionError(`cost.rows is ${show(cost.rows)}, but the series has ${rows} rows.`);
  return {
    rows,
    error(start, end) {
      const error = cost.error(start, end);
      if (Number.isFinite(error) && error >= 0) return error;
      throw new OptionError(`cost.error(${start}, ${end}) must be a finite number, 0 or more, but is ${show(error)}.`);
    },
  };
}
