// A channel's rows as strokes of a pen: steps where it is held, the short way for an angle, and nothing across a silence.
import { channelGaps, interruptionsOf, shortWay } from "@mrpyca/series/internal";
import { Pen } from "./pen.js";
import type { Sensor } from "./sensor.js";
import type { Scale } from "./svg.js";

export interface Trace {
  /** A row's place on the upright axis. NaN is missing. */
  placeAt(row: number): number;
  /** Marks the rows that a line turns at. Default: all. */
  readonly corners?: Uint8Array;
  readonly hold?: boolean;
  /** For an angle, the ends of the axis, which are the same direction. */
  readonly turn?: readonly [low: number, high: number] | undefined;
}

/** `x` gives a row's pixel, and `y` a place's. */
export function drawTrace(sensor: Sensor, channel: number, trace: Trace, x: Scale, y: Scale): Pen {
  const { rows, direction } = sensor.series;
  const pen = new Pen(rows);
  const cuts = cutsOf(sensor, channel, trace);
  let from: Point | undefined;
  for (let row = 0; row < rows; row++) {
    if (cuts[row] === 1) from = undefined;
    const place = sensor.inView(row) ? trace.placeAt(row) : Number.NaN;
    const isNeeded = trace.corners?.[row] !== 0 || !from || cuts[row + 1] === 1;
    if (Number.isNaN(place) || !isNeeded) continue;
    const to = { x: x(row), place };
    if (from) approach(pen, from, to, trace, direction, y);
    else pen.lift();
    pen.to(to.x, y(place));
    from = to;
  }
  return pen;
}

/** Marks the rows that no line reaches: after a silence, out of view, in a gap that the trace shows, and past the end. */
function cutsOf({ series, inView }: Sensor, channel: number, { placeAt }: Trace): Uint8Array {
  const cuts = new Uint8Array(series.rows + 1).map((_, row) => Number(row === series.rows || !inView(row)));
  for (const row of interruptionsOf(series)) cuts[row] = 1;
  for (const { start, end } of channelGaps(series, channel)) {
    if (Number.isNaN(placeAt(start))) cuts.fill(1, start, end + 1);
  }
  return cuts;
}

/** Draws what lies between two points, where that is not a straight line. */
function approach(pen: Pen, from: Point, to: Point, { hold, turn }: Trace, direction: number, y: Scale): void {
  const [earlier, later] = direction > 0 ? [from, to] : [to, from];
  if (hold) pen.to(later.x, y(earlier.place));
  else if (turn) crossEdge(pen, from, to, turn, y);
}

interface Point {
  readonly x: number;
  readonly place: number;
}

/** Where the short way leaves the axis at one end, it comes back at the other. */
function crossEdge(pen: Pen, from: Point, to: Point, [low, high]: readonly [number, number], y: Scale): void {
  const period = high - low;
  if (Math.abs(to.place - from.place) <= period / 2) return;
  const turn = shortWay(to.place - from.place, period);
  const [exit, entry] = to.place < from.place ? [high, low] : [low, high];
  const x = from.x + (to.x - from.x) * ((exit - from.place) / turn || 0);
  pen.to(x, y(exit));
  pen.lift();
  pen.to(x, y(entry));
}
