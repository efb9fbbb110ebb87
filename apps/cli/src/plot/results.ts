import { basename } from "node:path";
import type { Recording } from "@mrpyca/io";
import { type Approximation, findGaps, type Series } from "@mrpyca/series";
import { channelVertices, counted, lowerBound } from "@mrpyca/series/internal";
import { rangeOf } from "../per-channel.js";
import { figure } from "../terminal.js";
import { curvePath, linePath, stroke } from "./paths.js";
import { COLOURS, drawFigure, type Panel } from "./svg.js";
import { timeAxis } from "./time-axis.js";

type Result = Approximation & { method: string };

/** The most channels drawn for one result, and for each of several. */
const MOST_CHANNELS = { one: 24, several: 3 };
const CURVE_POINTS = { one: 8000, several: 2500 };

/** The original under each result: a panel per channel, or x against y for a curve. */
export function plotResults(recording: Recording, perpendicular: boolean, results: readonly Result[]): string {
  const { series } = recording;
  const kind = results.length === 1 ? "one" : "several";
  const coordinates = /^(lon\w*|lng) lat\w*$|^lat\w* (lon\w*|lng)$|^x y$/i.test(series.names.join(" ")) && !series.time;
  const curve = series.channels.length > 1 && (perpendicular || coordinates || recording.geometry !== undefined);
  const shown = curve ? 1 : Math.min(series.channels.length, MOST_CHANNELS[kind]);
  const panels = results.flatMap((result) => {
    const heading = `${result.method}, error ${figure(result.error)}`;
    if (curve) return [curvePanel(series, result, kind === "one" ? undefined : heading, CURVE_POINTS[kind])];
    return Array.from({ length: shown }, (_, c) => {
      const { name, maxError } = result.channels[c];
      const unit = series.units[c] && !name.includes(series.units[c]) ? ` (${series.units[c]})` : "";
      return channelPanel(
        recording,
        c,
        result,
        kind === "one" ? `${name}${unit}, max error ${figure(maxError)}` : `${heading}: ${name}`,
      );
    });
  });
  const kept = counted(Math.max(...results.map(({ indices }) => indices.length)), "row");
  const left =
    !curve && shown < series.channels.length ? ` (the first ${shown} of ${series.channels.length} channels)` : "";
  return drawFigure({
    title: basename(recording.name) + left,
    legend: [
      [COLOURS.original, `original, ${counted(series.rows, "row")}`],
      [COLOURS.result, kind === "one" ? `${results[0].method}, ${kept}` : `each method, up to ${kept}`],
    ],
    panels,
    columns: kind === "one" ? 1 : curve ? 3 : Math.max(2, shown),
    panelHeight: curve ? (kind === "one" ? 680 : 270) : panels.length === 1 ? 340 : panels.length > 4 ? 140 : 190,
  });
}

function channelPanel(recording: Recording, channel: number, { indices }: Result, title: string): Panel {
  const { series } = recording;
  const values = series.channels[channel];
  const { axis, at } = timeAxis(recording);
  const gaps = findGaps({ ...series, channels: [values], stats: [series.stats[channel]] });
  // The pen lifts at a gap only, not at the rows that a slow channel skips.
  const withLifts = (rows: Uint32Array): number[] => {
    const lifts = gaps.filter(({ start, end }) => rows[lowerBound(rows, start)] <= end).map(({ start }) => start);
    return [...channelVertices(series, channel, rows), ...lifts].sort((a, b) => a - b);
  };
  const original = series.stats[channel].missing > 0 ? withLifts(Uint32Array.from(values.keys())) : undefined;
  const kept = withLifts(indices);
  return {
    title,
    x: axis,
    y: { domain: rangeOf(values) },
    draw(x, y) {
      const path = (count: number, row: (i: number) => number): string =>
        linePath({ count, x: (i) => x(at(row(i))), y: (i) => y(values[row(i)]) ?? Number.NaN });
      const under = path(original?.length ?? series.rows, (i) => original?.[i] ?? i);
      return (
        stroke(under, COLOURS.original, 1.2) +
        stroke(
          path(kept.length, (i) => kept[i]),
          COLOURS.result,
          1.1,
        )
      );
    },
  };
}

function curvePanel(series: Series, { indices }: Result, heading: string | undefined, most: number): Panel {
  const [across, up] = /^lat/i.test(series.names[0]) ? [1, 0] : [0, 1];
  const [xs, ys] = [series.channels[across], series.channels[up]];
  const [wide, high] = [rangeOf(xs), rangeOf(ys)];
  const ratio = (wide[1] - wide[0]) / (high[1] - high[0]);
  const geographic = /^lat/i.test(series.names[up]) && Math.abs(high[0] + high[1]) < 179;
  return {
    title: heading ?? `${series.names[up]} against ${series.names[across]}`,
    x: { domain: wide, label: series.names[across] },
    y: { domain: high },
    // Axes of very different extent cannot be in the same unit.
    ...(ratio > 0.02 && ratio < 50 && { aspect: geographic ? Math.cos(((high[0] + high[1]) * Math.PI) / 360) : 1 }),
    draw(x, y) {
      const path = (count: number, row: (i: number) => number, lifts: Uint32Array): string =>
        curvePath({ count, x: (i) => x(xs[row(i)]), y: (i) => y(ys[row(i)]) }, new Set(lifts), most);
      const kept = path(
        indices.length,
        (i) => indices[i],
        series.breaks.map((row) => lowerBound(indices, row)),
      );
      return (
        stroke(
          path(series.rows, (i) => i, series.breaks),
          COLOURS.original,
          1.2,
        ) + stroke(kept, COLOURS.result, 1.3)
      );
    },
  };
}
