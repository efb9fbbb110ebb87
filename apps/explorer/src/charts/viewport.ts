import type { Span } from "./scene.js";

/** The view never narrows below this many average rows, nor below this share of its places, which doubles can still divide. */
const LEAST_ROWS = 4;
const LEAST_SHARE = 2 ** -46;
/** A view this near to the whole is the whole. */
const NEARLY_ALL = 0.999;

/** The stretch of the horizontal axis that is shown. */
export class Viewport {
  view: Span;
  readonly #extent: Span;
  readonly #narrowest: number;
  readonly #onChange: () => void;

  /** It starts with `first`, or with all. */
  constructor(extent: Span, rows: number, first: Span | undefined, onChange: () => void) {
    const [from, to] = extent;
    this.#extent = extent;
    this.#onChange = onChange;
    this.#narrowest = Math.max(
      (to - from) * Math.min(1, LEAST_ROWS / rows),
      LEAST_SHARE * Math.max(Math.abs(from), Math.abs(to)),
    );
    this.view = first ? this.#fitted(...first) : extent;
  }

  get zoomed(): boolean {
    return this.view !== this.#extent;
  }

  show(from: number, to: number): void {
    this.view = this.#fitted(from, to);
    this.#onChange();
  }

  showAll(): void {
    this.show(...this.#extent);
  }

  /** Moves its middle by `shift` times its width, and makes it `factor` times as wide. */
  move(shift: number, factor: number): void {
    const width = this.view[1] - this.view[0];
    const middle = this.view[0] + width * (0.5 + shift);
    this.show(middle - (width * factor) / 2, middle + (width * factor) / 2);
  }

  /** The place at this share of its width. */
  placeAt(share: number): number {
    return this.view[0] + share * (this.view[1] - this.view[0]);
  }

  #fitted(from: number, to: number): Span {
    const [first, last] = this.#extent;
    const width = Math.max(this.#narrowest, Math.abs(to - from));
    if (width >= (last - first) * NEARLY_ALL) return this.#extent;
    const isInside = from >= first && to <= last && to - from === width;
    if (isInside) return [from, to];
    const start = Math.max(first, Math.min(last - width, (from + to - width) / 2));
    return [start, start + width];
  }
}

/** With as much again on either side. */
export function around([from, to]: Span): Span {
  return [2 * from - to, 2 * to - from];
}
