import {
  type BatchCost,
  type CandidateSource,
  type Candidates,
  copyRows,
  evenRows,
  withFlatMemory,
} from "@mrpyca/cost/internal";
import type { FlatMemory } from "@mrpyca/runtime";

/** A cost and the rows that every path must take, in one flat memory. */
export interface FlatSearch extends CandidateSource {
  readonly memory: FlatMemory;
  readonly rows: number;
  readonly pins: Uint32Array;
}

/** `work` is bound by the rules of `withFlatMemory`. */
export function searchFlat<Result>(cost: BatchCost, pins: Uint32Array, work: (search: FlatSearch) => Result): Result {
  return withFlatMemory(
    (memory) => work({ ...cost.candidatesIn(memory), memory, rows: cost.rows, pins: copyRows(memory, pins) }),
    cost.rows,
  );
}

export function everyRow({ memory, rows, among }: FlatSearch): Candidates {
  return among(evenRows(memory, rows - 1));
}
