// Degrees to metres, and the rows that keep a ring's area.
import { rangeOf } from "@mrpyca/series/internal";

/** Metres in a degree where one is longest on the WGS 84 ellipsoid, so that no distance is underestimated. */
const METRES_PER_DEGREE = 111_694;
const FULL_TURN = 360;
const POLE = 90;

/**
 * One line's degrees to metres, in place. A step of over half the globe is taken the short way, across longitude 180,
 * unless it runs along the map's edge at a pole.
 */
export function project(x: Float64Array, y: Float64Array): void {
  const widest = Math.cos((nearestToEquator(y) * Math.PI) / 180);
  let previous = x[0];
  let turns = 0;
  for (let row = 0; row < x.length; row++) {
    const step = x[row] - previous;
    const alongEdge = Math.abs(step) === FULL_TURN && Math.abs(y[row]) >= POLE;
    if (Math.abs(step) > FULL_TURN / 2 && !alongEdge) turns -= Math.round(step / FULL_TURN);
    previous = x[row];
    x[row] = (x[row] + FULL_TURN * turns) * METRES_PER_DEGREE * widest;
    y[row] *= METRES_PER_DEGREE;
  }
}

/** How near a line comes to the equator. Degrees of longitude are longest there, so that sets its scale. */
function nearestToEquator(latitudes: Float64Array): number {
  const [south, north] = rangeOf(latitudes);
  return Math.max(0, south, -north);
}

/** The two rows that, with the first, keep a ring from collapsing. */
export function widestTriangle(x: Float64Array, y: Float64Array): number[] {
  if (x.length < 4) return Array.from(x.keys());
  const fromFirst = (row: number): number => Math.hypot(x[row] - x[0], y[row] - y[0]);
  const far = bestInnerRow(x.length, fromFirst);
  const area = (row: number): number => Math.abs((x[far] - x[0]) * (y[row] - y[0]) - (y[far] - y[0]) * (x[row] - x[0]));
  return [far, bestInnerRow(x.length, (row) => (row === far ? -1 : area(row)))];
}

function bestInnerRow(rows: number, score: (row: number) => number): number {
  let best = 1;
  for (let row = 2; row < rows - 1; row++) {
    if (score(row) > score(best)) best = row;
  }
  return best;
}
