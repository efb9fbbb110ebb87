// Motifs or anomalies: where they lie in the recording, and their shapes over one another.
import { type Series, splitGroups } from "@mrpyca/series";
import { lineValues, rangeOf } from "@mrpyca/series/internal";
import { labelOf, uprightOf } from "@mrpyca/workflow";
import { MOST_PLOTTED, zScores } from "./matches.js";
import { linePath, stroke, strokeOrBand } from "./paths.js";
import { extentOf, type Sensor, sensorsOf } from "./sensor.js";
import { COLOURS, drawFigure, type Panel, type PanelScale, pixel, type Scale, text } from "./svg.js";
import { type TimeAxis, timeAxis } from "./time-axis.js";
import { drawTrace } from "./trace.js";

/** A window, as rows of one group. */
interface Shape {
  readonly series: Series;
  readonly first: number;
  /** 0 for the result's own window, 1 for its partner or neighbour, and 2 for any further one. */
  readonly role: 0 | 1 | 2;
}

export interface Mined {
  readonly title: string;
  /** What the legend calls each role. */
  readonly roles: readonly string[];
  readonly series: Series;
  /** The file's row that the series begins with. */
  readonly firstRow: number;
  readonly utcOffset: number;
  readonly length: number;
  readonly normalize: boolean;
  /** The first shape of each is the result's own. */
  readonly results: readonly { readonly title: string; readonly shapes: readonly Shape[] }[];
}

const ROLES = [
  { colour: COLOURS.result, width: 1.6 },
  { colour: COLOURS.second, width: 1.2 },
  { colour: "#d9a441", width: 0.7 },
];
/** Further channels, groups and shapes are not drawn. Further shapes are still marked, up to a blot. */
const MOST = { channels: 3, groups: 4, shapes: 22, marks: 500 };
/** In pixels. */
const HEIGHTS = { whole: 170, shapes: 180, tick: 7, number: 11 };
const NARROWEST_MARK = 2;
const NUMBER_WIDTH = 14;

export function plotMined(mined: Mined): string {
  const { series, title, normalize, roles } = mined;
  const results = mined.results.slice(0, MOST_PLOTTED);
  const channels = [...series.names.keys()].slice(0, MOST.channels);
  const time = axisOf(mined);
  const wholes = sensorsToDraw(series, results).flatMap((sensor) =>
    channels.map((channel) => wholePanel({ ...mined, results }, sensor, channel, time)),
  );
  const overlays = results.flatMap(({ title: own, shapes }, rank) =>
    channels.map((c) => {
      const labels = [...(channels.length > 1 ? [series.names[c]] : []), ...(c === 0 ? [own] : [])];
      return shapesPanel(`${rank + 1}. ${labels.join(", ")}`, mined, shapes, c);
    }),
  );
  const notes = [
    ...(normalize && results.length > 0 ? ["shapes z-normalised"] : []),
    ...(results.length < mined.results.length ? [`the first ${results.length} drawn`] : []),
    ...(channels.length < series.names.length ? [`${channels.length} of ${series.names.length} channels drawn`] : []),
  ];
  return drawFigure({
    title: [title, ...notes].join("; "),
    legend: roles.map((name, role) => [ROLES[role].colour, name]),
    panels: [...wholes, ...overlays],
    columns: channels.length === 2 ? 2 : Math.min(3, Math.max(1, overlays.length)),
    panelHeight: HEIGHTS.shapes,
  });
}

function axisOf({ series, firstRow, utcOffset }: Mined): TimeAxis {
  if (series.time) return timeAxis(series, utcOffset, () => true);
  return { axis: { domain: [firstRow, firstRow + series.rows - 1], label: "row" }, at: (row) => firstRow + row };
}

/** The groups that hold the best results. */
function sensorsToDraw(series: Series, results: Mined["results"]): Sensor[] {
  const sensors = sensorsOf({ series }, () => true);
  const groups = splitGroups(series).map((group) => group.series);
  const holding = new Set(results.map(({ shapes }) => sensors[groups.indexOf(shapes[0].series)]));
  return holding.size > 0 ? [...holding].slice(0, MOST.groups) : sensors.slice(0, 1);
}

function wholePanel(mined: Mined, sensor: Sensor, channel: number, time: TimeAxis): Panel {
  const { series } = sensor;
  const { placeOf, turn, valueAt } = uprightOf(series, channel);
  const { hold, log } = series.kinds[channel];
  const placeAt = (row: number): number => placeOf(series.channels[channel][row]);
  const label = labelOf(series.names[channel], series.units[channel]);
  return {
    title: sensor.name === "" ? label : `${sensor.name}: ${label}`,
    x: time.axis,
    y: { domain: extentOf(series.rows, sensor.inView, placeAt), log, ...(turn && { valueAt }) },
    height: HEIGHTS.whole,
    isWide: true,
    draw(x, y) {
      const xOf = (row: number): number => x(time.at(sensor.sourceRow(row)));
      const trace = strokeOrBand(drawTrace(sensor, channel, { placeAt, hold, turn }, xOf, y), COLOURS.original, 1);
      return trace + drawMarks(mined, series, xOf, y);
    },
  };
}

/** A numbered band for each result and its partner, and a tick for each further window. */
function drawMarks({ results, length }: Mined, series: Series, xOf: Scale, y: PanelScale): string {
  const [bottom, top] = y.range();
  const numbered: number[] = [];
  const marks = results.flatMap(({ shapes }, rank) =>
    shapes
      .filter((shape) => shape.series === series)
      .slice(0, MOST.marks)
      .map(({ first, role }) => {
        const [left, right] = [xOf(first), xOf(first + length - 1)].sort((a, b) => a - b);
        const width = Math.max(NARROWEST_MARK, right - left);
        const { colour } = ROLES[role];
        const band = (from: number, opacity: number): string =>
          `<rect x="${pixel(left)}" y="${from}" width="${pixel(width)}" height="${bottom - from}" fill="${colour}" fill-opacity="${opacity}"/>`;
        if (role === 2) return band(bottom - HEIGHTS.tick, 1);
        // A number that would cover another goes beneath it.
        const middle = left + width / 2;
        const line = 1 + numbered.filter((other) => Math.abs(other - middle) < NUMBER_WIDTH).length;
        numbered.push(middle);
        const style = ` text-anchor="middle" font-weight="600" fill="${COLOURS.ink}" stroke="#fff" stroke-width="3" paint-order="stroke"`;
        const number = text(middle, Math.min(bottom, top + line * HEIGHTS.number), String(rank + 1), style);
        return band(top, width > NUMBER_WIDTH ? 0.25 : 0.6) + number;
      }),
  );
  return marks.join("");
}

function shapesPanel(title: string, { length, normalize }: Mined, shapes: readonly Shape[], channel: number): Panel {
  const lines = shapes.slice(0, MOST.shapes).map(({ series, first, role }) => {
    const values = lineValues(series.channels[channel].subarray(first, first + length), series.kinds[channel]);
    return { values: normalize ? zScores(values) : values, ...ROLES[role] };
  });
  return {
    title,
    x: { domain: [0, length - 1], label: "rows from the start" },
    y: { domain: rangeOf(Float64Array.from(lines.flatMap(({ values }) => rangeOf(values)))) },
    draw: (x, y) =>
      lines
        .toReversed()
        .map(({ values, colour, width }) =>
          stroke(linePath({ count: length, x, y: (i) => y(values[i]) }), colour, width),
        )
        .join(""),
  };
}
