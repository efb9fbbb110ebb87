// What was found, behind a panel's lines; and the thresholds of the condition, over them.
import uPlot from "uplot";
import { useInk } from "./frame.js";
import type { Drawing, Mark, Scene } from "./scene.js";

/** The theme has so many. */
export const TINTS = 6;
/** In pixels. */
const NARROWEST = 2;
const TOP_HEIGHT = 4;
const DASH = 5;
const SHADE = 0.16;

export function paintMarks(plot: uPlot, { view, marks, current }: Scene): void {
  const inView = marks.filter(({ span }) => span[1] >= view[0] && span[0] <= view[1]);
  for (const tint of new Set(inView.map((mark) => mark.tint % TINTS))) {
    useInk(plot, `tint-${tint}`);
    shade(
      plot,
      inView.filter((mark) => mark.tint % TINTS === tint),
    );
  }
  if (!current) return;
  const [left, right] = edgesOf(plot, current);
  useInk(plot, "accent", 1.5);
  plot.ctx.strokeRect(left, plot.bbox.top, right - left, plot.bbox.height);
}

/** Each column of pixels is filled once, so that marks which overlap are no darker. A bar at the top makes narrow ones plain. */
function shade(plot: uPlot, marks: readonly Mark[]): void {
  const { ctx, bbox } = plot;
  const isShaded = new Uint8Array(Math.ceil(bbox.left + bbox.width) + 2);
  for (const { span } of marks) isShaded.fill(1, ...edgesOf(plot, span));
  for (let left = isShaded.indexOf(1); left >= 0; ) {
    const right = isShaded.includes(0, left) ? isShaded.indexOf(0, left) : isShaded.length;
    ctx.fillRect(left, bbox.top, right - left, TOP_HEIGHT * uPlot.pxRatio);
    ctx.globalAlpha = SHADE;
    ctx.fillRect(left, bbox.top, right - left, bbox.height);
    ctx.globalAlpha = 1;
    left = isShaded.indexOf(1, right);
  }
}

/** In the canvas's pixels. They keep near the frame however far the view is zoomed. */
function edgesOf(plot: uPlot, span: Mark["span"]): [left: number, right: number] {
  const { left, width } = plot.bbox;
  const narrowest = Math.round(NARROWEST * uPlot.pxRatio);
  const [from, to] = span.map((place) =>
    Math.round(Math.max(left - 2 * narrowest, Math.min(left + width + 2 * narrowest, plot.valToPos(place, "x", true)))),
  );
  const start = Math.min(from, Math.round((from + to - narrowest) / 2));
  return [start, Math.max(to, start + narrowest)];
}

export function paintThresholds(plot: uPlot, { upright }: Drawing, thresholds: readonly number[]): void {
  const { ctx, bbox } = plot;
  useInk(plot, "accent");
  ctx.setLineDash([DASH * uPlot.pxRatio]);
  ctx.beginPath();
  for (const value of thresholds) {
    const y = Math.round(plot.valToPos(upright.placeOf(value), "y", true)) + 0.5;
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
  }
  ctx.stroke();
}
