// SVG paths whose size follows the picture's, not the data's.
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

/** A clock that keeps stepping back would revisit columns without end. Past this many, the rest are drawn in this many. */
const MANY_COLUMNS = 6000;
const COARSE_COLUMNS = 2000;
/** A curve passes over points within this many pixels of the last one drawn, and tries again at this many times that. */
const FINEST_STEP = 0.4;
const STEP_GROWTH = 1.6;

/** The points of a line from one position up to `stop`, which are drawn in one column of pixels. */
interface Column {
  readonly stop: number;
  /** The first, the extremes in the order that the line runs, and the last. */
  readonly heights: number[];
  readonly endsInGap: boolean;
}

/** A line that runs along x. Points that share a column of pixels are drawn as its first, extremes and last. */
export function linePath(points: Points): string {
  const { count, x, y } = points;
  const parts: string[] = [];
  let lifted = true;
  let start = 0;
  while (start < count) {
    if (Number.isNaN(y(start))) {
      lifted = true;
      start++;
      continue;
    }
    const leastPoints = parts.length > MANY_COLUMNS ? Math.ceil(count / COARSE_COLUMNS) : 1;
    const { stop, heights, endsInGap } = columnFrom(points, start, leastPoints);
    const across = stop - start > 1 ? Math.round(x(start)) : pixel(x(start));
    const strokes = `${across} ${heights.filter((height, k) => height !== heights[k - 1]).join("V")}`;
    // A line of no length makes a lone point show as a dot.
    parts.push(lifted ? `M${strokes}h0` : `L${strokes}`);
    lifted = endsInGap;
    start = stop;
  }
  return parts.join("");
}

function columnFrom({ count, x, y }: Points, start: number, leastPoints: number): Column {
  const column = Math.round(x(start));
  const first = y(start);
  let low = first;
  let high = first;
  let last = first;
  let endsInGap = false;
  let stop = start + 1;
  while (stop < count && (Math.round(x(stop)) === column || stop - start < leastPoints)) {
    const value = y(stop);
    endsInGap = Number.isNaN(value);
    if (!endsInGap) last = value;
    if (value < low) low = value;
    if (value > high) high = value;
    stop++;
  }
  const extremes = last > first ? [low, high] : [high, low];
  return { stop, heights: [first, ...extremes, last].map(pixel), endsInGap };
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
