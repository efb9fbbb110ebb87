// SVG paths whose size follows the picture's, not the data's.
import { Pen } from "./pen.js";
import { pixel } from "./svg.js";

/** Pixels of `count` points; a NaN lifts the pen. */
export interface Points {
  readonly count: number;
  x(i: number): number;
  y(i: number): number;
}

export function stroke(path: string, colour: string, width: number): string {
  return `<path d="${path}" stroke="${colour}" stroke-width="${width}"/>`;
}

/** A line, or where it has too many points to be followed, the band that it covers. */
export function strokeOrBand(pen: Pen, colour: string, width: number, opacity = 1): string {
  if (!pen.crowded) return stroke(pen.line(), colour, width);
  return `<path d="${pen.band()}" stroke="${colour}" stroke-width="0.8" fill="${colour}" fill-opacity="${opacity}"/>`;
}

/** A curve passes over points within this many pixels of the last one drawn, and tries again at this many times that. */
const FINEST_STEP = 0.4;
const STEP_GROWTH = 1.6;

/** A line that runs along x. */
export function linePath({ count, x, y }: Points): string {
  const pen = new Pen(count);
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(y(i))) pen.to(x(i), y(i));
    else pen.lift();
  }
  return pen.line();
}

/** A curve of at most `most` points. The pen also lifts before each of `lifts`. */
export function curvePath(points: Points, lifts: ReadonlySet<number>, most: number): string {
  let step = FINEST_STEP;
  let parts = thinCurve(points, lifts, step, most);
  while (parts.length > most) {
    step *= STEP_GROWTH;
    parts = thinCurve(points, lifts, step, most);
  }
  return parts.join("");
}

/** Gives up once it has more than `most`. */
function thinCurve({ count, x, y }: Points, lifts: ReadonlySet<number>, step: number, most: number): string[] {
  const parts: string[] = [];
  let lastAcross = Number.NaN;
  let lastUp = Number.NaN;
  let lifted = true;
  for (let i = 0; i < count && parts.length <= most; i++) {
    const across = x(i);
    const up = y(i);
    const missing = Number.isNaN(across + up);
    if (missing || lifts.has(i)) lifted = true;
    const near = Math.abs(across - lastAcross) + Math.abs(up - lastUp) < step;
    if (missing || (near && i < count - 1)) continue;
    parts.push(`${lifted ? "M" : "L"}${pixel(across)} ${pixel(up)}`);
    lastAcross = across;
    lastUp = up;
    lifted = false;
  }
  return parts;
}
