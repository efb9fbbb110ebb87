// A channel whose every row is at hand, and the lines through some of those rows.

import type { Series } from "@mrpyca/series";
import { groupedFigure, widened, wordsOf } from "@mrpyca/workflow";
import { bisectLeft, bisectRight } from "d3-array";
import type uPlot from "uplot";
import type { Ink } from "../page/theme.js";
import { useInk } from "./frame.js";
import type { Drawing } from "./scene.js";
import type { Rows, Timeline } from "./timeline.js";
import { Channel } from "./trace.js";

/** The room above and below the values in view, as a share of their range. */
export const PADDING = 0.06;
/** The cursor reads a row at the edge of an outage from this many pixels inside it. */
export const REACH = 3;

/** Some of the rows, joined by straight lines. */
export interface Overlay {
  readonly ink: Ink;
  readonly indices: Uint32Array;
}

export interface RowsOptions {
  readonly timeline: Timeline;
  readonly ink: Ink;
  readonly showsZero?: boolean;
  overlays?(): readonly Overlay[];
}

export function rowsDrawing(series: Series, c: number, { timeline, ink, showsZero, overlays }: RowsOptions): Drawing {
  const channel = new Channel(series, c, timeline);
  const words = wordsOf(series, c);
  return {
    upright: channel.upright,
    words,
    range(view) {
      const { values, rangeIn } = channel.original(timeline.rowsAround(...view));
      const [least, greatest] = rangeIn(0, values.length);
      return widened(showsZero ? [Math.min(0, least), Math.max(0, greatest)] : [least, greatest], PADDING);
    },
    paint(plot, view) {
      const rows = timeline.rowsAround(...view);
      if (series.outages.length > 0) clipOutages(plot, timeline, series.outages, rows);
      useInk(plot, ink);
      channel.draw(plot, channel.original(rows));
      for (const overlay of overlays?.() ?? []) {
        useInk(plot, overlay.ink);
        channel.draw(plot, channel.line(overlay.indices, rows));
      }
    },
    readAt(place, pixel) {
      const row = rowNear(series, timeline, place, REACH * pixel);
      if (row === undefined) return { value: "", time: timeline.clock.describe(place, pixel) };
      const value = series.channels[c][row];
      return {
        value: Number.isNaN(value) ? "missing" : (words?.[value] ?? String(value)),
        time: timeline.describe(row),
        point: [timeline.placeOf(row), channel.upright.placeOf(value)],
      };
    },
  };
}

/** The nearest. Where no line is drawn, only one within `reach` counts. */
function rowNear({ rows, outages }: Series, timeline: Timeline, place: number, reach: number): number | undefined {
  const next = timeline.rowsBefore(place);
  const distanceTo = (row: number): number =>
    row >= 0 && row < rows ? Math.abs(timeline.placeOf(row) - place) : Number.POSITIVE_INFINITY;
  const row = distanceTo(next - 1) < distanceTo(next) ? next - 1 : next;
  const isOnLine = next > 0 && next < rows && outages[bisectLeft(outages, next)] !== next;
  return isOnLine || distanceTo(row) <= reach ? row : undefined;
}

/** What a result misses of a channel, about a line at zero. `suffix` follows its numbers. */
export function residualDrawing(
  series: Series,
  c: number,
  values: Float64Array,
  timeline: Timeline,
  suffix: string,
): Drawing {
  const kinds = [{ hold: false, log: false, period: undefined }];
  const own = { ...series, channels: [values], stats: [series.stats[c]], kinds, states: [] };
  const drawing = rowsDrawing(own, 0, { timeline, ink: "residual", showsZero: true });
  return {
    ...drawing,
    suffix,
    readAt(place, pixel) {
      const found = drawing.readAt(place, pixel);
      return { ...found, value: found.value && groupedFigure(Number(found.value)) + suffix };
    },
  };
}

/** Leaves the outages in view out of what is drawn next, so that no line crosses one. */
function clipOutages(plot: uPlot, timeline: Timeline, outages: Uint32Array, { first, last }: Rows): void {
  const { ctx, bbox } = plot;
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  for (const row of outages.subarray(bisectLeft(outages, first), bisectRight(outages, last + 1))) {
    const [from, to] = [row - 1, row].map((edge) => plot.valToPos(timeline.placeOf(edge), "x", true));
    // A pixel stays on either side, for the rows at the edges.
    if (Math.abs(to - from) > 2) ctx.rect(Math.min(from, to) + 1, bbox.top, Math.abs(to - from) - 2, bbox.height);
  }
  ctx.clip("evenodd");
}
