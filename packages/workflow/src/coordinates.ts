// Channels that are the coordinates of a shape.
import type { Recording } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";

const COORDINATE_NAMES = /^((lon\w*|lng) lat\w*|lat\w* (lon\w*|lng))( (ele|alt)\w*)?$|^x y$/i;
const LATITUDE = /^lat/i;

/** Whether a table is coordinates and nothing else, not even a time. */
export function namesAreCoordinates({ names, time }: { names: readonly string[]; time: unknown }): boolean {
  return !time && COORDINATE_NAMES.test(names.join(" "));
}

/** Whether a recording is a shape, in which the order of the rows counts but not their positions. */
export function isCurve({ series, geometry }: Pick<Recording, "series" | "geometry">, perpendicular: boolean): boolean {
  return geometry !== undefined || (series.channels.length > 1 && (perpendicular || namesAreCoordinates(series)));
}

/** Which of the first two channels runs across and which up. A latitude always runs up. */
export function axesOf({ names }: Series): { across: number; up: number; geographic: boolean } {
  const [across, up] = LATITUDE.test(names[0]) ? [1, 0] : [0, 1];
  return { across, up, geographic: LATITUDE.test(names[up]) };
}

/** How long a degree of longitude is, in degrees of latitude, midway between two latitudes. */
export function widthOfLongitude([south, north]: readonly [number, number]): number {
  return Math.cos(((south + north) * Math.PI) / 360);
}
