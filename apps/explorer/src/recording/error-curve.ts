import type { Approximation } from "@mrpyca/series";
import uPlot from "uplot";
import { axis, createFrame, numberAxis, useInk } from "./frame.js";
import type { Chart } from "./scene.js";

const HEIGHT = 140;

export interface ErrorCurveOptions {
  rows: number;
  levels(): readonly Approximation[];
  current(): Approximation | undefined;
  onChoose(segments: number): void;
}

/** Each level's error against its segments, on a logarithmic axis, with a dot for the current result. */
export function errorCurve(parent: HTMLElement, { rows, levels, current, onChoose }: ErrorCurveOptions): Chart {
  const powerOf = ({ indices }: Approximation): number => Math.log10(Math.max(1, indices.length - 1));
  const highest = (): number => Math.max(levels()[0]?.error ?? 0, current()?.error ?? 0) || 1;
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
      numberAxis({ size: 48, space: 26 }),
    ],
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
  };
  const plot = createFrame(parent, options, (own) => {
    const { ctx } = own;
    const pointOf = (result: Approximation): [number, number] => [
      own.valToPos(powerOf(result), "x", true),
      own.valToPos(result.error, "y", true),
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
  return {
    draw() {
      plot.setSize({ width: parent.clientWidth, height: HEIGHT });
      plot.setData(plot.data);
    },
    destroy: () => plot.destroy(),
  };
}
