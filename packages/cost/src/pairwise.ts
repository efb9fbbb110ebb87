// The batch calls of a cost that only knows the error of one segment at a time.
import type { FlatMemory } from "@mrpyca/runtime";
import { evenRows, pickRows } from "./flat-rows.js";
import type { BatchCost, Candidates, SegmentCost } from "./segment-cost.js";

type Landmarks = (memory: FlatMemory, count: number) => Uint32Array;

/** Where nothing is known of the cost's shape, every row is a landmark. */
export function withBatchCalls(
  cost: SegmentCost,
  landmarks: Landmarks = (memory) => evenRows(memory, cost.rows - 1),
): BatchCost {
  return {
    ...cost,
    candidatesIn: (memory) => ({
      among: (rows) => pairwiseCandidates(cost, memory, rows),
      landmarks: (count) => landmarks(memory, count),
    }),
  };
}

function pairwiseCandidates(cost: SegmentCost, memory: FlatMemory, rows: Uint32Array): Candidates {
  return {
    memory,
    rows,
    band(first, widths, errors) {
      let written = 0;
      for (let e = 0; e < widths.length; e++) {
        const end = first + e;
        for (let start = end - widths[e]; start < end; start++) errors[written++] = cost.error(rows[start], rows[end]);
      }
    },
    restrict: (positions, consume) =>
      pairwiseCandidates(cost, memory, pickRows(memory, rows, positions, consume ? rows : undefined)),
    detours(path) {
      const errors = memory.floats(rows.length);
      for (let k = 1; k < path.length - 1; k++) {
        const [before, vertex, after] = path.subarray(k - 1);
        for (let i = ((before + vertex) >>> 1) + 1; i <= (vertex + after) >>> 1; i++) {
          errors[i] = cost.error(rows[before], rows[i]) + cost.error(rows[i], rows[after]);
        }
      }
      return errors;
    },
  };
}
