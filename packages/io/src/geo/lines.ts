// Lines on the globe as a recording: degrees as they were written, and metres to simplify in.
import { createSeries, InputError, OptionError } from "@mrpyca/series";
import { lowerBound } from "@mrpyca/series/internal";
import { formatTime } from "../format-time.js";
import type { InputFormat, ReadOptions, Recording } from "../recording.js";
import { findColumns } from "../table/columns.js";

export interface Point {
  readonly lon: number;
  readonly lat: number;
  /** NaN where the file gives none. */
  readonly ele: number;
  /** Milliseconds since 1970, or NaN. */
  readonly time: number;
}

export interface Line {
  readonly points: readonly Point[];
  readonly ring: boolean;
  /** Carried into a table as further columns. */
  readonly properties?: Readonly<Record<string, unknown>> | undefined;
}

/** Metres in a degree where one is longest on the WGS 84 ellipsoid, so that no distance is underestimated. */
const METRES_PER_DEGREE = 111_694;

export function checkPoint(place: string, lon: unknown, lat: unknown): void {
  if (typeof lon === "number" && typeof lat === "number" && Math.abs(lon) <= 720 && Math.abs(lat) <= 90) return;
  throw new InputError(`${place} is not a longitude and a latitude in degrees. Export projected coordinates as CSV.`);
}

export function fromLines(name: string, format: InputFormat, lines: readonly Line[], options: ReadOptions): Recording {
  const points = lines.flatMap((line) => line.points);
  if (points.length === 0) throw new InputError(`${name} has no lines, polygons or tracks with points in them.`);
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.points.length);
  const lineOf = (row: number): number => lowerBound(starts, row + 1) - 1;
  const column = (key: keyof Point): Float64Array => Float64Array.from(points, (point) => point[key]);

  const warnings: string[] = [];
  const all = points.some(({ ele }) => !Number.isNaN(ele))
    ? (["lon", "lat", "ele"] as const)
    : (["lon", "lat"] as const);
  const keys = options.columns ? findColumns(name, "--columns", all, options.columns).map((c) => all[c]) : [...all];
  if (!["time", "none", undefined].includes(options.time))
    throw new OptionError(`For ${name}, --time can only be time or none.`);
  const time = options.time === "none" ? undefined : heldTimes(column("time"), warnings);
  const shared = { time, epochUnit: time && ("ms" as const), breaks: starts.filter((row) => row < points.length) };
  const series = createSeries({
    channels: keys.map(column),
    names: keys,
    units: keys.map((key) => (key === "ele" ? "m" : "°")),
    ...shared,
  });

  const [east, north] = [column("lon"), column("lat")];
  const keep = lines.flatMap(({ ring }, i) => {
    const [x, y] = [east, north].map((values) => values.subarray(starts[i], starts[i + 1]));
    project(x, y);
    return x.length === 0 ? [] : [0, ...(ring ? widestTriangle(x, y) : []), x.length - 1].map((row) => starts[i] + row);
  });
  const metres = { lon: ["east", east], lat: ["north", north], ele: ["ele", column("ele")] } as const;
  const names = keys.map((key) => metres[key][0]);
  const geometry = createSeries({
    channels: keys.map((key) => metres[key][1]),
    names,
    units: keys.map(() => "m"),
    ...shared,
  });

  const own = [...(time ? ["time"] : []), ...all, ...(lines.length > 1 ? ["part"] : [])];
  const extra = [...new Set(lines.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  return {
    name,
    series,
    geometry: { series: geometry, keep: Uint32Array.from(new Set(keep)).sort() },
    warnings,
    decisions: {
      format,
      columns: [
        ...(time ? [{ name: "time", role: "time" as const }] : []),
        ...all.map((key) => ({ name: key, role: keys.includes(key) ? ("channel" as const) : ("unused" as const) })),
      ],
      ...(time && { timeFormat: "dates" }),
    },
    locate: (row) => `point ${row - starts[lineOf(row)] + 1} of line ${lineOf(row) + 1}`,
    select: async (rows) => ({
      names: [...own, ...extra.map((key) => (own.includes(key) ? `properties.${key}` : key))],
      rows: Array.from(rows, (row) => [
        ...(time ? [Number.isNaN(points[row].time) ? null : formatTime(series, row)] : []),
        ...all.map((key) => (Number.isNaN(points[row][key]) ? null : points[row][key])),
        ...(lines.length > 1 ? [`line ${lineOf(row) + 1}`] : []),
        ...extra.map((key) => lines[lineOf(row)].properties?.[key] ?? null),
      ]),
    }),
  };
}

/** A point without a time takes the one before it, or the first there is. */
function heldTimes(times: Float64Array, warnings: string[]): Float64Array | undefined {
  let held = times.find((time) => !Number.isNaN(time));
  if (held === undefined) return undefined;
  const lacking = times.filter(Number.isNaN).length;
  if (lacking > 0)
    warnings.push(`${lacking} of ${times.length} points have no time, and count as having their neighbour's.`);
  return times.map((time) => {
    if (!Number.isNaN(time)) held = time;
    return held as number;
  });
}

/**
 * Degrees to metres, in place. A step of over half the globe is taken the short way, across longitude 180, unless it
 * runs along the map's edge. The scale is that of the line's latitude nearest the equator, where degrees are longest.
 */
function project(x: Float64Array, y: Float64Array): void {
  let [south, north] = [90, -90];
  for (const lat of y) [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  const widest = Math.cos((Math.max(0, south, -north) * Math.PI) / 180);
  for (let row = 0, previous = x[0], turns = 0; row < x.length; row++) {
    const step = x[row] - previous;
    if (Math.abs(step) !== 360 || Math.abs(y[row]) < 90) turns -= Math.abs(step) > 180 ? Math.round(step / 360) : 0;
    previous = x[row];
    x[row] = (x[row] + 360 * turns) * METRES_PER_DEGREE * widest;
    y[row] *= METRES_PER_DEGREE;
  }
}

/** The two rows that, with the first, keep a ring from collapsing. */
function widestTriangle(x: Float64Array, y: Float64Array): number[] {
  if (x.length < 4) return Array.from(x.keys());
  const best = (score: (row: number) => number): number => {
    let found = 1;
    for (let row = 2; row < x.length - 1; row++) if (score(row) > score(found)) found = row;
    return found;
  };
  const far = best((row) => Math.hypot(x[row] - x[0], y[row] - y[0]));
  return [
    far,
    best((row) => (row === far ? -1 : Math.abs((x[far] - x[0]) * (y[row] - y[0]) - (y[far] - y[0]) * (x[row] - x[0])))),
  ];
}
