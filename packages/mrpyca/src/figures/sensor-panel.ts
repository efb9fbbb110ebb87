// One channel of a sensor as a panel, and bands that mark places in it.
import { labelOf, uprightOf } from "@mrpyca/workflow";
import { strokeOrBand } from "./paths.js";
import { extentOf, type Sensor } from "./sensor.js";
import { COLOURS, HALO, type Panel, type PanelScale, pixel, type Scale, text } from "./svg.js";
import type { TimeAxis } from "./time-axis.js";
import { drawTrace } from "./trace.js";

/** In pixels. */
const HEIGHTS = { tick: 7, number: 11 };
const NARROWEST_BAND = 2;
const NUMBER_WIDTH = 14;

/** `drawOver` is given the pixel of each of the sensor's rows. */
export function sensorPanel(
  sensor: Sensor,
  channel: number,
  time: TimeAxis,
  drawOver: (xOf: Scale, y: PanelScale) => string,
  colour: string = COLOURS.original,
): Panel {
  const { series } = sensor;
  const { placeOf, turn, valueAt } = uprightOf(series, channel);
  const { hold, log } = series.kinds[channel];
  const placeAt = (row: number): number => placeOf(series.channels[channel][row]);
  const label = labelOf(series.names[channel], series.units[channel]);
  return {
    title: sensor.name === "" ? label : `${sensor.name}: ${label}`,
    x: time.axis,
    y: { domain: extentOf(series.rows, sensor.inView, placeAt), log, ...(turn && { valueAt }) },
    draw(x, y) {
      const xOf = (row: number): number => x(time.at(sensor.sourceRow(row)));
      const trace = strokeOrBand(drawTrace(sensor, channel, { placeAt, hold, turn }, xOf, y), colour, 1);
      return trace + drawOver(xOf, y);
    },
  };
}

export interface Band {
  /** In pixels, in either order. */
  readonly ends: readonly [number, number];
  readonly colour: string;
  /** Without one it is only a tick at the foot. */
  readonly number: number | undefined;
}

export function drawBands(bands: readonly Band[], y: PanelScale): string {
  const [bottom, top] = y.range();
  const numbered: number[] = [];
  const drawn = bands.map(({ ends, colour, number }) => {
    const left = Math.min(...ends);
    const width = Math.max(NARROWEST_BAND, Math.max(...ends) - left);
    const band = (from: number, opacity: number): string =>
      `<rect x="${pixel(left)}" y="${from}" width="${pixel(width)}" height="${bottom - from}" fill="${colour}" fill-opacity="${opacity}"/>`;
    if (number === undefined) return band(bottom - HEIGHTS.tick, 1);
    // A number that would cover another goes beneath it.
    const middle = left + width / 2;
    const line = 1 + numbered.filter((other) => Math.abs(other - middle) < NUMBER_WIDTH).length;
    numbered.push(middle);
    const style = ` text-anchor="middle" font-weight="600" fill="${COLOURS.ink}"${HALO}`;
    const label = text(middle, Math.min(bottom, top + line * HEIGHTS.number), String(number), style);
    return band(top, width > NUMBER_WIDTH ? 0.25 : 0.6) + label;
  });
  return drawn.join("");
}
