// The panels of one group of a recording: each channel with its result, and under it what that misses.

import type { Series } from "@mrpyca/series";
import {
  type AppraisedChannel,
  counted,
  groupedFigure,
  labelOf,
  percentage,
  statesAsChannels,
  wordsOf,
} from "@mrpyca/workflow";
import { hidesTime, LEAST_HEIGHT, MOST_PANELS, sharedHeight } from "../charts/heights.js";
import { rangeByReading } from "../charts/ranges.js";
import { type Overlay, residualDrawing, rowsDrawing } from "../charts/rows-drawing.js";
import type { Chart, Drawing, Surroundings } from "../charts/scene.js";
import { timePanel } from "../charts/time-panel.js";
import type { Timeline } from "../charts/timeline.js";
import { element, part } from "../page/dom.js";

/** With the labels of the time, and without. */
const RESIDUAL_HEIGHT = { labelled: 84, bare: 56 };

export interface Shown {
  readonly series: Series;
  readonly timeline: Timeline;
  /** Its errors are distances to the line, and on a map they are in metres. */
  readonly isCurve: boolean;
  readonly onMap: boolean;
  readonly around: Surroundings;
  overlays(): readonly Overlay[];
  /** Both are undefined unless the line that is drawn is the result itself. */
  errors(): readonly AppraisedChannel[] | undefined;
  residuals(): readonly Float64Array[] | undefined;
}

export function createPanels(shown: Shown): Chart[] {
  const { series, isCurve } = shown;
  const count = Math.min(MOST_PANELS, series.channels.length);
  const states = statesAsChannels(series).slice(0, MOST_PANELS);
  const height = isCurve ? LEAST_HEIGHT : sharedHeight(count + states.length);
  const charts = [
    ...(isCurve ? [distancePanel(shown)] : []),
    ...Array.from({ length: count }, (_, c) => channelPanels(shown, c, height, hidesTime(c, count))).flat(),
    ...states.map((state) => linePanel(shown, state, 0, { height: LEAST_HEIGHT })),
  ];
  if (count < series.channels.length) {
    const hint = `The first ${count} of ${counted(series.channels.length, "channel")} are drawn. Untick some to see others.`;
    part("time-panels").append(element("p", { className: "hint" }, hint));
  }
  return charts;
}

function channelPanels(shown: Shown, c: number, height: number, isBare: boolean): Chart[] {
  const { series, timeline, around, isCurve } = shown;
  if (wordsOf(series, c)) return [linePanel(shown, series, c, { height })];
  const note = (): string => describeError(shown.errors()?.[c], shown.onMap);
  if (isCurve) return [linePanel(shown, series, c, { height, note, hidesTime: isBare })];
  const residualHeight = isBare ? RESIDUAL_HEIGHT.bare : RESIDUAL_HEIGHT.labelled;
  const drawing = residualOf(shown, c, series.kinds[c].log ? "%" : "");
  return [
    linePanel(shown, series, c, {
      height: Math.max(LEAST_HEIGHT, height - RESIDUAL_HEIGHT.bare),
      note,
      hidesTime: true,
    }),
    timePanel({
      height: residualHeight,
      hidesTime: isBare,
      dated: timeline.clock.dated,
      around,
      drawing,
    }),
  ];
}

function linePanel(
  { timeline, around, overlays }: Shown,
  series: Series,
  c: number,
  own: { height: number; hidesTime?: boolean; note?(): string },
): Chart {
  const drawing = rowsDrawing(series, c, { timeline, ink: "original", overlays });
  const isState = wordsOf(series, c) !== undefined;
  return timePanel({
    ...own,
    title: labelOf(series.names[c], series.units[c]),
    dated: timeline.clock.dated,
    channel: isState ? undefined : series.names[c],
    isState,
    around,
    drawing: () => drawing,
  });
}

function distancePanel(shown: Shown): Chart {
  const suffix = shown.onMap ? " m" : "";
  const note = (): string => {
    const [distances] = shown.residuals() ?? [];
    return distances ? `at most ${groupedFigure(rangeByReading(distances)[1])}${suffix}` : "";
  };
  const { timeline, around } = shown;
  const drawing = residualOf(shown, 0, suffix);
  const title = "distance to the simplified line";
  return timePanel({ title, height: LEAST_HEIGHT, dated: timeline.clock.dated, around, drawing, note });
}

/** The drawing of one list of residuals, which is made anew only for a new result. */
function residualOf({ series, timeline, residuals }: Shown, c: number, suffix: string): () => Drawing | undefined {
  let last: { values: Float64Array; drawing: Drawing } | undefined;
  return () => {
    const values = residuals()?.[c];
    if (values && last?.values !== values)
      last = { values, drawing: residualDrawing(series, c, values, timeline, suffix) };
    return values && last?.drawing;
  };
}

function describeError(channel: AppraisedChannel | undefined, onMap: boolean): string {
  if (!channel) return "";
  const { unit, log, maxError, maxShare, rmsError, rmsShare } = channel;
  if (log) return `max error ${percentage(maxShare, 1)} of the value, rms ${percentage(rmsShare, 1)}`;
  const amount = (error: number): string => [groupedFigure(error), onMap ? "m" : unit].join(" ").trim();
  const most = `max error ${amount(maxError)} (${percentage(maxShare, 1)} of range)`;
  return `${most}, rms ${amount(rmsError)} (${percentage(rmsShare, 1)})`;
}
