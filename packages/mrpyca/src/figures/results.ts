import type { Recording } from "@mrpyca/io";
import type { Approximation, Tolerance } from "@mrpyca/series";
import { counted, readTolerance, rowsOfParts } from "@mrpyca/series/internal";
import { figure, isCurve, labelOf, statesAsChannels, wordsOf } from "@mrpyca/workflow";
import type { RowTest } from "../recording/range.js";
import { channelPanel, residualPanel, toDrawn } from "./channel-panels.js";
import { curvePanel } from "./curve-panel.js";
import { type Sensor, sensorsOf } from "./sensor.js";
import { COLOURS, drawFigure, type Figure, type Panel } from "./svg.js";
import { type TimeAxis, timeAxis } from "./time-axis.js";

type Result = Approximation & { method: string };
type Arranged = Pick<Figure, "panels" | "columns" | "panelHeight"> & { note: string };

export interface PlotOptions {
  readonly title: string;
  readonly perpendicular: boolean;
  /** What the results were held to. */
  readonly maxError?: Tolerance | undefined;
  /** Default: every row. */
  readonly inView?: RowTest | undefined;
}

/** One result gets more room than each of several. */
const ROOM = {
  one: { channels: 24, curvePoints: 8000, curveColumns: 1, curveHeight: 680 },
  several: { channels: 3, curvePoints: 2500, curveColumns: 3, curveHeight: 270 },
};
/** In pixels. */
const STRIP_HEIGHT = 100;

/** One channel of one group, or one of its states as a channel. */
interface Signal {
  readonly sensor: Sensor;
  readonly group: number;
  readonly channel: number;
}

/** The original under each result: a panel for each group and channel, or x against y for a curve. */
export function plotResults(recording: Recording, results: readonly Result[], options: PlotOptions): string {
  const { series } = recording;
  const asCurve = series.channels.length > 1 && isCurve(recording, options.perpendicular);
  const { note, ...arranged } = (asCurve ? asCurves : asChannels)(recording, results, options);
  const kept = counted(Math.max(...results.map(({ indices }) => indices.length)), "row");
  return drawFigure({
    title: options.title + note,
    legend: [
      [COLOURS.original, `original, ${counted(series.rows, "row")}`],
      [COLOURS.result, results.length === 1 ? `${results[0].method}, ${kept}` : `each method, up to ${kept}`],
    ],
    ...arranged,
  });
}

function asCurves(recording: Recording, results: readonly Result[], options: PlotOptions): Arranged {
  const alone = results.length === 1;
  const room = alone ? ROOM.one : ROOM.several;
  const sensors = sensorsOf(recording, options.inView ?? (() => true));
  const panels = results.map((result) => {
    const panel = curvePanel(sensors, rowsOfParts(recording.series, result.indices), room.curvePoints);
    return alone ? panel : { ...panel, title: headingOf(result, options) };
  });
  return { panels, columns: room.curveColumns, panelHeight: room.curveHeight, note: "" };
}

function asChannels(recording: Recording, results: readonly Result[], options: PlotOptions): Arranged {
  const { inView = () => true } = options;
  const alone = results.length === 1;
  const most = (alone ? ROOM.one : ROOM.several).channels;
  const sensors = sensorsOf(recording, inView);
  const { signals, all } = signalsOf(sensors, most);
  const time = timeAxis(recording.series, recording.decisions.utcOffset ?? 0, inView);
  const panels = results.flatMap((result) => {
    const kept = rowsOfParts(recording.series, result.indices);
    if (alone) return signals.flatMap((signal) => withResidual(signal, kept[signal.group], time, options));
    return signals.map((signal) => {
      const drawn = toDrawn(signal.sensor, signal.channel, kept[signal.group], time);
      return channelPanel(drawn, `${headingOf(result, options)}: ${titleOf(signal)}`);
    });
  });
  const note = signals.length < all ? ` (the first ${signals.length} of ${counted(all, "channel")})` : "";
  return {
    panels,
    columns: alone ? 1 : Math.max(2, signals.length),
    panelHeight: heightOfEach(results.length * signals.length),
    note,
  };
}

/** The first `most`, and how many there are. A group has no panel for a channel that it never has. */
function signalsOf(sensors: readonly Sensor[], most: number): { signals: Signal[]; all: number } {
  const signals: Signal[] = [];
  let all = 0;
  sensors.forEach((sensor, group) => {
    const { stats, rows, states, names } = sensor.series;
    const channels = [...stats.keys()].filter((c) => sensors.length === 1 || stats[c].missing < rows);
    all += channels.length + states.filter(({ name }) => !names.includes(name)).length;
    if (signals.length >= most) return;
    for (const channel of channels) signals.push({ sensor, group, channel });
    for (const series of statesAsChannels(sensor.series))
      signals.push({ sensor: { ...sensor, series }, group, channel: 0 });
  });
  return { signals: signals.slice(0, most), all };
}

function withResidual(signal: Signal, kept: Uint32Array, time: TimeAxis, { maxError }: PlotOptions): Panel[] {
  const { sensor, channel } = signal;
  const { series } = sensor;
  const drawn = toDrawn(sensor, channel, kept, time);
  const panel = channelPanel(drawn, titleOf(signal));
  if (wordsOf(series, channel)) return [{ ...panel, height: STRIP_HEIGHT }];
  const limit =
    maxError === undefined ? Number.POSITIVE_INFINITY : readTolerance(series, "maxError", maxError)(series)[channel];
  return [panel, { ...residualPanel(drawn, limit), height: STRIP_HEIGHT }];
}

function titleOf({ sensor: { name, series }, channel }: Signal): string {
  const label = labelOf(series.names[channel], series.units[channel]);
  return name === "" ? label : `${name}: ${label}`;
}

function headingOf({ method, error, indices }: Result, { maxError }: PlotOptions): string {
  return `${method}, ${maxError === undefined ? `error ${figure(error)}` : counted(indices.length, "row")}`;
}

/** In pixels. The more panels, the lower each. */
function heightOfEach(panels: number): number {
  if (panels === 1) return 340;
  return panels <= 4 ? 190 : 140;
}
