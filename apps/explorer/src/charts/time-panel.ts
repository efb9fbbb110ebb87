// One panel against time. All panels share their cursor.
import uPlot from "uplot";
import { element, part } from "../page/dom.js";
import { axis, createFrame, redraw, useInk } from "./frame.js";
import { numberLabels } from "./number-labels.js";
import type { Chart, Drawing, Scene } from "./scene.js";

/** From one labelled word of a state to the next. */
const WHOLE_STEPS = [1, 2, 5, 10, 100, 1000, 10_000];
/** What the labels of the time take from a panel's height, and what is left free without them. */
const TIME_AXIS = { labelled: 24, bare: 6 };
/** A label that would be cut off on the right is left out. In pixels. */
const RIGHT_MARGIN = 14;
const LETTER_WIDTH = 6.5;
/** A mark is at least this many pixels wide. */
const NARROWEST_MARK = 2;
const TICK_HEIGHT = 5;

const DAY = 86_400;
/** For ticks at least so many seconds apart, the part of 2024-03-01T12:00:00.000Z that tells them apart. */
const DATE_PARTS = [
  { step: 28 * DAY, from: 0, to: 7 },
  { step: DAY, from: 0, to: 10 },
  { step: 60, from: 5, to: 16 },
  { step: 1, from: 11, to: 19 },
];
const WITH_MILLISECONDS = { from: 11, to: 23 };

export interface PanelOptions {
  /** A panel without a title is the residual of the one above it. */
  readonly title?: string | undefined;
  readonly height: number;
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly isState?: boolean;
  /** Left to the panel below. */
  readonly hidesTime?: boolean;
  scene(): Scene;
  /** Undefined while there is nothing to show. */
  drawing(): Drawing | undefined;
  /** What to say beside the title. */
  note?(): string;
}

export function timePanel(parent: HTMLElement, options: PanelOptions): Chart {
  const { title, height, dated, scene, drawing, note } = options;
  const remark = element("span", {});
  const reading = element("output", { ariaLive: "off" });
  const box = parent.appendChild(element("figure", { className: title === undefined ? "residual" : "channel" }));
  if (title !== undefined) box.append(element("figcaption", {}, element("strong", {}, title), remark, reading));

  const showCursor = (plot: uPlot): void => {
    const left = plot.cursor.left ?? -1;
    const found = left < 0 ? undefined : drawing()?.readAt(plot.posToVal(left, "x"));
    reading.textContent = found?.value ?? "";
    if (found || left < 0) part("cursor-time").textContent = found?.time ?? "";
  };
  const frame: Parameters<typeof createFrame>[1] = {
    height,
    padding: [6, RIGHT_MARGIN, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
    scales: {
      x: { time: dated, range: () => [...scene().view] },
      y: { range: () => drawing()?.range(scene().view) ?? [0, 1] },
    },
    axes: [timeAxis(options), uprightAxis(options)],
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: "panels" },
      drag: { x: false, y: false },
      bind: { dblclick: () => null, mousedown: () => null },
    },
    hooks: { setCursor: [showCursor] },
  };
  const plot = createFrame(box, frame, (own) => {
    paintMarks(own, scene());
    drawing()?.paint(own, scene().view);
  });
  return {
    draw() {
      // Any write would make the browser lay the page out again before the width is read.
      const text = note?.() ?? "";
      if (remark.textContent !== text) remark.textContent = text;
      redraw(plot);
    },
    destroy: () => plot.destroy(),
  };
}

function timeAxis({ dated, hidesTime }: PanelOptions): uPlot.Axis {
  const values: uPlot.Axis.DynamicValues = (plot, ticks, _axis, _space, step) => {
    if (hidesTime) return [];
    const labels = dated ? dateLabels(ticks, step) : numberLabels(ticks);
    const fits = (label: string, i: number): boolean =>
      plot.valToPos(ticks[i], "x") + (label.length * LETTER_WIDTH) / 2 <=
      plot.bbox.width / uPlot.pxRatio + RIGHT_MARGIN;
    return labels.map((label, i) => (fits(label, i) ? label : ""));
  };
  return axis({ size: hidesTime ? TIME_AXIS.bare : TIME_AXIS.labelled, space: 88, values });
}

function uprightAxis({ title, isState, drawing }: PanelOptions): uPlot.Axis {
  const values = (_: uPlot, places: number[]): string[] => {
    const own = drawing();
    if (!own) return [];
    return own.label ? places.map(own.label) : numberLabels(places);
  };
  return axis({ size: 60, space: title === undefined ? 11 : 20, values, ...(isState && { incrs: WHOLE_STEPS }) });
}

/** As one shape, so that marks which overlap are no darker. A tick at the top shows where each starts. */
function paintMarks(plot: uPlot, { marks }: Scene): void {
  const { ctx, bbox } = plot;
  const spans = marks.map((mark) => mark.map((place) => plot.valToPos(place, "x", true)));
  useInk(plot, "wash");
  ctx.beginPath();
  for (const [from, to] of spans) ctx.rect(from, bbox.top, Math.max(NARROWEST_MARK, to - from), bbox.height);
  ctx.fill();
  useInk(plot, "baseline");
  for (const [from] of spans) ctx.fillRect(from, bbox.top, NARROWEST_MARK * uPlot.pxRatio, TICK_HEIGHT * uPlot.pxRatio);
}

/** `step` is in seconds. */
function dateLabels(ticks: number[], step: number): string[] {
  const { from, to } = DATE_PARTS.find((part) => step >= part.step) ?? WITH_MILLISECONDS;
  return ticks.map((tick) => new Date(Math.round(1000 * tick)).toISOString().slice(from, to).replace("T", " "));
}
