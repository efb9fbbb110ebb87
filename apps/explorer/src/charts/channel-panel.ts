import type { Series } from "@mrpyca/series";
import uPlot from "uplot";
import { element, part } from "../page/dom.js";
import { axis, createFrame, numberAxis, padded, useInk } from "./frame.js";
import type { Chart, Scene } from "./scene.js";
import type { Timeline } from "./timeline.js";
import { Channel, rangeOf } from "./trace.js";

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
  const [name, unit] = [series.names[c], series.units[c]];
  const [remark, reading] = [element("span", {}), element("output", { ariaLive: "off" })];
  const title = element("strong", {}, unit && !name.includes(unit) ? `${name} (${unit})` : name);
  const box = parent.appendChild(element("figure", {}, element("figcaption", {}, title, remark, reading)));
  const channel = new Channel(series, c, timeline);

  const showCursor = (plot: uPlot): void => {
    const left = plot.cursor.left ?? -1;
    const row = Math.min(series.rows - 1, timeline.rowsBefore(plot.posToVal(left, "x")));
    reading.textContent =
      left < 0 ? "" : Number.isNaN(series.channels[c][row]) ? "missing" : String(series.channels[c][row]);
    part("cursor-time").textContent = left < 0 ? "" : timeline.describe(row);
  };
  const endSelection = (plot: uPlot): void => {
    const { left, width } = plot.select;
    const { event } = plot.cursor;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    // Every linked panel hears of it, but only the one that was dragged acts.
    if (width > 3 && dragged)
      onSelect(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"), event?.shiftKey ?? false);
    dragged = false;
  };
  let dragged = false;
  const options: Parameters<typeof createFrame>[1] = {
    height,
    padding: [6, 14, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
    scales: {
      x: { time: timeline.dated, range: () => [...scene().view] },
      y: { range: () => padded(rangeOf(channel.original(scene().rows).values), 0.06) },
    },
    axes: [
      timeline.dated ? axis({ size: 24, space: 84, values: dateLabels }) : numberAxis({ size: 24, space: 90 }),
      numberAxis({ size: 60, space: 20 }),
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
  const plot = createFrame(box, options, (own) => paint(own, channel, timeline, scene()));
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

function paint(plot: uPlot, channel: Channel, timeline: Timeline, { rows, line, baseline, marks }: Scene): void {
  useInk(plot, "wash");
  for (const { first, last } of marks) {
    const [from, to] = [first, last].map((row) => plot.valToPos(timeline.placeOf(row), "x", true));
    plot.ctx.fillRect(Math.min(from, to), plot.bbox.top, Math.max(2, Math.abs(to - from)), plot.bbox.height);
  }
  useInk(plot, "original");
  channel.draw(plot, channel.original(rows));
  for (const [indices, ink] of [
    [baseline, "baseline"],
    [line, "result"],
  ] as const) {
    useInk(plot, ink);
    if (indices) channel.draw(plot, channel.line(indices, rows));
  }
}

/** The part of an ISO date that tells the ticks apart. `step` is in seconds. */
function dateLabels(_plot: uPlot, ticks: number[], _axis: number, _space: number, step: number): string[] {
  const parts = [
    [28 * 86_400, 0, 7],
    [86_400, 0, 10],
    [60, 5, 16],
    [1, 11, 19],
    [0, 11, 23],
  ];
  const [, from, to] = parts.find(([least]) => step >= least) as number[];
  return ticks.map((tick) => new Date(Math.round(1000 * tick)).toISOString().slice(from, to).replace("T", " "));
}
