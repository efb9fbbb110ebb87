// What threads tell one another. Each has all the windows, and they claim tiles from one counter.
import type { Problem } from "../request.js";
import type { Windows } from "../windows/windows.js";

/** Each window's nearest so far. */
export interface Known {
  readonly nearest: Float64Array;
  readonly neighbors: Int32Array;
}

export interface Share extends Known {
  readonly problem: Problem;
  readonly limit: number;
  /** In shared memory: the number of the next tile, and how many further threads have begun to claim tiles. */
  readonly next: Int32Array;
  readonly started: Int32Array;
}

export function knownOf({ nearest, neighbors }: Windows): Known {
  return { nearest: nearest.slice(), neighbors: neighbors.slice() };
}

export function claimFrom(next: Int32Array): () => number {
  return () => Atomics.add(next, 0, 1);
}

/** Adds what another thread knows, of the windows that take no more part too. */
export function learn(windows: Windows, { nearest, neighbors }: Known): void {
  const { kernel } = windows.space;
  for (let window = 0; window < nearest.length; window++) {
    if (neighbors[window] >= 0) kernel.offer(window, neighbors[window], nearest[window]);
    else if (nearest[window] < 0) windows.remove({ first: window, end: window + 1 });
  }
  kernel.summarise(0, nearest.length);
}
