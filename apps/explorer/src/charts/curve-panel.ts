// The first two channels as x against y. It shows the rows that the other panels do, until it is zoomed or moved itself.

import type { Series } from "@mrpyca/series";
import { axesOf, toScale, widened, widthOfLongitude } from "@mrpyca/workflow";
import { bisectLeft } from "d3-array";
import type uPlot from "uplot";
import { element } from "../page/dom.js";
import { axisWidthFor, createFrame, numberAxis, RIGHT_MARGIN, redraw, spaceForNumbers, useInk } from "./frame.js";
import { type Bounds, MapZoom } from "./map-zoom.js";
import type { Point } from "./pointers.js";
import { rangeByReading } from "./ranges.js";
import type { Overlay } from "./rows-drawing.js";
import type { Chart, Surroundings } from "./scene.js";
import type { Rows } from "./timeline.js";

const HEIGHT = 400;
/** What the horizontal axis and the margin above take from its height. */
const AXIS_HEIGHT = 30;
/** The room around the curve, as a share of its extent. */
const PADDING = 0.04;
/** Near a pole, a degree of longitude is still drawn as this share of one of latitude. */
const NARROWEST_LONGITUDE = 0.05;
/** Points within this many pixels of the last one drawn are passed over. */
const LEAST_STEP = 1.5;

export interface CurveOptions {
  rows(): Rows;
  overlays(): readonly Overlay[];
  readonly around: Surroundings;
}

export interface CurveChart extends Chart {
  readonly zoom: MapZoom;
}

export function curvePanel(parent: HTMLElement, series: Series, { rows, overlays, around }: CurveOptions): CurveChart {
  const { across, up } = axesOf(series);
  const caption = element(
    "figcaption",
    {},
    element("strong", {}, `${series.names[up]} against ${series.names[across]}`),
  );
  const box = parent.appendChild(element("figure", { className: "map" }, caption));
  const shape = (): number => (box.clientWidth - around.scene().axisWidth - RIGHT_MARGIN) / (HEIGHT - AXIS_HEIGHT);
  let axisWidth = 0;
  const size = (_: uPlot, labels: string[] | null): number => {
    axisWidth = axisWidthFor(labels);
    return around.scene().axisWidth;
  };
  const zoom = new MapZoom(
    () => boundsOf(series, rows()),
    (bounds) => scaled(series, bounds, shape()),
    around.render,
  );
  const options: Parameters<typeof createFrame>[1] = {
    height: HEIGHT,
    padding: [6, RIGHT_MARGIN, 0, 0],
    scales: { x: { time: false, range: () => zoom.bounds.x }, y: { range: () => zoom.bounds.y } },
    axes: [numberAxis({ size: 24, space: spaceForNumbers }), numberAxis({ size })],
    cursor: { show: false },
  };
  const plot = createFrame(box, options, (own) => {
    useInk(own, "original");
    stroke(own, series, rows());
    for (const { ink, indices } of overlays()) {
      useInk(own, ink);
      stroke(own, series, rows(), indices);
    }
  });
  caption.append(zoom.follow(box, plot.over, (bounds) => nearestToMiddle(series, rows(), bounds)));
  return {
    zoom,
    draw: () => redraw(plot),
    get axisWidth(): number {
      return axisWidth;
    },
    destroy: () => plot.destroy(),
  };
}

function boundsOf(series: Series, { first, last }: Rows): Bounds {
  const { across, up } = axesOf(series);
  const [x, y] = [across, up].map((c) =>
    widened(rangeByReading(series.channels[c].subarray(first, last + 1)), PADDING),
  );
  return { x, y };
}

/** In shares of the frame. */
function nearestToMiddle(series: Series, { first, last }: Rows, { x, y }: Bounds): Point {
  const { across, up } = axesOf(series);
  let nearest = { x: 0.5, y: 0.5, distance: Number.POSITIVE_INFINITY };
  for (let row = first; row <= last; row++) {
    const along = (series.channels[across][row] - x[0]) / (x[1] - x[0]);
    const above = (series.channels[up][row] - y[0]) / (y[1] - y[0]);
    const distance = Math.hypot(along - 0.5, above - 0.5);
    if (distance < nearest.distance) nearest = { x: along, y: above, distance };
  }
  return nearest;
}

/** Widened so that a step is as long on screen either way. `shape` is the frame's width over its height. */
function scaled(series: Series, { x, y }: Bounds, shape: number): Bounds {
  const aspect = axesOf(series).geographic ? Math.max(NARROWEST_LONGITUDE, widthOfLongitude(y)) : 1;
  return toScale(x, y, shape, aspect);
}

/** Every row in view; or those of `indices`, with the next one on either side. */
function stroke(plot: uPlot, series: Series, { first, last }: Rows, indices?: Uint32Array): void {
  const { across, up } = axesOf(series);
  const from = indices ? Math.max(0, bisectLeft(indices, first + 1) - 1) : first;
  const to = indices ? bisectLeft(indices, last) : last;
  const breaks = new Set(series.breaks);
  let lastX = Number.NaN;
  let lastY = Number.NaN;
  plot.ctx.beginPath();
  for (let i = from; i <= to; i++) {
    const row = indices ? indices[i] : i;
    const x = plot.valToPos(series.channels[across][row], "x", true);
    const y = plot.valToPos(series.channels[up][row], "y", true);
    const lifted = breaks.has(row) || Number.isNaN(lastX + lastY);
    const near = Math.abs(x - lastX) + Math.abs(y - lastY) < LEAST_STEP;
    if (near && !lifted && i < to) continue;
    if (lifted) plot.ctx.moveTo(x, y);
    else plot.ctx.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
  plot.ctx.stroke();
}
