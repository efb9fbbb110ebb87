// A channel as its least and greatest value in each column of pixels, so that no spike is lost.
import type { ChannelKind } from "@mrpyca/series";
import type { ChartLine } from "@mrpyca/store";
import { widened } from "@mrpyca/workflow";
import { bisectRight, median } from "d3-array";
import uPlot from "uplot";
import type { Clock } from "../charts/clock.js";
import { useInk } from "../charts/frame.js";
import { figureAmong } from "../charts/number-labels.js";
import { rangeByReading } from "../charts/ranges.js";
import { PADDING, REACH } from "../charts/rows-drawing.js";
import type { Drawing, Span } from "../charts/scene.js";

/** The part of a hollow entry that may have no rows is this faint. */
const PALE = 0.25;
/** A pause is like those in the hollow entries if it lasts this share of such an entry, or more. */
const ALIKE_SHARE = 0.8;
/** An entry that is joined to one this many pixels away, or nearer, grows to touch it. To others a line leads. */
const TOUCHING_PIXELS = 2;

const PLAIN: Drawing["upright"] = { placeOf: (value) => value, valueAt: (place) => place };
const LOGARITHMIC: Drawing["upright"] = { placeOf: logOf, valueAt: (place) => 10 ** place };

export function envelopeDrawing(line: ChartLine, clock: Clock, { log, hold }: ChannelKind): Drawing {
  const { min, max, joined, hollow } = line;
  const upright = log ? LOGARITHMIC : PLAIN;
  const [starts, ends] = [line.start, line.end].map((times) => times.map((time) => clock.placeOf(time)));
  // A level's least value is rounded down, perhaps to 0 or below. The bottom of a log axis then stands for it.
  const [lows, highs] = [min, max].map((values) => values.map(upright.placeOf));
  const inView = ([first, last]: Span): number[] =>
    [...starts.keys()].filter((i) => ends[i] >= first && starts[i] <= last);
  const range = rangeByReading(max)[1] - rangeByReading(min)[0];

  // Most of many equal pauses lie inside hollow entries. The few that fall between two entries are drawn as those are.
  const hollowWidth = median(starts.keys(), (i) => (hollow[i] ? ends[i] - starts[i] : undefined)) ?? 0;
  const followsUsualPause = (i: number): boolean => {
    const pause = starts[i] - ends[i - 1];
    return pause <= hollowWidth && pause >= ALIKE_SHARE * hollowWidth;
  };

  /** The nearest entry, unless the place lies in a pause. */
  const entryAt = (place: number, reach: number): number | undefined => {
    const before = bisectRight(starts, place) - 1;
    if (place <= ends[before] && !hollow[before]) return before;
    const distanceTo = (i: number): number =>
      i in starts ? Math.min(Math.abs(starts[i] - place), Math.abs(ends[i] - place)) : Number.POSITIVE_INFINITY;
    const nearest = distanceTo(before) <= distanceTo(before + 1) ? before : before + 1;
    return (place > ends[before] && joined[before + 1]) || distanceTo(nearest) <= reach ? nearest : undefined;
  };
  return {
    upright,
    range: (view) =>
      widened(rangeByReading(Float64Array.from(inView(view).flatMap((i) => [lows[i], highs[i]]))), PADDING),
    paint(plot, view) {
      useInk(plot, "signal");
      let before: Box | undefined;
      for (const i of inView(view)) {
        const box = boxOf(plot, [starts[i], ends[i]], lows[i], highs[i]);
        if (before && joined[i]) join(plot, before, box, hold);
        else if (before && followsUsualPause(i))
          fillPale(plot, { ...box, left: before.right - 1, right: box.left + 1 });
        (hollow[i] ? fillPale : fill)(plot, box);
        before = box;
      }
    },
    readAt(place, pixel) {
      const i = entryAt(place, REACH * pixel);
      if (i === undefined) return { value: "", time: clock.describe(place, pixel) };
      if (starts[i] === ends[i] && min[i] === max[i])
        return { value: String(min[i]), time: clock.describe(starts[i], 0), point: [starts[i], lows[i]] };
      const values = [min[i], max[i]].map((value) => figureAmong(value, log ? value : range));
      return { value: [...new Set(values)].join(" to "), time: clock.describe(place, pixel) };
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

/** So that a step is one line, and so are rows that lie far apart. */
function join(plot: uPlot, before: Box, box: Box, hold: boolean): void {
  const { ctx } = plot;
  const pixel = Math.ceil(uPlot.pxRatio);
  if (box.left - before.right <= TOUCHING_PIXELS * pixel) {
    const [top, bottom] = [Math.min(box.top, before.bottom), Math.max(box.bottom, before.top)];
    fill(plot, { left: Math.min(box.left, before.right), right: box.left + pixel, top, bottom });
    return;
  }
  const [from, to] = [before, box].map(({ top, bottom }) => (top + bottom) / 2);
  ctx.beginPath();
  ctx.moveTo(before.right, from);
  if (hold) ctx.lineTo(box.left, from);
  ctx.lineTo(box.left, to);
  ctx.stroke();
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
