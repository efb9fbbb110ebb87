// The channels that changed most, with each regime in the colour of its label.
import type { Regime } from "@mrpyca/mining";
import { counted } from "@mrpyca/series/internal";
import { sensorOf } from "../figures/excerpt-sensor.js";
import { stroke } from "../figures/paths.js";
import { sensorPanel } from "../figures/sensor-panel.js";
import {
  COLOURS,
  drawFigure,
  HALO,
  PALETTE,
  type Panel,
  type PanelScale,
  pixel,
  type Scale,
  text,
} from "../figures/svg.js";
import type { Cut } from "./cut-recording.js";

/** Panels, and so also groups. */
export const MOST_DRAWN = 8;
const PANEL_HEIGHT = 150;
/** In pixels: the strip along the top of a regime, and the least width of one that has its label written. */
const STRIP = 4;
const LABELLED_WIDTH = 14;

/** `all` is the count of the groups, of which these are the first. */
export function drawRegimes(cuts: readonly Cut[], all: number): string {
  const [{ excerpt, segmentation }] = cuts;
  const { kind, regimes } = segmentation;
  const each = Math.floor(MOST_DRAWN / cuts.length);
  const panels = cuts.flatMap((cut) =>
    channelsByChange(cut)
      .slice(0, each)
      .map((c) => panelOf(cut, c, all > 1)),
  );
  const labels = [...new Set(cuts.flatMap((cut) => cut.segmentation.regimes.map(({ label }) => label)))];
  const title =
    all === 1
      ? `${counted(regimes.length, "regime")} of ${kind} in ${excerpt.name}${leftOut(panels.length, excerpt.series.names.length, "channels that changed most")}`
      : `Regimes of ${counted(all, "sensor")}, each labelled on its own${leftOut(cuts.length, all, "first")}`;
  return drawFigure({
    title,
    legend: labels.slice(0, PALETTE.length).map((label) => [colourOf(label), label]),
    panels,
    columns: 1,
    panelHeight: panels.length > 2 ? PANEL_HEIGHT : 1.6 * PANEL_HEIGHT,
  });
}

function leftOut(drawn: number, all: number, which: string): string {
  return drawn < all ? `; the ${drawn} ${which} are drawn` : "";
}

function channelsByChange({ group, segmentation }: Cut): number[] {
  const { names } = group.series;
  const weights = names.map(() => 0);
  for (const { changes } of segmentation.regimes) {
    for (const [rank, { channel }] of changes.entries()) weights[names.indexOf(channel)] += 1 / (1 + rank);
  }
  return [...names.keys()].sort((a, b) => weights[b] - weights[a]);
}

function panelOf({ excerpt, group, segmentation }: Cut, channel: number, isOneOfMany: boolean): Panel {
  const { sensor, time } = sensorOf(excerpt, group);
  const owner = sensor.name === "" ? excerpt.name : `${excerpt.name}, ${sensor.name}`;
  const name = isOneOfMany ? `${owner} (${segmentation.kind})` : "";
  const last = group.series.rows - 1;
  const drawOver = (xOf: Scale, y: PanelScale): string =>
    segmentation.regimes
      .map((regime) => drawRegime(regime, [xOf(regime.start), xOf(Math.min(last, regime.end + 1))], y))
      .join("");
  return sensorPanel({ ...sensor, name }, channel, time, drawOver, COLOURS.faint);
}

function drawRegime({ start, label }: Regime, ends: readonly number[], y: PanelScale): string {
  const [bottom, top] = y.range();
  const [left, width] = [Math.min(...ends), Math.abs(ends[1] - ends[0])];
  const box = (height: number, opacity: number): string =>
    `<rect x="${pixel(left)}" y="${top}" width="${pixel(Math.max(0.5, width))}" height="${height}" fill="${colourOf(label)}" fill-opacity="${opacity}"/>`;
  const style = ` text-anchor="middle" font-weight="600" fill="${COLOURS.ink}"${HALO}`;
  if (width < LABELLED_WIDTH) return box(bottom - top, 0.16) + box(STRIP, 1);
  // Two regimes in a row may have one label.
  const edge = start > 0 ? stroke(`M${pixel(ends[0])} ${top}V${bottom}`, COLOURS.ink, 0.6) : "";
  return box(bottom - top, 0.16) + box(STRIP, 1) + edge + text(left + width / 2, top + STRIP + 11, label, style);
}

function colourOf(label: string): string {
  const number = [...label].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return PALETTE[number % PALETTE.length];
}
