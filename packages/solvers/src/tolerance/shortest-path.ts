import { withFlatMemory } from "@mrpyca/cost/internal";
import type { FlatMemory } from "@mrpyca/runtime";

/** What a scanner works with. */
export interface PathSearch {
  readonly memory: FlatMemory;
  /** For each row, 0 until it is reached, and then the row after the start of the chord to it. */
  readonly parents: Uint32Array;
  /** Takes a chord from the row that is being scanned from. */
  reach(end: number): void;
}

/** Finds the chords that keep within the tolerances. */
export interface ChordScanner {
  /** Reaches each new row up to `last` that a chord from `start` can end on. It may pass over those before `firstEnd`. */
  scan(start: number, firstEnd: number, last: number): void;
}

/** Starts come from this share of a layer, and crowd towards its front. */
const SPREAD = 0.9;
/** Rows in this first share of the way to the front would hardly be chosen as starts. */
const PASSED_OVER = 0.6;

/**
 * Breadth-first search over the chords that keep within the tolerances. Layer k holds the rows that k segments reach;
 * at most `mostStarts` of them, mostly the furthest, go on to start a segment.
 */
export function shortestPath(
  scannerFor: (search: PathSearch) => ChordScanner,
  pins: Uint32Array,
  mostStarts: number,
): Uint32Array {
  return withFlatMemory((memory) => {
    const parents = findParents(memory, scannerFor, pins, mostStarts);
    const path = [parents.length - 1];
    for (let row = path[0]; row > 0; row = parents[row] - 1) path.push(parents[row] - 1);
    return Uint32Array.from(path.reverse());
  });
}

function findParents(
  memory: FlatMemory,
  scannerFor: (search: PathSearch) => ChordScanner,
  pins: Uint32Array,
  mostStarts: number,
): Uint32Array {
  const rows = pins[pins.length - 1] + 1;
  const parents = memory.integers(rows).fill(0);
  const layer = memory.integers(rows);
  const isNew = memory.bytes(rows).fill(0);
  const passedOver = mostStarts < rows ? PASSED_OVER : 0;
  let start = 0;
  let furthest = 0;
  const reach = (end: number): void => {
    parents[end] = start + 1;
    isNew[end] = 1;
    if (end > furthest) furthest = end;
  };
  const scanner = scannerFor({ memory, parents, reach });

  for (const last of pins.subarray(1)) {
    let starts = [furthest];
    while (furthest < last) {
      for (let i = 0; i < starts.length && furthest < last; i++) {
        start = starts[i];
        scanner.scan(start, start + Math.floor(passedOver * (furthest - start)), last);
      }
      starts = chooseStarts(layer, takeNewRows(isNew, furthest, start, layer), mostStarts);
    }
  }
  return parents;
}

/** Lists and counts the new rows from `furthest` back to the one after `start`, which are then new no longer. */
function takeNewRows(isNew: Uint8Array, furthest: number, start: number, layer: Uint32Array): number {
  let count = 0;
  for (let row = furthest; row > start; row--) {
    layer[count] = row;
    count += isNew[row];
    isNew[row] = 0;
  }
  return count;
}

/**
 * From a layer of `count` rows, furthest first. The furthest reach furthest as a rule, but neighbours fail alike, so the
 * spacing grows towards the back.
 */
function chooseStarts(layer: Uint32Array, count: number, most: number): number[] {
  const spread = (Math.max(0, count - most) * SPREAD) / (most * most);
  const starts: number[] = [];
  for (let rank = 0; rank < Math.min(count, most); rank++) {
    starts.push(layer[rank + Math.floor(spread * rank * rank)]);
  }
  return starts;
}
