// Sets of rows in flat memory, on compiled loops. @mrpyca/series has the same for ordinary arrays.
import type { FlatMemory } from "@mrpyca/runtime";
import { runner } from "./generated/kernel.js";

/** Memory that is never touched costs next to nothing, so this is generous: it holds a thousand segments of a few channels. */
const USUAL_BYTES = 2 ** 25 - 2 ** 12;
/** But reserving that much sets off a full garbage collection, which takes a quarter of a short series' time. */
const BYTES_PER_ROW = 640;

/** For work on so many rows. It may be started over with more memory, so it must have no side effects. Its arrays must not outlive the call. */
export function withFlatMemory<Result>(
  work: (memory: FlatMemory) => Result,
  rows: number = Number.POSITIVE_INFINITY,
): Result {
  return runner.runGrowing(Math.min(USUAL_BYTES, BYTES_PER_ROW * rows), work);
}

export function copyRows(memory: FlatMemory, rows: ArrayLike<number>): Uint32Array {
  const copy = memory.integers(rows.length);
  copy.set(rows);
  return copy;
}

/** The edges of `blocks` even blocks from 0 to `last`. By default, every number. */
export function evenRows(memory: FlatMemory, last: number, blocks: number = last): Uint32Array {
  const rows = memory.integers(blocks + 1);
  memory.kernelOf(runner).spread(last, blocks, rows);
  return rows;
}

/** The rows in either of two increasing lists, which must end with the same row. */
export function uniteRows(memory: FlatMemory, left: Uint32Array, right: Uint32Array): Uint32Array {
  const rows = memory.integers(left.length + right.length);
  return rows.subarray(0, memory.kernelOf(runner).unite(left, right, left[left.length - 1], rows));
}

/** `rows[p]` for each p of `positions`. */
export function pickRows(
  memory: FlatMemory,
  rows: Uint32Array,
  positions: Uint32Array,
  into: Uint32Array = memory.integers(positions.length),
): Uint32Array {
  memory.kernelOf(runner).pick(rows, positions, positions.length, into);
  return into.subarray(0, positions.length);
}

/** Where each row of `subset` stands in `rows`. */
export function locateRows(memory: FlatMemory, rows: Uint32Array, subset: Uint32Array): Uint32Array {
  const positions = memory.integers(subset.length);
  memory.kernelOf(runner).locate(rows, subset, subset.length, positions);
  return positions;
}
