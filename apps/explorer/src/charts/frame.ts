// uPlot supplies the scales, axes and cursor. Lines have different rows, so they are drawn in its hook.

import uPlot from "uplot";
import { colour, type Ink } from "../page/theme.js";
import { figureTo, numberLabels } from "./number-labels.js";

/** In pixels: the least room for the labels of an upright axis, and the margin on the right. */
export const LEAST_AXIS_WIDTH = 60;
export const RIGHT_MARGIN = 14;
const FONT = "11px system-ui, sans-serif";
/** Beside a label. Widths come in steps of this too, so that the charts seldom shift. */
const LABEL_MARGIN = 10;

const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
ruler.font = FONT;

export function widthOfLabel(label: string): number {
  return ruler.measureText(label).width;
}

/** The room that an upright axis needs for them. */
export function axisWidthFor(labels: readonly string[] | null): number {
  const widest = Math.max(0, ...(labels ?? []).map(widthOfLabel));
  return Math.max(LEAST_AXIS_WIDTH, LABEL_MARGIN * Math.ceil(1 + widest / LABEL_MARGIN));
}

/** The numbers of a horizontal axis stand far enough apart for the longest. */
export function spaceForNumbers(_plot: uPlot, _axis: number, min: number, max: number): number {
  const widths = [min, max].map((end) => widthOfLabel(figureTo(end, (max - min) / 100)));
  return Math.max(80, 2 * LABEL_MARGIN + Math.max(...widths));
}

export function axis(own: uPlot.Axis = {}): uPlot.Axis {
  const grid = { stroke: () => colour("grid"), width: 1 };
  return { stroke: () => colour("faint"), grid, ticks: { show: false }, font: FONT, ...own };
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
    plot.redraw(false, true);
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
