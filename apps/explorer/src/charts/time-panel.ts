// One panel against time. All panels share their cursor.
import { wordShown } from "@mrpyca/workflow";
import uPlot from "uplot";
import { element, part, setText } from "../page/dom.js";
import { axis, axisWidthFor, createFrame, RIGHT_MARGIN, redraw } from "./frame.js";
import { paintMarks, paintThresholds } from "./marks.js";
import { figuresInWords, numberLabels } from "./number-labels.js";
import type { Chart, Drawing, Scene, Surroundings } from "./scene.js";
import { followThreshold } from "./threshold.js";
import { timeAxis } from "./time-axis.js";

/** From one labelled word of a state to the next. */
const WHOLE_STEPS = [1, 2, 5, 10, 100, 1000, 10_000];
/** A longer word of a state loses its middle on the axis. The cursor has it whole. */
const LONGEST_WORD = 18;

export interface PanelOptions {
  /** A panel without a title is the residual of the one above it. */
  readonly title?: string | undefined;
  /** The name of the channel, if it shows one of numbers. */
  readonly channel?: string | undefined;
  readonly height: number;
  /** Whether places are seconds since 1970. */
  readonly dated: boolean;
  readonly isState?: boolean;
  /** Left to the panel below. */
  readonly hidesTime?: boolean;
  readonly around: Surroundings;
  /** Undefined while there is nothing to show. */
  drawing(): Drawing | undefined;
  /** What to say beside the title. */
  note?(): string;
}

export function timePanel(options: PanelOptions): Chart {
  const { title, channel, height, dated, around, drawing, note } = options;
  const { scene } = around;
  const [figures, remark] = [element("small", {}), element("span", {})];
  const [reading, dot] = [element("output", { ariaLive: "off" }), element("div", { className: "dot", hidden: true })];
  const box = part("time-panels").appendChild(
    element("figure", { className: title === undefined ? "residual" : "channel" }),
  );
  if (title !== undefined)
    box.append(element("figcaption", {}, element("strong", {}, title), figures, remark, reading));

  if (channel !== undefined) box.dataset.channel = channel;

  let axisWidth = 0;
  const size = (_: uPlot, labels: string[] | null): number => {
    axisWidth = axisWidthFor(labels);
    return scene().axisWidth;
  };
  const frame: Parameters<typeof createFrame>[1] = {
    height,
    padding: [6, RIGHT_MARGIN, 0, 0],
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
    scales: {
      x: { time: dated, range: () => [...scene().view] },
      y: { range: () => drawing()?.range(scene().view) ?? [0, 1] },
    },
    axes: [timeAxis(dated, options.hidesTime ?? false), uprightAxis(options, size)],
    cursor: {
      y: false,
      points: { show: false },
      sync: { key: "panels" },
      drag: { x: false, y: false },
      bind: { dblclick: () => null, mousedown: () => null },
    },
    hooks: { setCursor: [(own) => showCursor(own, drawing(), reading, dot)] },
  };
  const plot = createFrame(box, frame, (own) => paint(own, scene(), drawing(), channel));
  plot.over.append(dot);
  if (channel !== undefined) followThreshold(plot, channel, drawing, around);
  return {
    draw() {
      redraw(plot);
      setText(remark, note?.() ?? "");
      setText(figures, channel === undefined ? "" : describeFigures(scene(), channel));
      showCursor(plot, drawing(), reading, dot);
    },
    get axisWidth(): number {
      return axisWidth;
    },
    destroy: () => plot.destroy(),
  };
}

/** Scrolls to the panel of the first of these channels that has one, or else to the first panel. */
export function bringIntoSight(channels: readonly string[] = []): void {
  const panels = [...part("time-panels").querySelectorAll<HTMLElement>("figure")];
  const own = channels.flatMap((name) => panels.filter(({ dataset }) => dataset.channel === name));
  (own[0] ?? panels[0])?.scrollIntoView({ block: "nearest" });
}

function paint(plot: uPlot, scene: Scene, drawing: Drawing | undefined, channel: string | undefined): void {
  paintMarks(plot, scene);
  if (!drawing) return;
  plot.ctx.save();
  drawing.paint(plot, scene.view);
  plot.ctx.restore();
  if (channel !== undefined) paintThresholds(plot, drawing, scene.thresholds.get(channel) ?? []);
}

function showCursor(plot: uPlot, drawing: Drawing | undefined, reading: HTMLElement, dot: HTMLElement): void {
  const left = plot.cursor.left ?? -1;
  const place = plot.posToVal(left, "x");
  const found = left < 0 ? undefined : drawing?.readAt(place, plot.posToVal(left + 1, "x") - place);
  setText(reading, found?.value ?? "");
  if (found || left < 0) setText(part("cursor-time"), found?.time ?? "");
  const [x = Number.NaN, y = Number.NaN] = found?.point ?? [];
  if (dot.hidden !== Number.isNaN(y)) dot.hidden = Number.isNaN(y);
  if (!dot.hidden) dot.style.translate = `${plot.valToPos(x, "x")}px ${plot.valToPos(y, "y")}px`;
}

function describeFigures({ figures }: Scene, channel: string): string {
  if (typeof figures === "string") return figures;
  const own = figures.get(channel);
  if (!own || Number.isNaN(own.min)) return "no value in view";
  const [least, mean, greatest] = figuresInWords(own);
  return `least ${least}, mean ${mean}, greatest ${greatest}`;
}

function uprightAxis({ title, isState, drawing }: PanelOptions, size: uPlot.Axis.Size): uPlot.Axis {
  const values = (_: uPlot, places: number[]): string[] => {
    const own = drawing();
    if (!own) return [];
    const { words, upright, suffix = "" } = own;
    if (words) return places.map((code) => (code in words ? shortened(wordShown(words[code])) : ""));
    return numberLabels(places.map(upright.valueAt)).map((label) => label + suffix);
  };
  return axis({ size, space: title === undefined ? 11 : 20, values, ...(isState && { incrs: WHOLE_STEPS }) });
}

function shortened(word: string): string {
  return word.length > LONGEST_WORD
    ? `${word.slice(0, LONGEST_WORD / 3)}…${word.slice((-2 * LONGEST_WORD) / 3)}`
    : word;
}
