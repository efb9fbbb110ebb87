import type { Series } from "@mrpyca/series";
import { between, hasOwnScale, rangeOf } from "@mrpyca/series/internal";
import { groupedFigure, labelOf, widened, wordShown, wordsOf } from "@mrpyca/workflow";
import uPlot from "uplot";
import { element, part } from "../page/dom.js";
import { axis, createFrame, numberAxis, useInk } from "./frame.js";
import type { Chart, Scene } from "./scene.js";
import type { Rows, Timeline } from "./timeline.js";
import { Channel } from "./trace.js";

/** A drag no longer than this is a click. */
const CLICK_PIXELS = 3;
/** The room above and below the values in view, as a share of their range. */
const PADDING = 0.06;

/** From one labelled word of a state to the next. */
const WHOLE_STEPS = [1, 2, 5, 10, 100, 1000, 10_000];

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
  series: Series;
  timeline: Timeline;
  height: number;
  scene(): Scene;
  /** What to say of a channel beside its name. */
  note(channel: number): string;
  onSelect(from: number, to: number, shift: boolean): void;
}

/** One channel against time. Panels share their cursor and selection. */
export function channelPanel(
  parent: HTMLElement,
  c: number,
  { series, timeline, height, scene, note, onSelect }: PanelOptions,
): Chart {
  const title = element("strong", {}, labelOf(series.names[c], series.units[c]));
  const remark = element("span", {});
  const reading = element("output", { ariaLive: "off" });
  const box = parent.appendChild(element("figure", {}, element("figcaption", {}, title, remark, reading)));
  const channel = new Channel(series, c, timeline);

  const words = wordsOf(series, c);

  const showCursor = (plot: uPlot): void => {
    const left = plot.cursor.left ?? -1;
    const row = Math.min(series.rows - 1, timeline.rowsBefore(plot.posToVal(left, "x")));
    const value = series.channels[c][row];
    const text = Number.isNaN(value) ? "missing" : (words?.[value] ?? String(value));
    reading.textContent = left < 0 ? "" : text;
    part("cursor-time").textContent = left < 0 ? "" : timeline.describe(row);
  };
  let dragged = false;
  const endSelection = (plot: uPlot): void => {
    const { left, width } = plot.select;
    const { event } = plot.cursor;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    // Every linked panel hears of it, but only the one that was dragged acts.
    if (width > CLICK_PIXELS && dragged) {
      onSelect(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"), event?.shiftKey ?? false);
    }
    dragged = false;
  };
  const options: Parameters<typeof createFrame>[1] = {
    height,
    padding: [6, 14, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
    scales: {
      x: { time: timeline.dated, range: () => [...scene().view] },
      y: { range: () => widened(rangeOf(channel.original(scene().rows).values), PADDING) },
    },
    axes: [
      timeline.dated ? axis({ size: 24, space: 84, values: dateLabels }) : numberAxis({ size: 24, space: 90 }),
      uprightAxis(series, c, channel),
    ],
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: "panels" },
      drag: { x: true, y: false, setScale: false },
      bind: { dblclick: () => null },
    },
    hooks: { setCursor: [showCursor], setSelect: [endSelection] },
  };
  const plot = createFrame(box, options, (own) => paint(own, channel, timeline, series.outages, scene()));
  plot.over.onmousedown = () => {
    dragged = true;
  };
  return {
    draw() {
      remark.textContent = note(c);
      plot.batch(() => {
        if (plot.width !== box.clientWidth) plot.setSize({ width: box.clientWidth, height });
        plot.setData(plot.data);
      });
    },
    destroy: () => plot.destroy(),
  };
}

function uprightAxis(series: Series, c: number, { upright }: Channel): uPlot.Axis {
  const room = { size: 60, space: 20 };
  const words = wordsOf(series, c);
  if (words) {
    const values = (_: uPlot, codes: number[]): string[] =>
      codes.map((code) => (code in words ? wordShown(words[code]) : ""));
    return axis({ ...room, incrs: WHOLE_STEPS, values });
  }
  if (!hasOwnScale(series.kinds[c])) return numberAxis(room);
  return axis({ ...room, values: (_, places) => places.map((place) => groupedFigure(upright.valueAt(place))) });
}

/** Leaves the outages in view out of what is drawn next, so that no line crosses one. */
function clipOutages(plot: uPlot, timeline: Timeline, outages: Uint32Array, { first, last }: Rows): void {
  const { ctx, bbox } = plot;
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  for (const row of between(outages, first, last + 1)) {
    const [from, to] = [row - 1, row].map((edge) => plot.valToPos(timeline.placeOf(edge), "x", true));
    // A pixel stays on either side, for the rows at the edges.
    if (Math.abs(to - from) > 2) ctx.rect(Math.min(from, to) + 1, bbox.top, Math.abs(to - from) - 2, bbox.height);
  }
  ctx.clip("evenodd");
}

function paint(
  plot: uPlot,
  channel: Channel,
  timeline: Timeline,
  outages: Uint32Array,
  { rows, line, baseline, marks }: Scene,
): void {
  useInk(plot, "wash");
  for (const { first, last } of marks) {
    const [from, to] = [first, last].map((row) => plot.valToPos(timeline.placeOf(row), "x", true));
    plot.ctx.fillRect(Math.min(from, to), plot.bbox.top, Math.max(2, Math.abs(to - from)), plot.bbox.height);
  }
  if (outages.length > 0) clipOutages(plot, timeline, outages, rows);
  useInk(plot, "original");
  channel.draw(plot, channel.original(rows));
  useInk(plot, "baseline");
  if (baseline) channel.draw(plot, channel.line(baseline, rows));
  useInk(plot, "result");
  if (line) channel.draw(plot, channel.line(line, rows));
}

/** `step` is in seconds. */
function dateLabels(_plot: uPlot, ticks: number[], _axis: number, _space: number, step: number): string[] {
  const { from, to } = DATE_PARTS.find((part) => step >= part.step) ?? WITH_MILLISECONDS;
  return ticks.map((tick) => new Date(Math.round(1000 * tick)).toISOString().slice(from, to).replace("T", " "));
}
