// A figure of titled panels with axes. What is drawn in a panel is up to its caller.

import { type Extent, toScale, widened } from "@mrpyca/workflow";
import { scaleLinear } from "d3-scale";
import { type Axis, ticksOf } from "./axis.js";

export const COLOURS = {
  original: "#b4bcc8",
  result: "#d1342f",
  second: "#1f6fd1",
  ink: "#24292f",
  faint: "#57606a",
  grid: "#e8ebef",
};

/** For things of which there are several, and which must be told apart. */
export const PALETTE: readonly string[] = [COLOURS.second, COLOURS.result, "#1a7f37", "#9a6700", "#8250df", "#0a7ea4"];

/** Attributes that keep text legible over lines. */
export const HALO = ' stroke="#fff" stroke-width="3" paint-order="stroke"';

/** From data to pixels. */
export type Scale = (value: number) => number;

/** `range` gives the pixels of the frame's edges. */
export type PanelScale = Scale & { range(): number[] };

export interface Panel {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** For a map: how long a unit of x is, in units of y. */
  readonly aspect?: number;
  /** In pixels, where it is not the figure's. Panels side by side take that of the first. */
  readonly height?: number;
  /** It has a row to itself. Such panels come first. */
  readonly isWide?: boolean;
  draw(x: PanelScale, y: PanelScale): string;
}

export interface Figure {
  readonly title: string;
  readonly legend: readonly (readonly [colour: string, text: string])[];
  readonly panels: readonly Panel[];
  readonly columns: number;
  readonly panelHeight: number;
}

const WIDTH = 1100;
const HEADING = 52;
const MARGIN = { top: 24, right: 22, bottom: 26, left: 66 };
/** Pixels per character of the title, and between ticks. */
const CHARACTER = 6.6;
const TICK_SPACING = { x: 110, y: 36 };
/** Room under the last panel for its axis label. */
const FOOTER = 18;
/** The room around the data, as a share of its extent. Time runs from edge to edge. */
const PADDING = { map: 0.02, y: 0.04 };

/** Text as XML character data. Control characters are not allowed there even when escaped. */
function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function pixel(value: number): number {
  return Math.round(value * 10) / 10;
}

export function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${pixel(x)}" y="${pixel(y)}"${attributes}>${escapeXml(content)}</text>`;
}

export function drawFigure({ title, legend, panels, columns, panelHeight }: Figure): string {
  const drawn: string[] = [];
  let top = HEADING;
  let first = 0;
  while (first < panels.length) {
    const { isWide, height = panelHeight } = panels[first];
    const row = panels.slice(first, first + (isWide ? 1 : columns));
    const width = isWide ? WIDTH : WIDTH / columns;
    row.forEach((panel, i) => {
      const isLowest = isWide ? !panels[first + 1]?.isWide : first + i >= panels.length - columns;
      drawn.push(
        `<g transform="translate(${pixel(i * width)} ${top})">${drawPanel(panel, width, height, isLowest)}</g>`,
      );
    });
    first += row.length;
    top += height + (isWide && panels[first] && !panels[first].isWide ? FOOTER : 0);
  }
  const height = top + FOOTER;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="11" fill="${COLOURS.faint}">`,
    `<title>${escapeXml(title)}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(MARGIN.left, 23, title, ` font-size="15" font-weight="600" fill="${COLOURS.ink}"`),
    ...drawLegend(legend),
    ...drawn,
    "</svg>\n",
  ].join("\n");
}

/** A short stroke and a label for each, on one line under the title. */
function drawLegend(legend: Figure["legend"]): string[] {
  const keys: string[] = [];
  let left = MARGIN.left;
  for (const [colour, label] of legend) {
    keys.push(`<path d="M${pixel(left)} 41h18" stroke="${colour}" stroke-width="3"/>${text(left + 24, 45, label)}`);
    left += 44 + CHARACTER * label.length;
  }
  return keys;
}

/** `shape` is the frame's width over its height. */
function extentsOf({ x, y, aspect }: Panel, shape: number): { x: Extent; y: Extent } {
  const up = widened(y.domain, PADDING.y);
  if (aspect) return toScale(widened(x.domain, PADDING.map), up, shape, aspect);
  return { x: widened(x.domain, 0), y: up };
}

/** Round dates may be twice as many as were asked for. Then only every other is kept. */
function withRoom(ticks: NonNullable<Axis["ticks"]>, pixels: number): NonNullable<Axis["ticks"]> {
  const needed = ticks.reduce((sum, [, label]) => sum + CHARACTER * (label.length + 1), 0);
  return needed > pixels ? ticks.filter((_, i) => i % 2 === 0) : ticks;
}

function drawPanel(panel: Panel, width: number, height: number, labelled: boolean): string {
  const { left, top } = MARGIN;
  const right = width - MARGIN.right;
  const bottom = height - MARGIN.bottom;
  const { x: across, y: up } = extentsOf(panel, (right - left) / (bottom - top));
  const x = scaleLinear(across, [left, right]);
  const y = scaleLinear(up, [bottom, top]);
  const xTicks = withRoom(ticksOf({ ...panel.x, domain: across }, (right - left) / TICK_SPACING.x), right - left);
  const yTicks = ticksOf({ ...panel.y, domain: up }, (bottom - top) / TICK_SPACING.y);
  const grid = [
    ...xTicks.map(([at]) => `M${pixel(x(at))} ${top}V${bottom}`),
    ...yTicks.map(([at]) => `M${left} ${pixel(y(at))}H${pixel(right)}`),
  ];
  const room = Math.floor((right - left) / CHARACTER);
  const title = panel.title.length > room ? `${panel.title.slice(0, room - 1)}…` : panel.title;
  return [
    text(left, top - 7, title, ` font-size="12" fill="${COLOURS.ink}"`),
    `<path d="${grid.join("")}" stroke="${COLOURS.grid}"/>`,
    `<g text-anchor="middle">${xTicks.map(([at, label]) => text(x(at), bottom + 14, label)).join("")}</g>`,
    `<g text-anchor="end">${yTicks.map(([at, label]) => text(left - 6, y(at) + 4, label)).join("")}</g>`,
    labelled && panel.x.label ? text((left + right) / 2, bottom + 32, panel.x.label, ' text-anchor="middle"') : "",
    `<g fill="none" stroke-linejoin="round" stroke-linecap="round">${panel.draw(x, y)}</g>`,
  ].join("");
}
