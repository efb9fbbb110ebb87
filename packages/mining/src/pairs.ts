// What a search has found in one group, and where that lies in the series.
import { MinHeap } from "@mrpyca/runtime";
import type { Subject } from "./request.js";
import { BLOCK } from "./windows/layout.js";
import type { Windows } from "./windows/windows.js";

/** A window and its neighbour. */
export type Pair = readonly [window: number, neighbor: number];

/** A window's first row in the series that it came from. */
export function sourceRowOf({ problem, groups }: Subject, window: number): number {
  let part = 0;
  let row = window;
  while (row >= problem.parts[part].rows) {
    row -= problem.parts[part].rows;
    part++;
  }
  return groups[part].sourceRows[row];
}

/** Of each block, the window of the least key, in the order of those keys. A key that is not finite does not count. */
export function* leadersOf({ own }: Windows, keyOf: (window: number) => number): Generator<number, void> {
  const heap = new MinHeap();
  for (let first = 0; first < own.end; first += BLOCK) {
    const end = Math.min(own.end, first + BLOCK);
    let leader = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let window = first; window < end; window++) {
      const key = keyOf(window);
      if (key < least && key > Number.NEGATIVE_INFINITY) {
        least = key;
        leader = window;
      }
    }
    if (leader >= 0) heap.push(leader, least);
  }
  while (heap.size > 0) yield heap.pop();
}
