/** Finds the chords that keep within the tolerances. */
export interface ChordScanner {
  /** Calls `reach` with each row up to `last` that a chord from `start` can end on, and that has no `parents` entry. */
  scan(start: number, last: number, parents: Int32Array, reach: (end: number) => void): void;
}

/** Starts come from this share of a layer, and crowd towards its front by this power. */
const SPREAD = 0.5;
const CURVE = 2;

/**
 * Breadth-first search over the chords that keep within the tolerances. Layer k holds the rows that k segments reach;
 * at most `mostStarts` of them, mostly the furthest, go on to start a segment.
 */
export function shortestPath(scanner: ChordScanner, pins: Uint32Array, mostStarts: number): Uint32Array {
  const parents = new Int32Array(pins[pins.length - 1] + 1).fill(-1);
  const queue = new Uint32Array(parents.length);
  let reached = 0;
  let start = 0;
  const reach = (end: number): void => {
    parents[end] = start;
    queue[reached++] = end;
  };

  for (let pin = 1; pin < pins.length; pin++) {
    const last = pins[pin];
    let starts: ArrayLike<number> = [pins[pin - 1]];
    while (parents[last] < 0) {
      reached = 0;
      for (let i = starts.length - 1; i >= 0 && parents[last] < 0; i--) {
        start = starts[i];
        scanner.scan(start, last, parents, reach);
      }
      if (parents[last] < 0) starts = chooseStarts(queue.subarray(0, reached).sort(), mostStarts);
    }
  }
  return traceBack(parents);
}

function traceBack(parents: Int32Array): Uint32Array {
  const path = [parents.length - 1];
  for (let row = path[0]; row > 0; row = parents[row]) path.push(parents[row]);
  return Uint32Array.from(path.reverse());
}

/** The furthest rows reach furthest as a rule, but neighbours fail alike, so the spacing grows towards the back. */
function chooseStarts(layer: Uint32Array, most: number): Uint32Array {
  if (layer.length <= most) return layer.slice();
  const spread = (layer.length - most) * SPREAD;
  return new Uint32Array(most).map((_, i) => {
    const rank = most - 1 - i;
    return layer[layer.length - 1 - rank - Math.floor(spread * (rank / most) ** CURVE)];
  });
}
