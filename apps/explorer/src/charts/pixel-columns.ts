// Which rows lie in which column of pixels. Every line of every panel asks the same, so the answers of a view are kept.
import type uPlot from "uplot";
import type { Timeline } from "./timeline.js";

/** How many rows come before the left edge of the canvas's column `x`, in the order of the file. */
export type RowsBeforePixel = (x: number) => number;

const latest = new WeakMap<Timeline, { view: string; rows: Map<number, number> }>();

export function rowsBeforePixelOf(plot: uPlot, timeline: Timeline): RowsBeforePixel {
  const view = [plot.scales.x.min, plot.scales.x.max, plot.bbox.left, plot.bbox.width].join();
  const known = latest.get(timeline);
  const rows = known?.view === view ? known.rows : new Map<number, number>();
  latest.set(timeline, { view, rows });
  return (x) => {
    const found = rows.get(x);
    if (found !== undefined) return found;
    const count = timeline.rowsBefore(plot.posToVal(x, "x", true));
    rows.set(x, count);
    return count;
  };
}
