import type { Series } from "@mrpyca/series";
import { lowerBound, rangeOf } from "@mrpyca/series/internal";
import { axesOf, toScale, widened, widthOfLongitude } from "@mrpyca/workflow";
import type uPlot from "uplot";
import { element } from "../page/dom.js";
import { createFrame, numberAxis, useInk } from "./frame.js";
import type { Chart, Scene } from "./scene.js";
import type { Rows } from "./timeline.js";

const HEIGHT = 400;
/** What the axes take from the chart's width and height. */
const AXES = { width: 74, height: 30 };
/** The room around the curve, as a share of its extent. */
const PADDING = 0.04;
/** Near a pole, a degree of longitude is still drawn as this share of one of latitude. */
const NARROWEST_LONGITUDE = 0.05;
/** Points within this many pixels of the last one drawn are passed over. */
const LEAST_STEP = 1.5;

/** The first two channels as x against y, over the rows that the other panels show. */
export function curvePanel(parent: HTMLElement, series: Series, scene: () => Scene): Chart {
  const { across, up } = axesOf(series);
  const title = element("strong", {}, `${series.names[up]} against ${series.names[across]}`);
  const box = parent.appendChild(element("figure", {}, element("figcaption", {}, title)));
  const bounds = (): Bounds => boundsOf(series, scene().rows, (box.clientWidth - AXES.width) / (HEIGHT - AXES.height));
  const options: Parameters<typeof createFrame>[1] = {
    height: HEIGHT,
    padding: [6, 14, 0, 0],
    scales: { x: { time: false, range: () => bounds().x }, y: { range: () => bounds().y } },
    axes: [numberAxis({ size: 24, space: 90 }), numberAxis({ size: 60 })],
    cursor: { show: false },
  };
  const plot = createFrame(box, options, (own) => {
    const { rows, line, baseline } = scene();
    useInk(own, "original");
    stroke(own, series, rows);
    useInk(own, "baseline");
    if (baseline) stroke(own, series, rows, baseline);
    useInk(own, "result");
    if (line) stroke(own, series, rows, line);
  });
  return {
    draw: () =>
      plot.batch(() => {
        plot.setSize({ width: box.clientWidth, height: HEIGHT });
        plot.setData(plot.data);
      }),
    destroy: () => plot.destroy(),
  };
}

type Bounds = Record<"x" | "y", [number, number]>;

/** The rows' bounds, widened so that a step is as long on screen either way. `shape` is the frame's width over its height. */
function boundsOf(series: Series, { first, last }: Rows, shape: number): Bounds {
  const { across, up, geographic } = axesOf(series);
  const x = widened(rangeOf(series.channels[across].subarray(first, last + 1)), PADDING);
  const y = widened(rangeOf(series.channels[up].subarray(first, last + 1)), PADDING);
  const aspect = geographic ? Math.max(NARROWEST_LONGITUDE, widthOfLongitude(y)) : 1;
  return toScale(x, y, shape, aspect);
}

/** Every row in view; or those of `indices`, with the next one on either side. */
function stroke(plot: uPlot, series: Series, { first, last }: Rows, indices?: Uint32Array): void {
  const { across, up } = axesOf(series);
  const from = indices ? Math.max(0, lowerBound(indices, first + 1) - 1) : first;
  const to = indices ? lowerBound(indices, last) : last;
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
