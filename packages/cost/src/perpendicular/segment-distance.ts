import type { FindFarthest } from "../farthest.js";
import type { Samples } from "../samples.js";

/** Where the foot of the perpendicular from `row` lies: 0 at `start`, 1 at `end`; 0 if those two coincide. */
export function alongChord({ channels, factors }: Samples, start: number, end: number, row: number): number {
  let dot = 0;
  let length = 0;
  for (let c = 0; c < channels.length; c++) {
    const values = channels[c];
    const rise = (values[end] - values[start]) * factors[c];
    dot += rise * (values[row] - values[start]) * factors[c];
    length += rise * rise;
  }
  return length > 0 ? dot / length : 0;
}

/** The squared distance to the nearest point of the segment. */
export function farthestFromSegment(curve: Samples): FindFarthest {
  const { channels, factors } = curve;
  if (channels.length === 2) return farthestInPlane(curve);
  return (start, end, found) => {
    found.row = (start + end) >>> 1;
    found.distance = 0;
    for (let row = start + 1; row < end; row++) {
      const along = Math.min(1, Math.max(0, alongChord(curve, start, end, row)));
      let distance = 0;
      for (let c = 0; c < channels.length; c++) {
        const values = channels[c];
        distance += ((values[row] - values[start] - along * (values[end] - values[start])) * factors[c]) ** 2;
      }
      if (distance > found.distance) {
        found.row = row;
        found.distance = distance;
      }
    }
  };
}

/** The common case, with the loops over channels written out. */
function farthestInPlane({ channels: [x, y], factors: [scaleX, scaleY] }: Samples): FindFarthest {
  return (start, end, found) => {
    const startX = x[start];
    const startY = y[start];
    const riseX = (x[end] - startX) * scaleX;
    const riseY = (y[end] - startY) * scaleY;
    const length = riseX * riseX + riseY * riseY || 1;
    let largest = 0;
    let farthest = (start + end) >>> 1;
    for (let row = start + 1; row < end; row++) {
      let dx = (x[row] - startX) * scaleX;
      let dy = (y[row] - startY) * scaleY;
      const dot = dx * riseX + dy * riseY;
      if (dot > 0) {
        const along = dot < length ? dot / length : 1;
        dx -= along * riseX;
        dy -= along * riseY;
      }
      const distance = dx * dx + dy * dy;
      if (distance > largest) {
        largest = distance;
        farthest = row;
      }
    }
    found.row = farthest;
    found.distance = largest;
  };
}
