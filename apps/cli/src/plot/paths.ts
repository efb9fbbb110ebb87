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

/** A line that runs along x. Points that share a column of pixels are drawn as its first, extremes and last. */
export function linePath({ count, x, y }: Points): string {
  const parts: string[] = [];
  // A clock that keeps stepping back would revisit columns without end.
  for (let i = 0, lifted = true, bucket = 1; i < count; bucket = parts.length > 6000 ? Math.ceil(count / 2000) : 1) {
    if (Number.isNaN(y(i))) {
      lifted = true;
      i++;
      continue;
    }
    const [column, first, start] = [Math.round(x(i)), y(i), i];
    let [low, high, last] = [first, first, first];
    let gap = false;
    for (i++; i < count && (Math.round(x(i)) === column || i - start < bucket); i++) {
      const value = y(i);
      gap = Number.isNaN(value);
      if (gap) continue;
      last = value;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    const heights = [first, ...(last > first ? [low, high] : [high, low]), last]
      .map(pixel)
      .filter((value, k, all) => value !== all[k - 1]);
    parts.push(
      `${lifted ? "M" : "L"}${i - start > 1 ? column : pixel(x(start))} ${heights.join("V")}${lifted ? "h0" : ""}`,
    );
    lifted = gap;
  }
  return parts.join("");
}

/** A curve. Points nearer than a tolerance to the last one drawn are passed over; it grows until `most` remain. */
export function curvePath({ count, x, y }: Points, lifts: ReadonlySet<number>, most: number): string {
  for (let tolerance = 0.4; ; tolerance *= 1.6) {
    const parts: string[] = [];
    for (let i = 0, lastX = 0, lastY = 0, lifted = true; i < count && parts.length <= most; i++) {
      const [across, up] = [x(i), y(i)];
      if (Number.isNaN(across + up) || lifts.has(i)) lifted = true;
      const near = parts.length > 0 && Math.abs(across - lastX) + Math.abs(up - lastY) < tolerance;
      if (Number.isNaN(across + up) || (near && i < count - 1)) continue;
      parts.push(`${lifted ? "M" : "L"}${pixel(across)} ${pixel(up)}`);
      [lastX, lastY, lifted] = [across, up, false];
    }
    if (parts.length <= most) return parts.join("");
  }
}
