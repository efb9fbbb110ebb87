import { DEGREES, partsOf, show, showOption } from "@mrpyca/series/internal";
import type { Recording } from "../recording.js";
import { inCommand } from "../table/column-names.js";

/** A step of more than this many degrees runs from near one end of the scale to near the other. */
const JUMP = 300;
const LEAST_JUMPS = 3;

/** Warns of channels that stay within 0 to 360, or within -180 to 180, and keep jumping from end to end. */
export function angleWarnings({ series, decisions }: Recording): string[] {
  const columns = decisions.columns.map(({ name }) => name);
  return series.names.flatMap((name, c) => {
    const { log, period } = series.kinds[c];
    const lowest = log || period !== undefined ? undefined : lowestAngle(series.channels[c]);
    if (lowest === undefined) return [];
    const jumps = partsOf(series).reduce((sum, { channels }) => sum + countJumps(channels[c]), 0);
    if (jumps < LEAST_JUMPS) return [];
    const ends = `near ${lowest} and near ${lowest + DEGREES}`;
    return `Column ${show(name)} keeps jumping between ${ends}. If it is an angle, give ${showOption("angles", inCommand(columns, columns.indexOf(name)))}.`;
  });
}

/** Where the scale of the values starts, if they fill most of one that angles have. Unlike `rangeOf`, it can stop early. */
function lowestAngle(values: Float64Array): number | undefined {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (greatest - least > DEGREES) return undefined;
  }
  if (!(greatest - least > JUMP)) return undefined;
  return [0, -DEGREES / 2].find((lowest) => least >= lowest && greatest <= lowest + DEGREES);
}

function countJumps(values: Float64Array): number {
  let jumps = 0;
  let previous = Number.NaN;
  for (const value of values) {
    if (Math.abs(value - previous) > JUMP) jumps++;
    if (!Number.isNaN(value)) previous = value;
  }
  return jumps;
}
