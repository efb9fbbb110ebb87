import { MinHeap } from "@mrpyca/runtime";
import { BLOCK } from "../windows/layout.js";
import type { Span } from "../windows/spans.js";
import type { Windows } from "../windows/windows.js";

/** The windows that may yet be an anomaly, by how far their nearest so far is. That only ever falls. */
export class Suspects {
  readonly #nearest: Float64Array;
  readonly #windows: Windows;
  readonly #isCleared: Uint8Array;
  /** Each block, under the negative of a distance that none of its suspects is beyond. */
  readonly #blocks = new MinHeap();

  constructor(windows: Windows) {
    this.#windows = windows;
    this.#nearest = windows.nearest;
    this.#isCleared = new Uint8Array(windows.own.end);
    for (let block = 0; BLOCK * block < windows.own.end; block++) this.#blocks.push(block, Number.NEGATIVE_INFINITY);
  }

  has(window: number): boolean {
    return this.#isCleared[window] === 0 && this.#nearest[window] >= 0;
  }

  clear({ first, end }: Span): void {
    this.#isCleared.fill(1, first, end);
  }

  /** The one that is furthest from its nearest so far; -1 if none is left. */
  furthest(): number {
    const blocks = this.#blocks;
    while (blocks.size > 0) {
      const bound = -blocks.least;
      const block = blocks.pop();
      const window = this.#furthestIn(block);
      if (window < 0) continue;
      blocks.push(block, -this.#nearest[window]);
      if (this.#nearest[window] >= bound) return window;
    }
    return -1;
  }

  /** The earliest that may be as far as this one, which is the furthest. */
  firstTiedWith(furthest: number): number {
    let window = 0;
    while (!this.has(window) || !this.#windows.areTied(window, furthest)) window++;
    return window;
  }

  #furthestIn(block: number): number {
    const nearest = this.#nearest;
    let furthest = -1;
    for (let window = BLOCK * block; window < BLOCK * (block + 1); window++) {
      if (this.has(window) && (furthest < 0 || nearest[window] > nearest[furthest])) furthest = window;
    }
    return furthest;
  }
}
