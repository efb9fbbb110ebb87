// Periods laid over each other, with a chart for each channel.
import { widened } from "@mrpyca/workflow";
import type uPlot from "uplot";
import { axisWidthFor, createFrame, numberAxis, RIGHT_MARGIN, redraw, useInk } from "../charts/frame.js";
import { rangeByReading } from "../charts/ranges.js";
import { PADDING } from "../charts/rows-drawing.js";
import { element } from "../page/dom.js";
import type { Card, Listing } from "../work/findings.js";

type Overlay = NonNullable<Listing["overlay"]>;

/** The first of these that a period lasts three of. */
const UNITS = [
  [86_400, "days"],
  [3600, "hours"],
  [60, "minutes"],
] as const;
/** What the legend and a caption take from the box's height. */
const WORDS_HEIGHT = 40;
const LEAST_HEIGHT = 90;

export class OverlayCharts {
  readonly #cards: readonly Card[];
  readonly #plots: uPlot[];
  readonly #name = element("span", { className: "key result" });
  /** The one that stands out. The cards have the furthest first. */
  #chosen = 0;

  constructor(box: HTMLElement, cards: readonly Card[], overlay: Overlay) {
    const { channels, times, unit } = overlay;
    const last = times.at(-1) ?? 0;
    const [per, name] = (unit === "seconds" && UNITS.find(([seconds]) => last >= 3 * seconds)) || [
      1,
      unit === "times" ? "time" : unit,
    ];
    const places = times.map((time) => time / per);
    const figures = channels.map((channel) =>
      element("figure", {}, element("figcaption", {}, element("strong", {}, channel), `${name} from the start`)),
    );
    const typical = element("span", { className: "key typical" }, "the typical one");
    box.append(
      element("p", { className: "legend" }, typical, this.#name),
      element("div", { className: "overlays" }, ...figures),
    );
    this.#cards = cards;
    const height = Math.max(LEAST_HEIGHT, box.clientHeight - WORDS_HEIGHT);
    this.#plots = figures.map((figure, c) =>
      this.#plotOf(
        figure,
        height,
        places,
        cards.map(({ curves = [] }) => curves[c]),
        overlay.typical,
      ),
    );
  }

  /** `current` is a position among the cards, or -1. */
  draw(current: number): void {
    this.#chosen = Math.max(0, current);
    const { title, notes } = this.#cards[this.#chosen];
    this.#name.textContent = `${title}: ${notes.toReversed().join(", ")}`;
    for (const plot of this.#plots) redraw(plot);
  }

  destroy(): void {
    for (const plot of this.#plots) plot.destroy();
  }

  #plotOf(figure: HTMLElement, height: number, places: number[], curves: Float64Array[], typical: number): uPlot {
    const range = widened(rangeByReading(Float64Array.from(curves.flatMap((curve) => rangeByReading(curve)))), PADDING);
    const options: Parameters<typeof createFrame>[1] = {
      height,
      padding: [6, RIGHT_MARGIN, 0, 0],
      scales: { x: { time: false, range: () => [0, places.at(-1) || 1] }, y: { range: () => [...range] } },
      axes: [numberAxis({ size: 22 }), numberAxis({ size: (_, labels) => axisWidthFor(labels), space: 20 })],
      cursor: { show: false },
    };
    return createFrame(figure, options, (plot) => {
      useInk(plot, "original");
      for (const curve of curves) stroke(plot, places, curve);
      useInk(plot, "ink", 1.5);
      stroke(plot, places, curves[typical]);
      useInk(plot, "result", 1.5);
      stroke(plot, places, curves[this.#chosen]);
    });
  }
}

/** A lone value is a dot. */
function stroke(plot: uPlot, places: readonly number[], values: Float64Array): void {
  const { ctx } = plot;
  ctx.beginPath();
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const [x, y] = [plot.valToPos(places[i], "x", true), plot.valToPos(value, "y", true)];
    if (i === 0 || Number.isNaN(values[i - 1])) ctx.moveTo(x - 1, y);
    ctx.lineTo(x, y);
  });
  ctx.stroke();
}
