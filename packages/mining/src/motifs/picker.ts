import { passCost } from "../cost-model.js";
import { leadersOf, type Pair } from "../pairs.js";
import type { Ranking } from "../request.js";
import { Scanner } from "../scanner.js";
import type { Windows } from "../windows/windows.js";

/**
 * Takes motifs from the windows' neighbours so far. The windows around a motif then take no more part. One whose neighbour
 * was among those is stale: its distance is only a bound from below, until it is looked for again.
 */
export class Picker {
  readonly taken: Pair[] = [];
  readonly #windows: Windows;
  readonly #ranking: Ranking;
  readonly #scanner: Scanner;

  constructor(windows: Windows, ranking: Ranking) {
    this.#windows = windows;
    this.#ranking = ranking;
    this.#scanner = new Scanner(windows);
  }

  get wanted(): number {
    return this.#ranking.k - this.taken.length;
  }

  /** The earliest of the windows that are nearest to their neighbours; -1 if none has one. */
  next(): number {
    const windows = this.#windows;
    const { nearest, own } = windows;
    let least = Number.POSITIVE_INFINITY;
    let leader = -1;
    for (let window = 0; window < own.end; window++) {
      if (nearest[window] >= least || nearest[window] < 0) continue;
      least = nearest[window];
      leader = window;
    }
    if (leader < 0) return -1;
    let first = 0;
    while (nearest[first] < 0 || !windows.areTied(first, leader)) first++;
    windows.work += passCost(own.end);
    return first;
  }

  /** Takes a window and its neighbour, which must be the next motif unless the window is stale. That is mended instead. */
  takeOrMend(window: number): void {
    const windows = this.#windows;
    if (this.#isStale(window)) {
      windows.forget(window);
      this.#scanner.scanAll(window);
      return;
    }
    const pair = this.#pairOf(window);
    this.taken.push(pair);
    for (const start of pair) windows.remove(windows.around(start, this.#ranking.spacing));
  }

  forgetStale(): void {
    for (let window = 0; window < this.#windows.own.end; window++) {
      if (this.#isStale(window)) this.#windows.forget(window);
    }
  }

  /** The next motifs as they look so far, up to `count`, and the squared distance of the last. */
  likely(count: number, radius: number): { pairs: Pair[]; furthest: number } {
    const { nearest } = this.#windows;
    const isApart = new Uint8Array(nearest.length).fill(1);
    const keyOf = (window: number): number =>
      nearest[window] > radius || this.#isStale(window) ? Number.NaN : nearest[window];
    const pairs: Pair[] = [];
    let furthest = 0;
    for (const window of leadersOf(this.#windows, keyOf)) {
      if (pairs.length >= count) break;
      const pair = this.#pairOf(window);
      if (!pair.every((start) => isApart[start] === 1)) continue;
      pairs.push(pair);
      furthest = nearest[window];
      for (const start of pair) {
        const { first, end } = this.#windows.around(start, this.#ranking.spacing);
        isApart.fill(0, first, end);
      }
    }
    return { pairs, furthest };
  }

  #isStale(window: number): boolean {
    const { neighbors, nearest } = this.#windows;
    return neighbors[window] >= 0 && nearest[neighbors[window]] < 0;
  }

  #pairOf(window: number): Pair {
    const neighbor = this.#windows.neighbors[window];
    return window < neighbor ? [window, neighbor] : [neighbor, window];
  }
}
