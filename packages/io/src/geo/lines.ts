// Lines on the globe as a recording: degrees as they were written, and metres to simplify in.
import { createSeries, InputError, OptionError, type Series } from "@mrpyca/series";
import { lowerBound, showOption } from "@mrpyca/series/internal";
import { formatTime } from "../format-time.js";
import type { InputFormat, ReadOptions, Recording, Table } from "../recording.js";
import { describeColumns, findColumns } from "../table/column-names.js";
import { nanosOfIso } from "../table/dates.js";
import { project, widestTriangle } from "./metres.js";

export interface Point {
  readonly lon: number;
  readonly lat: number;
  /** NaN where the file gives none. */
  readonly ele: number;
  /** Milliseconds since 1970, or NaN. */
  readonly time: number;
  /** What else the file gives for this point, such as a heart rate. */
  readonly extras?: ReadonlyMap<string, unknown> | undefined;
}

export interface Line {
  readonly points: readonly Point[];
  readonly ring: boolean;
  /** Carried into a table as further columns. */
  readonly properties?: Readonly<Record<string, unknown>> | undefined;
}

type Coordinate = "lon" | "lat" | "ele";

/** The points of all lines, one after another. */
interface Joined {
  readonly lines: readonly Line[];
  readonly points: readonly Point[];
  /** The first row of each line, and then the number of rows. */
  readonly starts: readonly number[];
  /** Those that the file has. */
  readonly coordinates: readonly Coordinate[];
  /** The names of the points' extras, and those of them that are numbers. */
  readonly extras: readonly string[];
  readonly measured: readonly string[];
}

/** Some tools count longitude on past 180, to keep a line in one piece. */
const LARGEST_LONGITUDE = 720;
const LARGEST_LATITUDE = 90;
const IN_METRES: Record<Coordinate, string> = { lon: "east", lat: "north", ele: "ele" };
const UNITS: Record<Coordinate, string> = { lon: "°", lat: "°", ele: "m" };

export function checkPoint(place: string, lon: unknown, lat: unknown): void {
  const isWithin = (value: unknown, most: number): boolean => typeof value === "number" && Math.abs(value) <= most;
  if (isWithin(lon, LARGEST_LONGITUDE) && isWithin(lat, LARGEST_LATITUDE)) return;
  throw new InputError(`${place} is not a longitude and a latitude in degrees. Export projected coordinates as CSV.`);
}

/** NaN for anything but a date as text. */
export function millisecondsOf(time: unknown): number {
  const nanos = typeof time === "string" ? nanosOfIso(time) : undefined;
  return nanos === undefined ? Number.NaN : Number(nanos / 1000n) / 1000;
}

export function fromLines(name: string, format: InputFormat, lines: readonly Line[], options: ReadOptions): Recording {
  const joined = join(lines);
  const { points, starts, coordinates } = joined;
  const offered = [...coordinates, ...joined.measured];
  if (points.length === 0)
    throw new InputError(`${name} has no lines, polygons or tracks with points in them.`, { file: name });
  const used = options.columns ? findColumns(name, "columns", offered, options.columns) : [...coordinates.keys()];
  if (!["time", "none", undefined].includes(options.time)) {
    throw new OptionError(`For ${name}, ${showOption("time")} can only be time or none.`, { option: "time" });
  }

  const warnings: string[] = [];
  const time = options.time === "none" ? undefined : heldTimes(columnOf(joined, "time"), warnings);
  const clock = { time, epochUnit: time && ("ms" as const), breaks: starts.filter((row) => row < points.length) };
  const keys = used.map((c) => offered[c]);
  const valuesOf = (key: string): Float64Array => (isCoordinate(key) ? columnOf(joined, key) : extraOf(joined, key));
  const series = createSeries({
    channels: keys.map(valuesOf),
    names: keys,
    units: keys.map((key) => (isCoordinate(key) ? UNITS[key] : "")),
    ...clock,
  });
  const { metres, keep } = inMetres(joined);
  const geometry = createSeries({
    channels: keys.map((key, c) => (isCoordinate(key) ? metres[key] : series.channels[c])),
    names: keys.map((key) => (isCoordinate(key) ? IN_METRES[key] : key)),
    units: keys.map((key) => (isCoordinate(key) ? "m" : "")),
    ...clock,
  });

  return {
    name,
    series,
    geometry: { series: geometry, keep },
    warnings,
    decisions: {
      format,
      columns: describeColumns(time && "time", offered, used),
      ...(time && { timeFormat: "dates" }),
    },
    locate(row) {
      const line = lineOf(joined, row);
      return `point ${row - starts[line] + 1} of line ${line + 1}`;
    },
    select: async (rows) => tableOf(joined, series, rows),
  };
}

