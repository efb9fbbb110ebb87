import { isGrouped, partsOf, splitOf } from "./groups.js";
import { interruptionsOf } from "./outages.js";
import { rowsOfWhole } from "./partition.js";
import { lowerBound } from "./rows.js";
import type { Series } from "./series.js";
import { counted, showOption } from "./show.js";

/** Rows named in a warning; the rest are counted. */
const NAMED_ROWS = 3;

/** A warning that names the rows where the clock steps back, if it does. */
export function clockWarnings(series: Series): string[] {
  if (series.breaks.length === 0) return [];
  const own = partsOf(series).map(stepsBack);
  const steps = isGrouped(series) ? rowsOfWhole(splitOf(series), own) : own[0];
  if (steps.length === 0) return [];
  const named = Array.from(steps.slice(0, NAMED_ROWS), (row) => `row ${row}`).join(", ");
  const more = steps.length > NAMED_ROWS ? ` and ${counted(steps.length - NAMED_ROWS, "more place")}` : "";
  const way = series.direction > 0 ? "Time steps back" : "Time runs newest first, but steps forward";
  return [`${way} at ${named}${more}; a new run starts there.`];
}

/**
 * A warning that counts the rows which are behind the clock of their group. Where times are no dates, a run that starts again
 * is in its place, and counts only if it is too short for a window of `length`.
 */
export function lateRowsWarnings(name: string, series: Series, length: number): string[] {
  const late = partsOf(series).reduce((sum, part) => sum + countLate(part, length), 0);
  return late === 0 ? [] : [lateRowsWarning(name, late)];
}

export function lateRowsWarning(name: string, late: number): string {
  return `${name} has ${counted(late, "late row")}, which no window joins to the rows of the same time. Packing with ${showOption("sort")} puts late rows in their place.`;
}

function countLate(series: Series, length: number): number {
  const { time, direction, epochUnit, rows } = series;
  if (!time || epochUnit === undefined) {
    const stops = [...interruptionsOf(series), rows];
    const shortRun = (first: number): number => stops[lowerBound(stops, first + 1)] - first;
    return Array.from(stepsBack(series), shortRun).reduce((sum, run) => sum + (run < length ? run : 0), 0);
  }
  let late = 0;
  let latest = Number.NEGATIVE_INFINITY;
  for (let row = 0; series.breaks.length > 0 && row < rows; row++) {
    if (time[row] * direction < latest) late++;
    else latest = time[row] * direction;
  }
  return late;
}

function stepsBack({ time, breaks, direction }: Series): Uint32Array {
  return breaks.filter((row) => time !== undefined && (time[row] - time[row - 1]) * direction < 0);
}
