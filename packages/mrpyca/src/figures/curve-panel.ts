// The first two channels as x against y: a result over its original.
import { lowerBound, rangeOf } from "@mrpyca/series/internal";
import { axesOf, widthOfLongitude } from "@mrpyca/workflow";
import { curvePath, stroke } from "./paths.js";
import { extentOf, type Sensor } from "./sensor.js";
import { COLOURS, type Panel, type Scale, text } from "./svg.js";

/** Axes whose extents differ by more than this factor cannot be in the same unit. */
const MOST_UNLIKE = 50;
/** Nearer to a pole than this latitude, a degree of longitude is too short to draw. */
const FURTHEST_LATITUDE = 89.5;
/** Each group's line has at least this many points, and only so many groups have their name beside it. */
const LEAST_POINTS = 4;
const NAMED_GROUPS = 24;

/** `kept` is the result as rows of each sensor. The original and the result are each drawn in about `most` points. */
export function curvePanel(sensors: readonly Sensor[], kept: readonly Uint32Array[], most: number): Panel {
  const { names } = sensors[0].series;
  const { across, up, geographic } = axesOf(sensors[0].series);
  const wide = extentOver(sensors, across);
  const high = extentOver(sensors, up);
  const ratio = (wide[1] - wide[0]) / (high[1] - high[0]);
  const sameUnit = ratio > 1 / MOST_UNLIKE && ratio < MOST_UNLIKE;
  const inDegrees = geographic && Math.abs(high[0] + high[1]) / 2 < FURTHEST_LATITUDE;
  const points = Math.max(LEAST_POINTS, most / sensors.length);
  return {
    title: `${names[up]} against ${names[across]}`,
    x: { domain: wide, label: names[across] },
    y: { domain: high },
    ...(sameUnit && { aspect: inDegrees ? widthOfLongitude(high) : 1 }),
    draw(x, y) {
      const under = sensors.map((sensor) => pathOf(sensor, undefined, x, y, points));
      const over = sensors.map((sensor, g) => pathOf(sensor, kept[g], x, y, points));
      const labels = sensors.slice(0, NAMED_GROUPS).map((sensor) => labelOf(sensor, x, y));
      return (
        stroke(under.join(""), COLOURS.original, 1.2) + stroke(over.join(""), COLOURS.result, 1.3) + labels.join("")
      );
    },
  };
}

function extentOver(sensors: readonly Sensor[], channel: number): [number, number] {
  const ends = sensors.flatMap(({ series, inView }) =>
    extentOf(series.rows, inView, (row) => series.channels[channel][row]),
  );
  return rangeOf(Float64Array.from(ends));
}

/** Through the kept rows, or through all. */
function pathOf({ series, inView }: Sensor, kept: Uint32Array | undefined, x: Scale, y: Scale, most: number): string {
  const { across, up } = axesOf(series);
  const rowOf = (i: number): number => kept?.[i] ?? i;
  const points = {
    count: kept?.length ?? series.rows,
    x: (i: number) => (inView(rowOf(i)) ? x(series.channels[across][rowOf(i)]) : Number.NaN),
    y: (i: number) => y(series.channels[up][rowOf(i)]),
  };
  const lifts = kept ? series.breaks.map((row) => lowerBound(kept, row)) : series.breaks;
  return curvePath(points, new Set(lifts), most);
}

/** At the first point that is drawn. */
function labelOf({ name, series, inView }: Sensor, x: Scale, y: Scale): string {
  const { across, up } = axesOf(series);
  const [xs, ys] = [series.channels[across], series.channels[up]];
  const first = name === "" ? -1 : xs.findIndex((value, row) => inView(row) && !Number.isNaN(value + ys[row]));
  return first < 0 ? "" : text(x(xs[first]) + 4, y(ys[first]) - 4, name, ` fill="${COLOURS.ink}"`);
}
