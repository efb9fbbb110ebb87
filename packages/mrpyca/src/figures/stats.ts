// Measures against time: a panel for each channel, with each sensor's main measure, and a band from its least to its greatest value.
import type { Measure } from "@mrpyca/query";
import { counted, rangeOf, secondsOfClock } from "@mrpyca/series/internal";
import type { StatsResult } from "../questions/types.js";
import { type Axis, DAY_MS } from "./axis.js";
import { stroke } from "./paths.js";
import { Pen } from "./pen.js";
import { drawFigure, PALETTE, type Panel, type PanelScale } from "./svg.js";

const MOST_PANELS = 8;
const PANEL_HEIGHT = 170;
/** The line breaks where the next bucket is this many times the usual step away. */
const LONGEST_STEP = 1.6;
/** With so few rows, each gets a dot. */
const MOST_DOTS = 120;
/** These are no values of the channel, so they cannot share its band's axis. */
const OF_OTHER_SIZE: readonly Measure[] = ["sum", "integral", "std", "count"];

type Row = StatsResult["stats"][number];

interface Sensor {
  readonly name: string;
  readonly rows: Row[];
  readonly places: number[];
}

/** One of a row's figures. NaN where it has none. */
type Reading = (row: Row) => number;

export function drawStats(stats: readonly Row[], measures: readonly Measure[], every: string | undefined): string {
  const all = sensorsOf(stats);
  const sensors = all.slice(0, PALETTE.length);
  const drawn = drawnMeasures(measures);
  const panelFor = panelsOn(axisOf(sensors), sensors, every !== undefined);
  const namesIn = (field: "channels" | "states"): string[] => [
    ...new Set(sensors.flatMap(({ rows }) => Object.keys(rows[0][field] ?? {}))),
  ];
  const panels = [
    ...namesIn("channels").map((name) =>
      panelFor(
        name,
        drawn.map((measure) => (row) => row.channels[name]?.[measure] ?? Number.NaN),
      ),
    ),
    ...namesIn("states").map((name) =>
      panelFor(`${name}: changes`, [(row) => row.states?.[name]?.changes ?? Number.NaN]),
    ),
  ];
  const title = [
    drawn[0] + (every === undefined ? "" : ` every ${every}`) + (stats[0]?.period ? " in each period" : ""),
    drawn.length > 1 && "with the range from min to max",
    panels.length > MOST_PANELS && `for ${MOST_PANELS} of ${counted(panels.length, "column")}`,
    all.length > sensors.length && `for ${sensors.length} of ${counted(all.length, "sensor")}`,
  ];
  return drawFigure({
    title: stats.length === 0 ? "No rows" : title.filter(Boolean).join(", "),
    legend: sensors.map(({ name }, s) => [PALETTE[s], name]),
    panels: panels.slice(0, MOST_PANELS),
    columns: 1,
    panelHeight: PANEL_HEIGHT * (panels.length === 1 ? 1.6 : 1),
  });
}

/** That of the line, and then those of any band. */
function drawnMeasures(measures: readonly Measure[]): Measure[] {
  const ends = measures.filter((name) => name === "min" || name === "max");
  const main = measures.find((name) => name !== "count" && name !== "min" && name !== "max") ?? ends[0] ?? "count";
  return ends.length === 2 && !OF_OTHER_SIZE.includes(main) ? [main, ...ends] : [main];
}

function axisOf(sensors: readonly Sensor[]): Axis {
  if (sensors.length === 0) return { domain: [0, 1] };
  const [from, until] = rangeOf(Float64Array.from(sensors.flatMap(({ places }) => places)));
  const { startTime } = sensors[0].rows[0];
  const dates = startTime?.includes("T") ?? false;
  const margin = (until - from) / 50 || (dates ? DAY_MS : 1);
  return { domain: [from - margin, until + margin], dates, label: startTime === null ? "first row" : "start" };
}

function sensorsOf(stats: readonly Row[]): Sensor[] {
  const sensors = new Map<string, Sensor>();
  for (const row of stats) {
    const name = row.group === undefined ? row.series : `${row.series}: ${row.group}`;
    const sensor = sensors.get(name) ?? { name, rows: [], places: [] };
    sensor.rows.push(row);
    sensor.places.push(placeOf(row));
    sensors.set(name, sensor);
  }
  return [...sensors.values()];
}

/** A date is placed as its clock shows it. */
function placeOf({ startTime, start = 0 }: Row): number {
  if (startTime === null) return start;
  if (startTime.includes("T")) return Date.parse(`${startTime.replace(/(Z|[+-]\d\d:\d\d)$/, "")}Z`);
  return secondsOfClock(startTime) ?? Number(startTime);
}

function panelsOn(
  x: Axis,
  sensors: readonly Sensor[],
  isJoined: boolean,
): (title: string, readings: readonly Reading[]) => Panel {
  return (title, readings) => {
    const [low, high] = rangeOf(
      Float64Array.from(sensors.flatMap(({ rows }) => readings.flatMap((reading) => rows.map(reading)))),
    );
    return {
      title,
      x,
      y: { domain: low <= high ? [low, high] : [0, 1] },
      draw: (across, up) =>
        sensors.map((sensor, s) => drawSensor(sensor, PALETTE[s], isJoined, readings, [across, up])).join(""),
    };
  };
}

function drawSensor(
  { rows, places }: Sensor,
  colour: string,
  isJoined: boolean,
  [main, ...ends]: readonly Reading[],
  [x, y]: PanelScale[],
): string {
  const steps = Float64Array.from(places.slice(1), (place, i) => place - places[i]).sort();
  const longest = isJoined ? LONGEST_STEP * steps[steps.length >> 1] : Number.NEGATIVE_INFINITY;
  const [line, band, dots] = [0, 1, 2].map(() => new Pen(2 * rows.length));
  for (const [i, row] of rows.entries()) {
    if (Number.isNaN(main(row))) continue;
    if (!(places[i] - places[i - 1] <= longest) || Number.isNaN(main(rows[i - 1]))) {
      line.lift();
      band.lift();
    }
    dots.lift();
    dots.to(x(places[i]), y(main(row)));
    line.to(x(places[i]), y(main(row)));
    for (const end of ends) band.to(x(places[i]), y(end(row)));
  }
  return [
    `<path d="${band.band()}" fill="${colour}" fill-opacity="0.2" stroke="${colour}" stroke-opacity="${isJoined ? 0.2 : 0.6}"/>`,
    stroke(line.line(), colour, isJoined ? 1.3 : 3),
    rows.length <= MOST_DOTS ? stroke(dots.line(), colour, 5) : "",
  ].join("");
}
