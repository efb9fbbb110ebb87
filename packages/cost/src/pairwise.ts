// The batch calls of a cost that only knows the error of one segment at a time.
import { allRows, pick } from "@mrpyca/series/internal";
import { collectAlternatives, type Move } from "./alternatives.js";
import type { BatchCost, Candidates, SegmentCost } from "./segment-cost.js";

/** Rows tried in each cell. Each try takes two calls of the cost. */
const TRIES_PER_CELL = 4;

/** Nothing is known of the cost's shape, so every row is a landmark. */
export function withBatchCalls(cost: SegmentCost): BatchCost {
  return { ...cost, among: (rows) => pairwiseCandidates(cost, rows), landmarks: () => allRows(cost.rows) };
}

function pairwiseCandidates(cost: SegmentCost, rows: Uint32Array): Candidates {
  return {
    rows,
    band(first, widths, errors) {
      let written = 0;
      for (let e = 0; e < widths.length; e++) {
        const end = first + e;
        for (let start = end - widths[e]; start < end; start++) errors[written++] = cost.error(rows[start], rows[end]);
      }
    },
    restrict: (positions) => pairwiseCandidates(cost, pick(rows, positions)),
    alternatives(path, cells, reach) {
      return collectAlternatives(pick(rows, path), cells, reach, (move, _vertex, found, count) => {
        for (let cell = 0; cell < move.cells; cell++) found[count + cell] = bestInCell(cost, move, cell);
      });
    },
  };
}

function bestInCell(cost: SegmentCost, { start, end, from, to, cells }: Move, cell: number): number {
  const cellRows = (to + 1 - from) / cells;
  const first = from + Math.floor(cell * cellRows);
  const stop = from + Math.floor((cell + 1) * cellRows);
  const step = Math.ceil(cellRows / TRIES_PER_CELL);
  let best = first;
  let least = Number.POSITIVE_INFINITY;
  for (let row = first; row < stop; row += step) {
    const error = cost.error(start, row) + cost.error(row, end);
    if (error < least) {
      least = error;
      best = row;
    }
  }
  return best;
}
