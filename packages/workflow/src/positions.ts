import type { OutputFormat, Recording } from "@mrpyca/io";
import { isCurve } from "./coordinates.js";

/** Whether kept rows could not be placed again without a column of their positions. */
export function needsRowColumn(
  recording: Recording,
  kept: number,
  perpendicular: boolean,
  format?: OutputFormat,
): boolean {
  const { series, decisions } = recording;
  const timed = decisions.columns.some(({ role }) => role === "time");
  const asMap = format === "gpx" || format === "geojson";
  return !timed && kept < series.rows && !asMap && !isCurve(recording, perpendicular);
}
