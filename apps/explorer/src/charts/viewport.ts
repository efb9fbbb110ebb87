import { type Clock, roundedTo } from "./clock.js";
import type { Span } from "./scene.js";

/** The view never narrows below this share of its places, which doubles can still divide. */
const LEAST_SHARE = 2 ** -44;
/** Nor below this many rows, where the axis counts them. */
const LEAST_ROWS = 4;
/** A view this near to the whole is the whole. */
const NEARLY_ALL = 0.999;
/** The ends of a span that a gesture gives are rounded by less than this share of it: half a pixel. */
const GRAIN = 5e-4;
/** A turn of the wheel, or the like, goes on with the one before if it comes this soon. */
const GESTURE_MS = 600;
/** A short result is shown with this many rows on either side. */
const LEAST_ROWS_BESIDE = 20;

/** The stretch of the horizontal axis that is shown. */
export class Viewport {
  view: Span;
  readonly #extent: Span;
  readonly #narrowest: number;
  readonly #onChange: (isStep: boolean) => void;
  /** The view before its rounding, which would otherwise add up during a gesture. */
  #exact: Span;
  #glidedAt = Number.NEGATIVE_INFINITY;

  /** `onChange` is told of the user's moves, and whether each is a new one or goes on with the last. */
  constructor({ extent, timing }: Clock, onChange: (isStep: boolean) => void) {
    const [from, to] = extent;
    this.#extent = extent;
    this.#onChange = onChange;
    this.#narrowest = Math.max(
      timing.isTimed ? (to - from) * LEAST_SHARE : LEAST_ROWS,
      LEAST_SHARE * Math.max(Math.abs(from), Math.abs(to)),
    );
    this.view = extent;
    this.#exact = extent;
  }

  get zoomed(): boolean {
    return this.view !== this.#extent;
  }

  /** Exactly, and without telling of it. Default: all. */
  set(span: Span = this.#extent): void {
    this.view = this.#fitted(span);
    this.#exact = this.view;
    this.#glidedAt = Number.NEGATIVE_INFINITY;
  }

  /** With `isGliding`, it is one of the many small moves of a gesture. */
  show(span: Span = this.#extent, isGliding = false): void {
    const [before, now] = [this.view, performance.now()];
    const goesOn = isGliding && now - this.#glidedAt < GESTURE_MS;
    this.#exact = this.#fitted(span);
    this.view = this.#exact === this.#extent ? this.#extent : this.#rounded(this.#exact);
    const hasMoved = String(before) !== String(this.view);
    this.#glidedAt = isGliding && (goesOn || hasMoved) ? now : Number.NEGATIVE_INFINITY;
    this.#onChange(hasMoved && !goesOn);
  }

  /** Moves its middle by `shift` times its width, and makes it `factor` times as wide. */
  move(shift: number, factor: number, isGliding: boolean): void {
    const [from, to] = this.#exact;
    const [middle, half] = [from + (to - from) * (0.5 + shift), ((to - from) * factor) / 2];
    this.show([middle - half, middle + half], isGliding);
  }

  /** Between two shares of its width. */
  spanAt(shares: readonly number[]): Span {
    const [from, to] = shares.map((share) => this.view[0] + share * (this.view[1] - this.view[0]));
    return this.#rounded([from, to]);
  }

  /** So that the address and the commands name just the rows in view, and in few digits. */
  #rounded([from, to]: Span): Span {
    const [first, last] = this.#extent;
    const grain = GRAIN * (to - from);
    return [Math.max(first, roundedTo(from, grain)), Math.min(last, roundedTo(to, grain))];
  }

  #fitted([from, to]: Span): Span {
    const [first, last] = this.#extent;
    const width = Math.max(this.#narrowest, to - from);
    if (width >= (last - first) * NEARLY_ALL) return this.#extent;
    const isInside = from >= first && to <= last && to - from === width;
    if (isInside) return [from, to];
    const start = Math.max(first, Math.min(last - width, (from + to - width) / 2));
    return [start, start + width];
  }
}

/** A result of so many rows, with as much again on either side, or more if they are few. */
export function around([from, to]: Span, rows: number, { extent, timing }: Clock): Span {
  const step = to > from ? (to - from) / Math.max(1, rows - 1) : (extent[1] - extent[0]) / timing.rows;
  const margin = Math.max(to - from, Number((LEAST_ROWS_BESIDE * step).toPrecision(2)));
  return [roundedTo(from - margin, GRAIN * margin), roundedTo(to + margin, GRAIN * margin)];
}
