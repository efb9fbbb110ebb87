// Channels with some periods shaded.
import type { Axis } from "./axis.js";
import { COLOURS, drawFigure, type Panel, type PanelScale, pixel } from "./svg.js";

const PANEL_HEIGHT = 170;
/** A period is drawn at least this wide, so that none is lost. */
const LEAST_PIXELS = 1.5;
/** A pause of this many pixels, and of this many times the usual one, is left open. */
const OPEN_PAUSE = { pixels: 3, usual: 10 };

export interface ShadedChannel {
  readonly title: string;
  readonly x: Axis;
  /** The least and greatest value from each start to each end. */
  readonly envelope: Readonly<Record<"start" | "end" | "min" | "max", ArrayLike<number>>>;
  readonly thresholds: readonly number[];
  readonly shaded: readonly (readonly [from: number, until: number])[];
}

export function drawPeriods(title: string, channels: readonly ShadedChannel[]): string {
  const hasThresholds = channels.some(({ thresholds }) => thresholds.length > 0);
  return drawFigure({
    title,
    legend: [
      [COLOURS.second, "values"],
      [COLOURS.result, "periods"],
      ...(hasThresholds ? [[COLOURS.ink, "threshold"] as const] : []),
    ],
    panels: channels.map(panelOf),
    columns: 1,
    panelHeight: PANEL_HEIGHT * (channels.length === 1 ? 1.6 : 1),
  });
}

function panelOf({ title, x: across, envelope, thresholds, shaded }: ShadedChannel): Panel {
  const values = [...Array.from(envelope.min), ...Array.from(envelope.max), ...thresholds].filter(Number.isFinite);
  return {
    title,
    x: across,
    y: { domain: values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1] },
    draw(x, y) {
      const [left, right] = x.range();
      const lines = thresholds.filter(Number.isFinite).map((value) => `M${left} ${pixel(y(value))}H${pixel(right)}`);
      return [
        `<path d="${shading(shaded, x, y)}" fill="${COLOURS.result}" fill-opacity="0.28"/>`,
        `<path d="${band(envelope, x, y)}" fill="${COLOURS.second}" stroke="${COLOURS.second}" stroke-width="0.8"/>`,
        `<path d="${lines.join("")}" stroke="${COLOURS.ink}" stroke-dasharray="5 4"/>`,
      ].join("");
    },
  };
}

/** Periods that touch in the picture are one rectangle. */
function shading(shaded: ShadedChannel["shaded"], x: PanelScale, y: PanelScale): string {
  const [bottom, top] = y.range();
  const spans: [left: number, right: number][] = [];
  for (const [from, until] of shaded.toSorted((a, b) => a[0] - b[0])) {
    const [left, right] = [x(from), Math.max(x(until), x(from) + LEAST_PIXELS)];
    const before = spans.at(-1);
    if (before && left <= before[1]) before[1] = Math.max(before[1], right);
    else spans.push([left, right]);
  }
  return spans
    .map(([left, right]) => `M${pixel(left)} ${top}H${pixel(right)}V${pixel(bottom)}H${pixel(left)}z`)
    .join("");
}

function band({ start, end, min, max }: ShadedChannel["envelope"], x: PanelScale, y: PanelScale): string {
  const pauses = Array.from(start, (time, i) => (i > 0 ? x(time) - x(end[i - 1]) : 0));
  const longest = Math.max(
    OPEN_PAUSE.pixels,
    OPEN_PAUSE.usual * (pauses.toSorted((a, b) => a - b)[pauses.length >> 1] ?? 0),
  );
  const stretches: number[][] = [];
  for (const [i, pause] of pauses.entries()) {
    if (i === 0 || pause > longest) stretches.push([]);
    stretches[stretches.length - 1].push(i);
  }
  const point = (i: number, values: ArrayLike<number>): string =>
    `${pixel(x((start[i] + end[i]) / 2))} ${pixel(y(values[i]))}`;
  return stretches
    .map((own) => `M${[...own.map((i) => point(i, max)), ...own.toReversed().map((i) => point(i, min))].join(" ")}z`)
    .join("");
}
