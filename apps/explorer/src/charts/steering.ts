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

/** What a drag does, as the switch above the charts has it. */
export function dragPurposeOf({ shiftKey }: PointerEvent): string {
  return shiftKey ? "search" : (part("drag").querySelector(":checked") as HTMLInputElement).value;
}

/** It takes the place of the steering of any earlier view. */
export function steer(viewport: Viewport, onSearch: (span: Span) => void): void {
  const area = part("timeline");
  followKeys(viewport, () => onSearch(viewport.view));
  followDrags(viewport, onSearch);
  part("reset").onclick = () => viewport.show();
  area.ondblclick = () => viewport.show();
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
  part("panels").onkeydown = (event) => {
    const { key, repeat } = event;
    const keys: Record<string, () => void> = {
      ArrowLeft: () => viewport.move(-PAN, 1, repeat),
      ArrowRight: () => viewport.move(PAN, 1, repeat),
      "+": () => viewport.move(0, 1 / ZOOM, repeat),
      "=": () => viewport.move(0, 1 / ZOOM, repeat),
      "-": () => viewport.move(0, ZOOM, repeat),
      0: () => viewport.show(),
      s: search,
      S: search,
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(keys, key)) return;
    event.preventDefault();
    keys[key]();
  };
}

function followDrags(viewport: Viewport, onSearch: (span: Span) => void): void {
  followPointers(part("timeline"), {
    ignores: (event) => dragPurposeOf(event) === "threshold",
    drag(start, before, now, event) {
      const pans = dragPurposeOf(event) === "pan";
      showSelection(pans ? undefined : sharesOf(start, now));
      if (pans) carry(viewport, before, now, 1);
    },
    drop(start, end, event) {
      showSelection(undefined);
      if (!end || Math.abs(end.x - start.x) <= LEAST_SELECTION) return;
      const span = viewport.spanAt(sharesOf(start, end));
      if (dragPurposeOf(event) === "search") onSearch(span);
      if (dragPurposeOf(event) === "zoom") viewport.show(span);
    },
    pinch: (before, now, spread) => carry(viewport, before, now, 1 / spread),
  });
}

/** The place that was under `before` comes under `now`, in a view that is `factor` times as wide. */
function carry(viewport: Viewport, before: Point, now: Point, factor: number): void {
  viewport.move(shareOf(before) - 0.5 - (shareOf(now) - 0.5) * factor, factor, true);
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
