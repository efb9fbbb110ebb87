import { curvePath, drawFigure, type Panel, stroke } from "mrpyca/figures/internal";
import { publishFigure } from "./report.js";

const PALETTE = [
  "#d1342f",
  "#1f6fd1",
  "#2a9d55",
  "#e08a00",
  "#8a4fd1",
  "#24292f",
  "#0aa5b5",
  "#d14fa0",
  "#8c6d46",
  "#8b96a5",
];

export type Points = readonly (readonly [x: number, y: number])[];

export interface LineChart {
  title: string;
  label: string;
  /** The axes that are logarithmic. */
  log: "" | "x" | "y" | "xy";
  /** One for each name of the legend, in its order. */
  lines: readonly Points[];
}

export function publishCharts(
  file: string,
  title: string,
  names: readonly string[],
  charts: readonly LineChart[],
): void {
  const legend = names.map((name, i) => [PALETTE[i], name] as const);
  publishFigure(
    file,
    drawFigure({ title, legend, panels: charts.map(panelOf), columns: Math.min(3, charts.length), panelHeight: 280 }),
  );
}

function panelOf({ title, label, log, lines }: LineChart): Panel {
  const [x, y] = ["x", "y"].map((name, side) => {
    const place = log.includes(name) ? Math.log10 : Number;
    const places = lines.flat().map((point) => place(point[side]));
    const [low, high] = [Math.min(...places), Math.max(...places)];
    const domain = [low - (high - low) / 40, high + (high - low) / 40] as const;
    return { place, axis: { domain, ...(log.includes(name) && { ticks: logTicks(domain) }) } };
  });
  return {
    title,
    x: { ...x.axis, label },
    y: y.axis,
    draw: (across, up) =>
      lines
        .map((points, i) => {
          const pixels = points.map((point) => [across(x.place(point[0])), up(y.place(point[1]))]);
          const path = curvePath(
            { count: pixels.length, x: (k) => pixels[k][0], y: (k) => pixels[k][1] },
            new Set(),
            pixels.length,
          );
          const dots = pixels.map(([left, top]) => `M${left.toFixed(1)} ${top.toFixed(1)}h0`).join("");
          return stroke(path, PALETTE[i], 1.5) + stroke(dots, PALETTE[i], pixels.length > 3 ? 4 : 8);
        })
        .join(""),
  };
}

function logTicks([low, high]: readonly [number, number]): [number, string][] {
  const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
  const powers = Array.from({ length: Math.ceil(high) - Math.floor(low) + 1 }, (_, i) => 10 ** (Math.floor(low) + i));
  const values = powers.flatMap((power) => (high - low < 2.5 ? [power, 2 * power, 5 * power] : power));
  return values
    .map((value): [number, string] => [Math.log10(value), compact.format(value)])
    .filter(([place]) => place >= low && place <= high);
}
