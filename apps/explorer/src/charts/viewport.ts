import { part } from "../page/dom.js";
import type { Rows, Timeline } from "./timeline.js";

/** The view never narrows below this many average rows. */
const LEAST_ROWS = 4;
/** A key moves the view by this share of its width, or zooms by this factor. */
const PAN = 0.25;
const ZOOM = 2;
/** The wheel turns this far for one such zoom, and one event zooms by at most this part of it. */
const WHEEL_PER_ZOOM = 100;
const MOST_PER_EVENT = 0.5;
/** A view this near to the whole is the whole. */
const NEARLY_ALL = 0.999;

/** The stretch of the timeline that is shown, and the keys, wheel and button that move it. */
export class Viewport {
  view: readonly [number, number];
  readonly #timeline: Timeline;
  readonly #narrowest: number;
  readonly #onChange: () => void;

  constructor(timeline: Timeline, rows: number, onChange: () => void, onSearch: () => void) {
    this.#timeline = timeline;
    this.#onChange = onChange;
    this.view = timeline.extent;
    this.#narrowest = (timeline.extent[1] - timeline.extent[0]) * Math.min(1, LEAST_ROWS / rows);
    const showAll = (): void => this.show(...timeline.extent);
    const keys: Record<string, () => void> = {
      ArrowLeft: () => this.#move(-PAN, 1),
      ArrowRight: () => this.#move(PAN, 1),
      "+": () => this.#move(0, 1 / ZOOM),
      "=": () => this.#move(0, 1 / ZOOM),
      "-": () => this.#move(0, ZOOM),
      0: showAll,
      s: onSearch,
      S: onSearch,
    };
    const panels = part("panels");
    part("reset").onclick = showAll;
    panels.ondblclick = showAll;
    panels.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      keys[event.key]();
    };
    panels.onwheel = (event) => {
      const over = (event.target as HTMLElement).closest(".u-over");
      if (!over || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      const factor = ZOOM ** Math.max(-MOST_PER_EVENT, Math.min(MOST_PER_EVENT, event.deltaY / WHEEL_PER_ZOOM));
      // The place under the pointer stays where it is.
      this.#move((event.offsetX / over.clientWidth - 0.5) * (1 - factor), factor);
    };
  }

  get rows(): Rows {
    return this.#timeline.rowsAround(...this.view);
  }

  get zoomed(): boolean {
    return this.view !== this.#timeline.extent;
  }

  show(from: number, to: number): void {
    const { extent } = this.#timeline;
    const width = Math.max(this.#narrowest, Math.abs(to - from));
    const start = Math.max(extent[0], Math.min(extent[1] - width, (from + to - width) / 2));
    this.view = width >= (extent[1] - extent[0]) * NEARLY_ALL ? extent : [start, start + width];
    this.#onChange();
  }

  /** With as much again on either side. */
  showRows({ first, last }: Rows): void {
    const [from, to] = [first, last].map(this.#timeline.placeOf);
    this.show(2 * from - to, 2 * to - from);
  }

  #move(shift: number, factor: number): void {
    const width = this.view[1] - this.view[0];
    const middle = this.view[0] + width * (0.5 + shift);
    this.show(middle - (width * factor) / 2, middle + (width * factor) / 2);
  }
}
