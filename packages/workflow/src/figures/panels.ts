// One result over its original.
import type { Recording } from "@mrpyca/io";
import type { Gap, Series } from "@mrpyca/series";
import { allRows, channelGaps, channelVertices, lowerBound, rangeOf } from "@mrpyca/series/internal";
import { axesOf, widthOfLongitude } from "../coordinates.js";
import { curvePath, linePath, stroke } from "./paths.js";
import { COLOURS, type Panel } from "./svg.js";
import { timeAxis } from "./time-axis.js";

/** Axes whose extents differ by more than this factor cannot be in the same unit. */
const MOST_UNLIKE = 50;
/** Nearer to a pole than this latitude, a degree of longitude is too short to draw. */
const FURTHEST_LATITUDE = 89.5;

/** One channel against time. */
export function channelPanel(recording: Recording, channel: number, indices: Uint32Array, title: string): Panel {
  const { series } = recording;
  const values = series.channels[channel];
  const { axis, at } = timeAxis(recording);
  const gaps = channelGaps(series, channel);
  const original =
    series.stats[channel].missing > 0 ? rowsToDraw(series, channel, allRows(series.rows), gaps) : undefined;
  const kept = rowsToDraw(series, channel, indices, gaps);
  return {
    title,
    x: axis,
    y: { domain: rangeOf(values) },
    draw(x, y) {
      const path = (count: number, row: (i: number) => number): string =>
        linePath({ count, x: (i) => x(at(row(i))), y: (i) => y(values[row(i)]) ?? Number.NaN });
      const under = path(original?.length ?? series.rows, (i) => original?.[i] ?? i);
      const over = path(kept.length, (i) => kept[i]);
      return stroke(under, COLOURS.original, 1.2) + stroke(over, COLOURS.result, 1.1);
    },
  };
}

/** Those with a value, and a missing one for each gap that they show. So the pen stays down where a slow channel skips rows. */
function rowsToDraw(series: Series, channel: number, rows: Uint32Array, gaps: readonly Gap[]): number[] {
  const lifts = gaps.filter(({ start, end }) => rows[lowerBound(rows, start)] <= end).map(({ start }) => start);
  return [...channelVertices(series, channel, rows), ...lifts].sort((a, b) => a - b);
}

/** The first two channels as x against y, each line in at most `most` points. */
export function curvePanel(series: Series, indices: Uint32Array, most: number): Panel {
  const { across, up, geographic } = axesOf(series);
  const xs = series.channels[across];
  const ys = series.channels[up];
  const wide = rangeOf(xs);
  const high = rangeOf(ys);
  const ratio = (wide[1] - wide[0]) / (high[1] - high[0]);
  const sameUnit = ratio > 1 / MOST_UNLIKE && ratio < MOST_UNLIKE;
  const inDegrees = geographic && Math.abs(high[0] + high[1]) / 2 < FURTHEST_LATITUDE;
  return {
    title: `${series.names[up]} against ${series.names[across]}`,
    x: { domain: wide, label: series.names[across] },
    y: { domain: high },
    ...(sameUnit && { aspect: inDegrees ? widthOfLongitude(high) : 1 }),
    draw(x, y) {
      const path = (count: number, row: (i: number) => number, lifts: Uint32Array): string =>
        curvePath({ count, x: (i) => x(xs[row(i)]), y: (i) => y(ys[row(i)]) }, new Set(lifts), most);
      const keptBreaks = series.breaks.map((row) => lowerBound(indices, row));
      const under = path(series.rows, (i) => i, series.breaks);
      const over = path(indices.length, (i) => indices[i], keptBreaks);
      return stroke(under, COLOURS.original, 1.2) + stroke(over, COLOURS.result, 1.3);
    },
  };
}
