// The batch calls of a cost, or of a part of one, that only knows the error of one segment at a time.
import type { FlatMemory } from "@mrpyca/runtime";
import { evenRows, pickRows } from "./flat-rows.js";
import type { BatchCost, Candidates, SegmentCost } from "./segment-cost.js";

type Landmarks = (memory: FlatMemory, count: number) => Uint32Array;

/** Where nothing is known of the cost's shape, every row is a landmark. The errors of `beneath` are added to the cost's. */
export function withBatchCalls(
  cost: SegmentCost,
  landmarks: Landmarks = (memory) => evenRows(memory, cost.rows - 1),
  beneath?: BatchCost,
): BatchCost {
  return {
    rows: cost.rows,
    candidatesIn(memory) {
      const source = beneath?.candidatesIn(memory);
      return {
        among: (rows) => pairwiseCandidates(cost, source?.among(rows) ?? costless(memory, rows)),
        landmarks: (count) => landmarks(memory, count),
      };
    },
  };
}

function costless(memory: FlatMemory, rows: Uint32Array): Candidates {
  return {
    memory,
    rows,
    band: (_first, widths, errors) =>
      errors.fill(
        0,
        0,
        widths.reduce((sum, width) => sum + width, 0),
      ),
    restrict: (positions, consume) => costless(memory, pickRows(memory, rows, positions, consume ? rows : undefined)),
    detours: () => memory.floats(rows.length).fill(0),
  };
}

function pairwiseCandidates(cost: SegmentCost, beneath: Candidates): Candidates {
  const { memory, rows } = beneath;
  return {
    memory,
    rows,
    band(first, widths, errors) {
      beneath.band(first, widths, errors);
      let written = 0;
      for (let e = 0; e < widths.length; e++) {
        const end = first + e;
        for (let start = end - widths[e]; start < end; start++) errors[written++] += cost.error(rows[start], rows[end]);
      }
    },
    restrict: (positions, consume) => pairwiseCandidates(cost, beneath.restrict(positions, consume)),
    detours(path) {
      const errors = beneath.detours(path);
      for (let k = 1; k < path.length - 1; k++) {
        const [before, vertex, after] = path.subarray(k - 1);
        for (let i = ((before + vertex) >>> 1) + 1; i <= (vertex + after) >>> 1; i++) {
          errors[i] += cost.error(rows[before], rows[i]) + cost.error(rows[i], rows[after]);
        }
      }
      return errors;
    },
  };
}
