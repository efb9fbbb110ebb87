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

  /** The earliest of the windows that are nearest to their neighbours; -1 if none is within the squared distance `radius`. */
  next(radius: number): number {
    const windows = this.#windows;
    const { nearest, own } = windows;
    let least = Number.POSITIVE_INFINITY;
    let leader = -1;
    for (let window = 0; window < own.end; window++) {
      if (nearest[window] >= least || nearest[window] < 0) continue;
      least = nearest[window];
      leader = window;
    }
    windows.work += passCost(own.end);
    if (leader < 0 || least - windows.tieAt(leader) > radius) return -1;
    let first = 0;
    while (nearest[first] < 0 || !windows.areTied(first, leader)) first++;
    return first;
  }

  /**
   * Takes the pairs at distance 0 that nothing can come before. The windows before `settled` have met all their copies.
   * Flat sections are full of such pairs, and dear to finish.
   */
  takeCopies(settled: number): void {
    const windows = this.#windows;
    while (this.wanted > 0) {
      const window = this.next(0);
      if (window < 0) return;
      if (windows.nearest.subarray(settled, window).some((squared) => squared >= 0)) return;
      this.#lookAgain(window);
      if (!this.isCopy(window)) return;
      this.takeOrMend(window);
    }
  }

  isCopy(window: number): boolean {
    return this.#windows.neighbors[window] >= 0 && this.#windows.nearest[window] <= this.#windows.tieAt(window);
  }

  /** Takes a window and its neighbour, which must be the next motif unless the window is stale. That is mended instead. */
  takeOrMend(window: number): void {
    const windows = this.#windows;
    if (this.#isStale(window)) {
      this.#lookAgain(window);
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

  #lookAgain(window: number): void {
    this.#windows.forget(window);
    this.#scanner.scanAll(window);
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
