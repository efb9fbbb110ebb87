import { isGrouped, partsOf, splitOf } from "./groups.js";
import { rowsOfWhole } from "./partition.js";
import type { Series } from "./series.js";
import { counted } from "./show.js";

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

function stepsBack({ time, breaks, direction }: Series): Uint32Array {
  return breaks.filter((row) => time !== undefined && (time[row] - time[row - 1]) * direction < 0);
}
