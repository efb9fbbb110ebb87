// A channel whose every row is at hand, and the lines through some of those rows.

import type { Series } from "@mrpyca/series";
import { groupedFigure, widened, wordShown, wordsOf } from "@mrpyca/workflow";
import { bisectLeft, bisectRight } from "d3-array";
import type uPlot from "uplot";
import { type Ink, useInk } from "./frame.js";
import type { Drawing } from "./scene.js";
import type { Rows, Timeline } from "./timeline.js";
import { Channel } from "./trace.js";

/** The room above and below the values in view, as a share of their range. */
export const PADDING = 0.06;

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
  const wordAt = (code: number): string => (words && code in words ? wordShown(words[code]) : "");
  const valueAt = (place: number): string => groupedFigure(channel.upright.valueAt(place));
  const ownLabel = channel.upright.isPlain ? undefined : valueAt;
  return {
    label: words ? wordAt : ownLabel,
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
    readAt(place) {
      const row = Math.min(series.rows - 1, timeline.rowsBefore(place));
      const value = series.channels[c][row];
      return {
        value: Number.isNaN(value) ? "missing" : (words?.[value] ?? String(value)),
        time: timeline.describe(row),
      };
    },
  };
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
    label: (place) => groupedFigure(place) + suffix,
    readAt(place) {
      const found = drawing.readAt(place);
      return found && { ...found, value: groupedFigure(Number(found.value)) + suffix };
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
