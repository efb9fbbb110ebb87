import type { Series } from "@mrpyca/series";
import { lowerBound } from "@mrpyca/series/internal";
import type uPlot from "uplot";
import { element } from "../page/dom.js";
import { createFrame, numberAxis, padded, useInk } from "./frame.js";
import type { Chart, Scene } from "./scene.js";
import { rangeOf } from "./trace.js";

const HEIGHT = 400;
/** What the axes take from the chart's width and height. */
const AXES = { width: 74, height: 30 };

/** The first two channels as x against y, over the rows that the other panels show. */
export function curvePanel(parent: HTMLElement, series: Series, scene: () => Scene): Chart {
  const [across, up] = /^lat/i.test(series.names[0]) ? [1, 0] : [0, 1];
  const [xs, ys] = [series.channels[across], series.channels[up]];
  const title = element("strong", {}, `${series.names[up]} against ${series.names[across]}`);
  const box = parent.appendChild(element("figure", {}, element("figcaption", {}, title)));

  /** The rows' bounds, widened so that a step is as long on screen either way. */
  const bounds = (): [number, number][] => {
    const { first, last } = scene().rows;
    const [x, y] = [xs, ys].map((values) => padded(rangeOf(values.subarray(first, last + 1)), 0.04));
    const shrink = /^lat/i.test(series.names[up]) ? Math.max(0.05, Math.cos(((y[0] + y[1]) * Math.PI) / 360)) : 1;
    const stretch =
      ((box.clientWidth - AXES.width) / (HEIGHT - AXES.height)) * ((y[1] - y[0]) / (shrink * (x[1] - x[0])));
    return stretch > 1 ? [padded(x, (stretch - 1) / 2), y] : [x, padded(y, (1 / stretch - 1) / 2)];
  };
  const stroke = (plot: uPlot, indices: Uint32Array | undefined): void => {
    const { first, last } = scene().rows;
    const [from, to] = indices
      ? [Math.max(0, lowerBound(indices, first + 1) - 1), lowerBound(indices, last)]
      : [first, last];
    const breaks = new Set(series.breaks);
    plot.ctx.beginPath();
    for (let i = from, lastX = Number.NaN, lastY = 0; i <= to; i++) {
      const row = indices ? indices[i] : i;
      const [x, y] = [plot.valToPos(xs[row], "x", true), plot.valToPos(ys[row], "y", true)];
      if (breaks.has(row) || Number.isNaN(lastX + lastY)) plot.ctx.moveTo(x, y);
      else if (Math.abs(x - lastX) + Math.abs(y - lastY) < 1.5 && i < to) continue;
      else plot.ctx.lineTo(x, y);
      [lastX, lastY] = [x, y];
    }
    plot.ctx.stroke();
  };
  const options: Parameters<typeof createFrame>[1] = {
    height: HEIGHT,
    padding: [6, 14, 0, 0],
    scales: { x: { time: false, range: () => bounds()[0] }, y: { range: () => bounds()[1] } },
    axes: [numberAxis({ size: 24, space: 90 }), numberAxis({ size: 60 })],
    cursor: { show: false },
  };
  const plot = createFrame(box, options, (own) => {
    const { line, baseline } = scene();
    useInk(own, "original");
    stroke(own, undefined);
    useInk(own, "baseline");
    if (baseline) stroke(own, baseline);
    useInk(own, "result");
    if (line) stroke(own, line);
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
