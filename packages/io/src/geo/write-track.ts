// Any table with a longitude and a latitude, as GeoJSON or GPX. A file that was one of these already keeps its own form.
import { lowerBound } from "@mrpyca/series/internal";
import { formatTime } from "../format-time.js";
import type { Recording, Table } from "../recording.js";
import { checkPoint } from "./lines.js";

interface TrackPoint {
  position: number[];
  time: string | undefined;
}

/** One list of points for each run. */
type Track = TrackPoint[][];

export function toTrack(
  { series, name, geometry }: Pick<Recording, "name" | "series" | "geometry">,
  rows: Uint32Array,
  table: Table,
): Track | undefined {
  const columnLike = (pattern: RegExp): number => table.names.findIndex((column) => pattern.test(column));
  const lon = columnLike(/^(lon|lng|long|longitude)$/i);
  const lat = columnLike(/^lat(itude)?$/i);
  const ele = columnLike(/^(ele|elevation|alt|altitude)$/i);
  if (lon < 0 || lat < 0) return undefined;
  const runs: Track = [];
  table.rows.forEach((cells, i) => {
    const position = [cells[lon], cells[lat], cells[ele]].map((cell) => (cell === null ? Number.NaN : Number(cell)));
    if (Number.isNaN(position[0] + position[1])) return;
    checkPoint(`${name} row ${rows[i]}`, position[0], position[1]);
    const timed = series.epochUnit && !(geometry && cells[0] === null);
    const run = lowerBound(series.breaks, rows[i] + 1);
    runs[run] ??= [];
    runs[run].push({
      position: position.filter(Number.isFinite),
      time: timed ? formatTime(series, rows[i]) : undefined,
    });
  });
  return runs.filter(Boolean);
}

export function writeGeoJson(track: Track): string {
  const features = track.map((points) => ({
    type: "Feature",
    properties: points.some(({ time }) => time) ? { coordTimes: points.map(({ time }) => time ?? null) } : {},
    geometry:
      points.length > 1
        ? { type: "LineString", coordinates: points.map(({ position }) => position) }
        : { type: "Point", coordinates: points[0].position },
  }));
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}

export function writeGpx(track: Track): string {
  const segments = track.map((points) => `    <trkseg>\n${points.map(gpxPoint).join("")}    </trkseg>\n`);
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    '<gpx version="1.1" creator="mrpyca" xmlns="http://www.topografix.com/GPX/1/1">\n' +
    `  <trk>\n${segments.join("")}  </trk>\n</gpx>\n`
  );
}

function gpxPoint({ position: [lon, lat, ele], time }: TrackPoint): string {
  const height = ele === undefined ? "" : `<ele>${decimal(ele)}</ele>`;
  const stamp = time ? `<time>${time}</time>` : "";
  return `      <trkpt lat="${decimal(lat)}" lon="${decimal(lon)}">${height}${stamp}</trkpt>\n`;
}

/** GPX has no exponents, which JavaScript writes below 1e-6. */
function decimal(value: number): string {
  return Math.abs(value) < 1e-6 ? value.toFixed(12) : String(value);
}
