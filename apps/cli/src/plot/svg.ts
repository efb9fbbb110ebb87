// A figure of titled panels with axes. What is drawn in a panel is up to its caller.
import { scaleLinear, scaleUtc } from "d3-scale";

export const COLOURS = {
  original: "#b4bcc8",
  result: "#d1342f",
  second: "#1f6fd1",
  ink: "#24292f",
  faint: "#57606a",
  grid: "#e8ebef",
};

export interface Axis {
  readonly domain: readonly [number, number];
  /** Whether values are milliseconds since 1970. */
  readonly dates?: boolean;
  readonly label?: string;
  /** Places and their labels. Default: round numbers or dates. */
  readonly ticks?: readonly (readonly [number, string])[];
}

/** From data to pixels. */
export type Scale = (value: number) => number;

export interface Panel {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** For a map: how long a unit of x is, in units of y. */
  readonly aspect?: number;
  draw(x: Scale, y: Scale): string;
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

/** Text as XML character data. Control characters are not allowed there even when escaped. */
export function escapeXml(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function pixel(value: number): number {
  return Math.round(value * 10) / 10;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${pixel(x)}" y="${pixel(y)}"${attributes}>${escapeXml(content)}</text>`;
}

export function drawFigure({ title, legend, panels, columns, panelHeight }: Figure): string {
  const width = WIDTH / columns;
  const height = HEADING + Math.ceil(panels.length / columns) * panelHeight + 18;
  let left = MARGIN.left;
  const keys = legend.map(([colour, label]) => {
    const key = `<path d="M${pixel(left)} 41h18" stroke="${colour}" stroke-width="3"/>${text(left + 24, 45, label)}`;
    left += 44 + CHARACTER * label.length;
    return key;
  });
  const drawn = panels.map((panel, i) => {
    const place = `translate(${pixel((i % columns) * width)} ${HEADING + Math.floor(i / columns) * panelHeight})`;
    return `<g transform="${place}">${drawPanel(panel, width, panelHeight, i >= panels.length - columns)}</g>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="11" fill="${COLOURS.faint}">`,
    `<title>${escapeXml(title)}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(MARGIN.left, 23, title, ` font-size="15" font-weight="600" fill="${COLOURS.ink}"`),
    ...keys,
    ...drawn,
    "</svg>\n",
  ].join("\n");
}

function drawPanel(panel: Panel, width: number, height: number, labelled: boolean): string {
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  let across = widened(panel.x.domain, panel.aspect ? 0.02 : 0);
  let up = widened(panel.y.domain, 0.04);
  if (panel.aspect) {
    const stretch = ((right - left) / (bottom - top)) * ((up[1] - up[0]) / (panel.aspect * (across[1] - across[0])));
    if (stretch > 1) across = widened(across, (stretch - 1) / 2);
    else up = widened(up, (1 / stretch - 1) / 2);
  }
  const x = scaleLinear(across, [left, right]);
  const y = scaleLinear(up, [bottom, top]);
  const xTicks = panel.x.ticks ?? ticksOf({ ...panel.x, domain: across }, (right - left) / TICK_SPACING.x);
  const yTicks = panel.y.ticks ?? ticksOf({ ...panel.y, domain: up }, (bottom - top) / TICK_SPACING.y);
  const grid = [
    ...xTicks.map(([at]) => `M${pixel(x(at))} ${top}V${bottom}`),
    ...yTicks.map(([at]) => `M${left} ${pixel(y(at))}H${pixel(right)}`),
  ];
  const room = Math.floor((right - left) / CHARACTER);
  return [
    text(
      left,
      top - 7,
      panel.title.length > room ? `${panel.title.slice(0, room - 1)}…` : panel.title,
      ` font-size="12" fill="${COLOURS.ink}"`,
    ),
    `<path d="${grid.join("")}" stroke="${COLOURS.grid}"/>`,
    `<g text-anchor="middle">${xTicks.map(([at, label]) => text(x(at), bottom + 14, label)).join("")}</g>`,
    `<g text-anchor="end">${yTicks.map(([at, label]) => text(left - 6, y(at) + 4, label)).join("")}</g>`,
    labelled && panel.x.label ? text((left + right) / 2, bottom + 32, panel.x.label, ' text-anchor="middle"') : "",
    `<g fill="none" stroke-linejoin="round" stroke-linecap="round">${panel.draw(x, y)}</g>`,
  ].join("");
}

/** A constant or an empty channel still gets an axis. */
function widened([low, high]: readonly [number, number], share: number): [number, number] {
  if (!(high > low))
    return Number.isFinite(low) ? [low - (Math.abs(low) / 100 || 1), low + (Math.abs(low) / 100 || 1)] : [0, 1];
  return [low - share * (high - low), high + share * (high - low)];
}

function ticksOf({ domain, dates }: Axis, wanted: number): [number, string][] {
  const count = Math.max(2, Math.round(wanted));
  if (dates) {
    const ticks = scaleUtc(domain, [0, 1])
      .ticks(count)
      .map((date) => date.toISOString());
    const all = (ending: string): boolean => ticks.every((tick) => tick.endsWith(ending));
    const [from, to] = all("-01T00:00:00.000Z")
      ? [0, 7]
      : all("T00:00:00.000Z")
        ? [0, 10]
        : [domain[1] - domain[0] > 864e5 ? 5 : 11, all(":00.000Z") ? 16 : all(".000Z") ? 19 : 23];
    return ticks.map((tick) => [Date.parse(tick), tick.slice(from, to).replace("T", " ")]);
  }
  const scale = scaleLinear(domain, [0, 1]);
  const size = Math.max(Math.abs(domain[0]), Math.abs(domain[1]));
  const format = scale.tickFormat(count, size >= 1e7 || size < 1e-4 ? "~e" : "~f");
  return scale.ticks(count).map((tick) => [tick, format(tick)]);
}
