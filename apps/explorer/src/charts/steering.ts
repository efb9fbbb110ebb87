// The keys, the wheel, the mouse and the fingers that move a view, or select a shape in it.
import { part } from "../page/dom.js";
import { followPointers, isOverChart, type Point, pointOf, wideningBy } from "./pointers.js";
import type { Span } from "./scene.js";
import type { Viewport } from "./viewport.js";

/** A key moves the view by this share of its width, or zooms by this factor. */
const PAN = 0.25;
const ZOOM = 2;
/** A drag that ends within this many pixels of where it began selects nothing. */
const LEAST_SELECTION = 3;

/** It takes the place of the steering of any earlier view. */
export function steer(viewport: Viewport, onSearch: (span: Span) => void): void {
  const area = part("timeline");
  followKeys(viewport, () => onSearch(viewport.view));
  followDrags(viewport, onSearch);
  part("reset").onclick = () => viewport.showAll();
  area.ondblclick = () => viewport.showAll();
  area.onwheel = (event) => {
    if (!isOverChart(event) || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    carry(viewport, pointOf(event), pointOf(event), wideningBy(event));
  };
}

/** The room between the axes, which is the same in every panel. */
function chartArea(): DOMRect {
  return (part("timeline").querySelector(".u-over") ?? part("timeline")).getBoundingClientRect();
}

function followKeys(viewport: Viewport, search: () => void): void {
  const keys: Record<string, () => void> = {
    ArrowLeft: () => viewport.move(-PAN, 1),
    ArrowRight: () => viewport.move(PAN, 1),
    "+": () => viewport.move(0, 1 / ZOOM),
    "=": () => viewport.move(0, 1 / ZOOM),
    "-": () => viewport.move(0, ZOOM),
    0: () => viewport.showAll(),
    s: search,
    S: search,
  };
  part("panels").onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, event.key)) return;
    event.preventDefault();
    keys[event.key]();
  };
}

function followDrags(viewport: Viewport, onSearch: (span: Span) => void): void {
  const searches = ({ shiftKey }: PointerEvent): boolean => shiftKey || part<HTMLInputElement>("drag-search").checked;
  const pans = (event: PointerEvent): boolean => !searches(event) && part<HTMLInputElement>("drag-pan").checked;
  followPointers(part("timeline"), {
    drag(start, before, now, event) {
      showSelection(pans(event) ? undefined : sharesOf(start, now));
      if (pans(event)) carry(viewport, before, now, 1);
    },
    drop(start, end, event) {
      showSelection(undefined);
      if (!end || pans(event) || Math.abs(end.x - start.x) <= LEAST_SELECTION) return;
      const [from, to] = sharesOf(start, end).map((share) => viewport.placeAt(share));
      if (searches(event)) onSearch([from, to]);
      else viewport.show(from, to);
    },
    pinch: (before, now, spread) => carry(viewport, before, now, 1 / spread),
  });
}

/** The place that was under `before` comes under `now`, in a view that is `factor` times as wide. */
function carry(viewport: Viewport, before: Point, now: Point, factor: number): void {
  viewport.move(shareOf(before) - 0.5 - (shareOf(now) - 0.5) * factor, factor);
}

function shareOf({ x }: Point): number {
  const { left, width } = chartArea();
  return (x - left) / width;
}

/** In order, and within the axes. */
function sharesOf(...ends: [Point, Point]): number[] {
  return ends.map((end) => Math.max(0, Math.min(1, shareOf(end)))).sort((a, b) => a - b);
}

function showSelection(shares: number[] | undefined): void {
  const band = part("selection");
  band.hidden = !shares;
  if (!shares) return;
  const { left, width } = chartArea();
  band.style.left = `${left - part("timeline").getBoundingClientRect().left + shares[0] * width}px`;
  band.style.width = `${(shares[1] - shares[0]) * width}px`;
}
