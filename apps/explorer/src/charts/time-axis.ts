// The horizontal axis of a panel.
import uPlot from "uplot";
import { dateOf } from "./clock.js";
import { axis, RIGHT_MARGIN, spaceForNumbers, widthOfLabel } from "./frame.js";
import { numberLabels } from "./number-labels.js";

/** What it takes from a panel's height: with a line of labels, with a second for the days, and with none. */
const HEIGHT = { labelled: 24, dated: 36, bare: 6 };
const DATE_SPACE = 74;
const DAY = 86_400;
/** For ticks at least so many seconds apart, the part of 2024-03-01T12:00:00.000 that tells them apart. */
const DATE_PARTS = [
  { step: 28 * DAY, from: 0, to: 7 },
  { step: DAY, from: 0, to: 10 },
  { step: 60, from: 11, to: 16 },
  { step: 1, from: 11, to: 19 },
  { step: 0, from: 11, to: 23 },
];

/** With `isBare`, the labels are left to the panel below. */
export function timeAxis(dated: boolean, isBare: boolean): uPlot.Axis {
  const values: uPlot.Axis.DynamicValues = (plot, ticks, _axis, _space, step) => {
    if (isBare) return [];
    const labels = dated ? dateLabels(ticks, step) : numberLabels(ticks);
    const room = plot.bbox.width / uPlot.pxRatio + RIGHT_MARGIN;
    const fits = (label: string, i: number): boolean =>
      label.split("\n").every((line) => plot.valToPos(ticks[i], "x") + widthOfLabel(line) / 2 <= room);
    return labels.map((label, i) => (fits(label, i) ? label : ""));
  };
  const size = HEIGHT[dated ? "dated" : "labelled"];
  return axis({ size: isBare ? HEIGHT.bare : size, space: dated ? DATE_SPACE : spaceForNumbers, lineGap: 1.2, values });
}

/** Under a time of day stands its day, where that begins. uPlot's own labels go by the browser's zone, and slip as that changes. */
function dateLabels(ticks: number[], step: number): string[] {
  const { from, to } = DATE_PARTS.find((part) => step >= part.step) as (typeof DATE_PARTS)[number];
  const days = ticks.map((tick) => dateOf(tick).slice(0, 10));
  return ticks.map((tick, i) => {
    const label = new Date(Math.round(1000 * tick)).toISOString().slice(from, to);
    return from > 0 && days[i] !== days[i - 1] ? `${label}\n${days[i]}` : label;
  });
}
