// uPlot supplies the scales, axes and cursor. Lines have different rows, so they are drawn in its hook.

import uPlot from "uplot";
import { colour } from "../page/theme.js";
import { numberLabels } from "./number-labels.js";

/** What the upright axis and the margin on the right take from the width of a panel. */
export const AXES_WIDTH = 74;

export type Ink = Parameters<typeof colour>[0];

export function axis(own: uPlot.Axis = {}): uPlot.Axis {
  const grid = { stroke: () => colour("grid"), width: 1 };
  return { stroke: () => colour("faint"), grid, ticks: { show: false }, font: "11px system-ui, sans-serif", ...own };
}

export function numberAxis(own: uPlot.Axis = {}): uPlot.Axis {
  return axis({ values: (_, ticks) => numberLabels(ticks), ...own });
}

/** A chart with no series of its own, on which `draw` paints within the axes. */
export function createFrame(
  parent: HTMLElement,
  options: Omit<uPlot.Options, "series" | "width">,
  draw: (plot: uPlot) => void,
): uPlot {
  const paint = (plot: uPlot): void => {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    draw(plot);
    ctx.restore();
  };
  const series = [{}, { paths: () => null, points: { show: false } }];
  const hooks = { ...options.hooks, draw: [paint] };
  // uPlot draws no axes without data.
  const anyData: uPlot.AlignedData = [
    [1, 2],
    [1, 2],
  ];
  return new uPlot({ legend: { show: false }, ...options, width: parent.clientWidth, series, hooks }, anyData, parent);
}

/** Draws it anew, as wide as its parent is now. */
export function redraw(plot: uPlot): void {
  const width = plot.root.parentElement?.clientWidth ?? plot.width;
  plot.batch(() => {
    if (plot.width !== width) plot.setSize({ width, height: plot.height });
    plot.setData(plot.data);
  });
}

export function useInk({ ctx }: uPlot, ink: Ink, width = 1): void {
  Object.assign(ctx, {
    strokeStyle: colour(ink),
    fillStyle: colour(ink),
    lineWidth: width * uPlot.pxRatio,
    lineJoin: "bevel",
  });
}
