import type { Approximation } from "@mrpyca/series";
import uPlot from "uplot";
import { axis, axisWidthFor, createFrame, redraw, useInk } from "../charts/frame.js";
import { numberLabels } from "../charts/number-labels.js";
import type { Chart } from "../charts/scene.js";

const HEIGHT = 120;

export interface ErrorCurveOptions {
  rows: number;
  levels(): readonly Approximation[];
  current(): Approximation | undefined;
  errorOf(result: Approximation): number;
  /** After each of those numbers. */
  suffix: string;
  onChoose(segments: number): void;
}

/** Each level's error against its segments, on a logarithmic axis, with a dot for the current result. */
export function errorCurve(parent: HTMLElement, given: ErrorCurveOptions): Chart {
  const { rows, levels, current, errorOf, suffix, onChoose } = given;
  const powerOf = ({ indices }: Approximation): number => Math.log10(Math.max(1, indices.length - 1));
  const highest = (): number => Math.max(0, ...[...levels(), current() ?? []].flat().map(errorOf)) || 1;
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
  const options: Parameters<typeof createFrame>[1] = {
    height: HEIGHT,
    padding: [6, 8, 0, 0],
    scales: {
      x: { time: false, range: () => [0, Math.log10(rows) + 0.1] },
      y: { range: () => [-0.05 * highest(), 1.1 * highest()] },
    },
    axes: [
      axis({
        size: 22,
        incrs: [1, 2],
        space: 30,
        values: (_, ticks) => ticks.map((power) => compact.format(10 ** power)),
      }),
      axis({
        size: (_, labels) => axisWidthFor(labels),
        space: 26,
        values: (_, ticks) => numberLabels(ticks).map((label) => label + suffix),
      }),
    ],
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
  };
  const plot = createFrame(parent, options, (own) => {
    const { ctx } = own;
    const pointOf = (result: Approximation): [number, number] => [
      own.valToPos(powerOf(result), "x", true),
      own.valToPos(errorOf(result), "y", true),
    ];
    const dot = (result: Approximation, radius: number): void => {
      ctx.beginPath();
      ctx.arc(...pointOf(result), radius * uPlot.pxRatio, 0, 2 * Math.PI);
      ctx.fill();
    };
    useInk(own, "original", 1.5);
    ctx.beginPath();
    for (const level of levels()) ctx.lineTo(...pointOf(level));
    ctx.stroke();
    for (const level of levels()) dot(level, 2.5);
    useInk(own, "result");
    const result = current();
    if (result) dot(result, 4.5);
  });
  plot.over.onclick = ({ offsetX }) => onChoose(10 ** plot.posToVal(offsetX, "x"));
  return { draw: () => redraw(plot), destroy: () => plot.destroy() };
}
