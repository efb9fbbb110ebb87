// Motifs or anomalies: where they lie in the recording, and their shapes over one another.
import { type Series, splitGroups } from "@mrpyca/series";
import { lineValues, rangeOf } from "@mrpyca/series/internal";
import { MOST_PLOTTED, zScores } from "./matches.js";
import { linePath, stroke } from "./paths.js";
import { type Sensor, sensorsOf } from "./sensor.js";
import { drawBands, sensorPanel } from "./sensor-panel.js";
import { COLOURS, drawFigure, type Panel, type PanelScale, type Scale } from "./svg.js";
import { excerptAxis, type TimeAxis } from "./time-axis.js";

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
  /** Draws the channels in which each result differs most from its second shape, and not the first few. */
  readonly showsDifferences: boolean;
}

const ROLES = [
  { colour: COLOURS.result, width: 1.6 },
  { colour: COLOURS.second, width: 1.2 },
  { colour: "#d9a441", width: 0.7 },
];
/** Further channels, groups and shapes are not drawn. Further shapes are still marked, up to a blot. */
const MOST = { channels: 3, groups: 4, shapes: 22, marks: 500 };
/** In pixels. */
const HEIGHTS = { whole: 170, shapes: 180 };

export function plotMined(mined: Mined): string {
  const { series, title, normalize, roles } = mined;
  const results = mined.results.slice(0, MOST_PLOTTED);
  const ofResults = results.map(({ shapes }) => channelsToDraw(mined, shapes));
  const channels = foremostOf([...ofResults, [...series.names.keys()]]);
  const time = excerptAxis(series, mined.utcOffset, (row) => mined.firstRow + row);
  const wholes = sensorsToDraw(series, results).flatMap((sensor) =>
    channels.map((channel) => wholePanel({ ...mined, results }, sensor, channel, time)),
  );
  const overlays = results.flatMap(({ title: own, shapes }, rank) =>
    ofResults[rank].map((c, i) => {
      const labels = [...(channels.length > 1 ? [series.names[c]] : []), ...(i === 0 ? [own] : [])];
      return shapesPanel(`${rank + 1}. ${labels.join(", ")}`, mined, shapes, c);
    }),
  );
  const which = `${channels.length} of ${series.names.length} channels`;
  const notes = [
    ...(normalize && results.length > 0 ? ["shapes z-normalised"] : []),
    ...(results.length < mined.results.length ? [`the first ${results.length} drawn`] : []),
    ...(channels.length < series.names.length
      ? [mined.showsDifferences ? `the ${which} that differ most` : `${which} drawn`]
      : []),
  ];
  return drawFigure({
    title: [title, ...notes].join("; "),
    legend: roles.map((name, role) => [ROLES[role].colour, name]),
    panels: [...wholes, ...overlays],
    columns: channels.length === 2 ? 2 : Math.min(3, Math.max(1, overlays.length)),
    panelHeight: HEIGHTS.shapes,
  });
}

function channelsToDraw(mined: Mined, [own, other]: readonly Shape[]): number[] {
  const all = [...mined.series.names.keys()];
  if (!mined.showsDifferences || all.length <= MOST.channels) return all.slice(0, MOST.channels);
  const squares = all.map((c) => {
    const theirs = valuesOf(mined, other, c);
    return valuesOf(mined, own, c).reduce((sum, value, row) => sum + (value - theirs[row]) ** 2, 0);
  });
  return all.sort((a, b) => squares[b] - squares[a]).slice(0, MOST.channels);
}

/** The first of each result's channels, then the second of each, and so on. The last list only fills up. */
function foremostOf(lists: readonly (readonly number[])[]): number[] {
  const ofResults = lists.slice(0, -1);
  const inTurn = Array.from({ length: MOST.channels }, (_, i) => ofResults.map((list) => list[i])).flat();
  return [...new Set([...inTurn, ...lists[lists.length - 1]])].filter((c) => c !== undefined).slice(0, MOST.channels);
}

/** As they are compared. */
function valuesOf({ length, normalize }: Mined, { series, first }: Shape, channel: number): Float64Array {
  const values = lineValues(series.channels[channel].subarray(first, first + length), series.kinds[channel]);
  return normalize ? zScores(values) : values;
}

/** The groups that hold the best results. */
function sensorsToDraw(series: Series, results: Mined["results"]): Sensor[] {
  const sensors = sensorsOf({ series }, () => true);
  const groups = splitGroups(series).map((group) => group.series);
  const holding = new Set(results.map(({ shapes }) => sensors[groups.indexOf(shapes[0].series)]));
  return holding.size > 0 ? [...holding].slice(0, MOST.groups) : sensors.slice(0, 1);
}

function wholePanel(mined: Mined, sensor: Sensor, channel: number, time: TimeAxis): Panel {
  const panel = sensorPanel(sensor, channel, time, (xOf, y) => drawMarks(mined, sensor.series, xOf, y));
  return { ...panel, height: HEIGHTS.whole, isWide: true };
}

/** A numbered band for each result and its partner, and a tick for each further window. */
function drawMarks({ results, length }: Mined, series: Series, xOf: Scale, y: PanelScale): string {
  const marks = results.flatMap(({ shapes }, rank) =>
    shapes
      .filter((shape) => shape.series === series)
      .slice(0, MOST.marks)
      .map(({ first, role }) => ({
        ends: [xOf(first), xOf(first + length - 1)] as const,
        colour: ROLES[role].colour,
        number: role === 2 ? undefined : rank + 1,
      })),
  );
  return drawBands(marks, y);
}

function shapesPanel(title: string, mined: Mined, shapes: readonly Shape[], channel: number): Panel {
  const { length } = mined;
  const lines = shapes
    .slice(0, MOST.shapes)
    .map((shape) => ({ values: valuesOf(mined, shape, channel), ...ROLES[shape.role] }));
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
