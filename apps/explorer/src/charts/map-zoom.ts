// What part of a map is shown, and the wheel, drags, pinches and buttons that change it.
import { element } from "../page/dom.js";
import { followPointers, isOverChart, type Point, pointOf, wideningBy } from "./pointers.js";

type Ends = [low: number, high: number];
export type Bounds = Record<"x" | "y", Ends>;

/** A button or a double click zooms by this factor. */
const ZOOM = 2;
/** It shows at least this share of the whole, beyond which the axes' numbers would run out of digits. */
const LEAST_SHARE = 1e-7;

export class MapZoom {
  readonly #whole: () => Bounds;
  readonly #toScale: (bounds: Bounds) => Bounds;
  readonly #onChange: () => void;
  #own: Bounds | undefined;

  constructor(whole: () => Bounds, toScale: (bounds: Bounds) => Bounds, onChange: () => void) {
    this.#whole = whole;
    this.#toScale = toScale;
    this.#onChange = onChange;
  }

  get zoomed(): boolean {
    return this.#own !== undefined;
  }

  get bounds(): Bounds {
    return this.#toScale(this.#own ?? this.#whole());
  }

  reset(): void {
    this.#own = undefined;
  }

  /**
   * `area` is the room between the axes of the chart in `box`. Returns the buttons, which zoom in on the point that
   * `nearest` gives in shares of the frame, since the middle of a map may be empty.
   */
  follow(box: HTMLElement, area: HTMLElement, nearest: (bounds: Bounds) => Point): HTMLElement {
    const carry = (before: Point, now: Point, factor: number): void => {
      const { left, bottom, width, height } = area.getBoundingClientRect();
      const sharesOf = ({ x, y }: Point): Point => ({ x: (x - left) / width, y: (bottom - y) / height });
      this.#carry(sharesOf(before), sharesOf(now), factor);
    };
    followPointers(box, {
      drag: (_start, before, now) => carry(before, now, 1),
      pinch: (before, now, spread) => carry(before, now, 1 / spread),
    });
    box.onwheel = (event) => {
      if (!isOverChart(event)) return;
      event.preventDefault();
      carry(pointOf(event), pointOf(event), wideningBy(event));
    };
    area.ondblclick = (event) => carry(pointOf(event), pointOf(event), 1 / ZOOM);
    const middle = { x: 0.5, y: 0.5 };
    const button = (text: string, ariaLabel: string, onclick: () => void): HTMLElement =>
      element("button", { type: "button", ariaLabel, onclick }, text);
    return element(
      "span",
      { className: "zoom" },
      button("+", "Zoom the map in", () => this.#carry(nearest(this.bounds), middle, 1 / ZOOM)),
      button("−", "Zoom the map out", () => this.#carry(middle, middle, ZOOM)),
    );
  }

  /** The point at the shares `before` of the frame comes to the shares `now`, in a view that is `factor` times as wide. */
  #carry(before: Point, now: Point, factor: number): void {
    const { x, y } = this.bounds;
    const whole = this.#toScale(this.#whole());
    const share = (x[1] - x[0]) / (whole.x[1] - whole.x[0]);
    const allowed = Math.max(factor, LEAST_SHARE / share);
    const moved = ([low, high]: Ends, from: number, to: number): Ends => {
      const start = low + (from - to * allowed) * (high - low);
      return [start, start + allowed * (high - low)];
    };
    const isAll = factor > 1 && share * factor >= 1;
    this.#own = isAll ? undefined : { x: moved(x, before.x, now.x), y: moved(y, before.y, now.y) };
    this.#onChange();
  }
}
