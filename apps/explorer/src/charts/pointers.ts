// A mouse, a pen or fingers on an element, as drags and pinches.

/** In the window's pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Gestures {
  /** Whether a pointer that goes down is left to someone else. */
  ignores?(event: PointerEvent): boolean;
  /** One pointer, which went down at `start`, has moved from `before` to `now`. */
  drag(start: Point, before: Point, now: Point, event: PointerEvent): void;
  /** The drag is over. It has no `end` if a second finger or the page's scrolling took over. */
  drop?(start: Point, end: Point | undefined, event: PointerEvent): void;
  /** The middle of two fingers has moved, and they are `spread` times as far apart. */
  pinch(before: Point, now: Point, spread: number): void;
}

/** A pointer that has moved no further than this has only clicked. */
const CLICK_PIXELS = { mouse: 3, touch: 8 };
/** The wheel turns this far to zoom by 2, and one event zooms by at most this part of that. */
const WHEEL_PER_ZOOM = 100;
const MOST_PER_EVENT = 0.5;

/** Only what starts within a chart's axes counts. It takes the place of any earlier gestures on that element. */
export function followPointers(area: HTMLElement, gestures: Gestures): void {
  const down = new Map<number, Point>();
  let start: Point | undefined;
  let isDragging = false;
  const endDrag = (end: Point | undefined, event: PointerEvent): void => {
    if (start && isDragging) gestures.drop?.(start, end, event);
    start = undefined;
    isDragging = false;
  };
  area.onpointerdown = (event) => {
    if (event.isPrimary) down.clear();
    if (event.button !== 0 || !isOverChart(event) || gestures.ignores?.(event)) return;
    down.set(event.pointerId, pointOf(event));
    endDrag(undefined, event);
    if (down.size === 1) start = pointOf(event);
  };
  area.onpointermove = (event) => {
    const [before, now] = [down.get(event.pointerId), pointOf(event)];
    if (!before || event.buttons === 0) return;
    if (start && !isDragging && distance(start, now) <= clickPixelsOf(event)) return;
    down.set(event.pointerId, now);
    const other = [...down.values()].find((point) => point !== now);
    if (other) {
      gestures.pinch(middle(before, other), middle(now, other), distance(now, other) / distance(before, other) || 1);
    } else if (start) {
      if (!isDragging) area.setPointerCapture(event.pointerId);
      isDragging = true;
      gestures.drag(start, before, now, event);
    }
  };
  const lift = (event: PointerEvent): void => {
    down.delete(event.pointerId);
    endDrag(event.type === "pointerup" ? pointOf(event) : undefined, event);
  };
  // Otherwise Chromium takes a quick drag for a fling, and the next tap for the wish to stop that.
  const claim = (event: TouchEvent): void => {
    const [now] = down.values();
    const isSideways = start && now && Math.abs(now.x - start.x) > Math.abs(now.y - start.y);
    if (event.cancelable && (isSideways || down.size > 1 || !letsPageScroll(event))) event.preventDefault();
  };
  Object.assign(area, { onpointerup: lift, onpointercancel: lift, ontouchmove: claim });
}

export function isOverChart({ target }: Event): boolean {
  return (target as HTMLElement).closest(".u-over") !== null;
}

export function pointOf({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX, y: clientY };
}

/** How many times as much a turn of the wheel asks to see. */
export function wideningBy({ deltaY }: WheelEvent): number {
  return 2 ** Math.max(-MOST_PER_EVENT, Math.min(MOST_PER_EVENT, deltaY / WHEEL_PER_ZOOM));
}

function letsPageScroll({ target }: Event): boolean {
  return getComputedStyle(target as Element).touchAction !== "none";
}

function clickPixelsOf({ pointerType }: PointerEvent): number {
  return pointerType === "mouse" ? CLICK_PIXELS.mouse : CLICK_PIXELS.touch;
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function middle(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
