// A channel as its least and greatest value in each column of pixels, so that no spike is lost.
import type { ViewLine } from "@mrpyca/store";
import { groupedFigure, widened } from "@mrpyca/workflow";
import { bisectRight } from "d3-array";
import uPlot from "uplot";
import { useInk } from "../charts/frame.js";
import { rangeByReading } from "../charts/ranges.js";
import { PADDING } from "../charts/rows-drawing.js";
import type { Drawing, Span } from "../charts/scene.js";
import type { Picture } from "../work/viewer.js";
import type { Clock } from "./clock.js";

/** An entry that spans more of its picture's columns has rows at both ends, but may have none between. That part is pale. */
const MOST_SOLID_COLUMNS = 4;
const PALE = 0.25;
/** Entries with no more than this many columns between them are one line. */
const MOST_JOINED_COLUMNS = 1.5;

export function envelopeDrawing(envelope: ViewLine, picture: Picture, clock: Clock, isLog: boolean): Drawing {
  const [starts, ends] = [envelope.start, envelope.end].map((times) => times.map((time) => clock.placeOf(time)));
  // A level's least value is rounded down, perhaps to 0 or below. The bottom of the axis then stands for it.
  const [lows, highs] = [envelope.min, envelope.max].map((values) => (isLog ? values.map(logOf) : values));
  const [from, to] = clock.placesOf(picture.span);
  const column = (to - from) / picture.width;
  const inView = ([first, last]: Span): number[] =>
    [...starts.keys()].filter((i) => ends[i] >= first && starts[i] <= last);
  return {
    label: isLog ? (place) => groupedFigure(10 ** place) : undefined,
    range: (view) =>
      widened(rangeByReading(Float64Array.from(inView(view).flatMap((i) => [lows[i], highs[i]]))), PADDING),
    paint(plot, view) {
      useInk(plot, "signal");
      let before: Box | undefined;
      for (const i of inView(view)) {
        const box = boxOf(plot, [starts[i], ends[i]], lows[i], highs[i]);
        const joined = before && starts[i] - ends[i - 1] <= MOST_JOINED_COLUMNS * column ? reaching(box, before) : box;
        if (ends[i] - starts[i] > MOST_SOLID_COLUMNS * column) fillPale(plot, box);
        else fill(plot, joined);
        before = box;
      }
    },
    readAt(place) {
      const i = bisectRight(starts, place) - 1;
      if (!(place <= ends[i] + MOST_JOINED_COLUMNS * column)) return { value: "", time: clock.describe(place) };
      return {
        value: `${groupedFigure(envelope.min[i])} to ${groupedFigure(envelope.max[i])}`,
        time: clock.describe(starts[i]),
      };
    },
  };
}

function logOf(value: number): number {
  return value > 0 ? Math.log10(value) : Number.NaN;
}

/** In the canvas's pixels. */
type Box = Readonly<Record<"left" | "right" | "top" | "bottom", number>>;

/** It is at least a pixel each way, and keeps near the frame however far the view is zoomed. */
function boxOf(plot: uPlot, span: Span, low: number, high: number): Box {
  const { left, top, width, height } = plot.bbox;
  const pixel = Math.ceil(uPlot.pxRatio);
  const xOf = (place: number): number =>
    Math.max(left, Math.min(left + width - pixel, plot.valToPos(place, "x", true)));
  const yOf = (value: number): number =>
    Number.isNaN(value) ? top + height : Math.max(top, Math.min(top + height, plot.valToPos(value, "y", true)));
  const [start, above] = [Math.floor(xOf(span[0])), Math.floor(yOf(high))];
  return {
    left: start,
    right: Math.max(start + pixel, Math.ceil(xOf(span[1]))),
    top: above,
    bottom: Math.max(above + pixel, Math.ceil(yOf(low))),
  };
}

/** Grown to touch the box before it, so that a step is one line. */
function reaching(box: Box, before: Box): Box {
  return {
    left: Math.min(box.left, before.right),
    right: box.right,
    top: Math.min(box.top, before.bottom),
    bottom: Math.max(box.bottom, before.top),
  };
}

function fill({ ctx }: uPlot, { left, right, top, bottom }: Box): void {
  ctx.fillRect(left, top, right - left, bottom - top);
}

function fillPale(plot: uPlot, box: Box): void {
  const pixel = Math.ceil(uPlot.pxRatio);
  fill(plot, { ...box, right: box.left + pixel });
  fill(plot, { ...box, left: box.right - pixel });
  plot.ctx.globalAlpha = PALE;
  fill(plot, box);
  plot.ctx.globalAlpha = 1;
}