/** The given rows, and those that keep every line and ring valid. */
export function rowsToWrite({ geometry }: Recording, rows: ArrayLike<number>): Set<number> {
  return new Set([...Array.from(rows), ...(geometry?.keep ?? [])]);
}

function join(lines: readonly Line[]): Joined {
  const points = lines.flatMap((line) => line.points);
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.points.length);
  const hasHeights = points.some(({ ele }) => !Number.isNaN(ele));
  const holdsText = new Map<string, boolean>();
  for (const point of points) {
    for (const [key, value] of point.extras ?? []) {
      holdsText.set(key, holdsText.get(key) || (value !== null && typeof value !== "number"));
    }
  }
  const extras = [...holdsText.keys()];
  const measured = extras.filter((key) => !holdsText.get(key));
  return { lines, points, starts, coordinates: hasHeights ? ["lon", "lat", "ele"] : ["lon", "lat"], extras, measured };
}

function isCoordinate(key: string): key is Coordinate {
  return Object.hasOwn(UNITS, key);
}

/** Whether an extra needs another name. */
export function isReserved(key: string): boolean {
  return isCoordinate(key) || key === "time" || key === "part";
}

function extraOf({ points }: Joined, key: string): Float64Array {
  return Float64Array.from(points, ({ extras }) => (extras?.get(key) as number | null) ?? Number.NaN);
}

function columnOf({ points }: Joined, key: Coordinate | "time"): Float64Array {
  return Float64Array.from(points, (point) => point[key]);
}

function lineOf({ starts }: Joined, row: number): number {
  return lowerBound(starts, row + 1) - 1;
}

/** `keep` is the ends of every line, and the corners of a triangle in every ring. */
function inMetres(joined: Joined): { metres: Record<Coordinate, Float64Array>; keep: Uint32Array } {
  const { lines, starts } = joined;
  const metres = { lon: columnOf(joined, "lon"), lat: columnOf(joined, "lat"), ele: columnOf(joined, "ele") };
  const keep = new Set<number>();
  lines.forEach(({ points, ring }, line) => {
    if (points.length === 0) return;
    const x = metres.lon.subarray(starts[line], starts[line + 1]);
    const y = metres.lat.subarray(starts[line], starts[line + 1]);
    project(x, y);
    const corners = ring ? widestTriangle(x, y) : [];
    for (const row of [0, ...corners, points.length - 1]) keep.add(starts[line] + row);
  });
  return { metres, keep: Uint32Array.from(keep).sort() };
}

/** The time, the coordinates, the extras, which line it is if there are several, and that line's properties. */
function tableOf(joined: Joined, series: Series, rows: ArrayLike<number>): Table {
  const { lines, points, coordinates } = joined;
  const columns = new Map<string, (row: number) => unknown>();
  if (series.time) columns.set("time", (row) => (Number.isNaN(points[row].time) ? null : formatTime(series, row)));
  for (const key of coordinates) columns.set(key, (row) => (Number.isNaN(points[row][key]) ? null : points[row][key]));
  for (const key of joined.extras) columns.set(key, (row) => points[row].extras?.get(key) ?? null);
  if (lines.length > 1) columns.set("part", (row) => `line ${lineOf(joined, row) + 1}`);

  const cells = [...columns.values()];
  const keys = [...new Set(lines.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  return {
    names: [...columns.keys(), ...keys.map((key) => (columns.has(key) ? `properties.${key}` : key))],
    rows: Array.from(rows, (row) => {
      const { properties } = lines[lineOf(joined, row)];
      return [...cells.map((cellAt) => cellAt(row)), ...keys.map((key) => properties?.[key] ?? null)];
    }),
  };
}

/** A point without a time takes the one before it, or the first there is. */
function heldTimes(times: Float64Array, warnings: string[]): Float64Array | undefined {
  const first = times.find((time) => !Number.isNaN(time));
  if (first === undefined) return undefined;
  const lacking = times.filter(Number.isNaN).length;
  if (lacking > 0) {
    warnings.push(`${lacking} of ${times.length} points have no time, and count as having their neighbour's.`);
  }
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(times[row])) times[row] = row > 0 ? times[row - 1] : first;
  }
  return times;
}
