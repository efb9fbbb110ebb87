// Channels whose numbers may be those of sensors.
import type { Labels } from "@mrpyca/series";
import { labelsOf } from "@mrpyca/series/internal";
import { disorderOf, patternOf, type Times } from "./evidence.js";
import type { Candidate, Rows } from "./find-groups.js";
import { groupHint } from "./vocabulary.js";

/** This many rows are looked at, before a whole column is worth turning into words. */
const GLANCED_ROWS = 30_000;

/** `spelled` has the words of those that were followed as they are written. */
export function numberedCandidates(
  names: readonly string[],
  { time, channels }: Rows,
  spelled: ReadonlyMap<number, Labels>,
): Candidate[] {
  // The only column of numbers is the measurement.
  if (channels.size < 2) return [];
  const timeStalls = time !== undefined && stalls(time);
  const isCandidate = (name: string, values: Float64Array): boolean => {
    const isNamed = groupHint(name, true) !== "none";
    if (!(isNamed || timeStalls) || !values.every(Number.isInteger)) return false;
    return isNamed || changesWithClock(values, time ?? []) || looksInterleaved(values, time ?? []);
  };
  return [...channels]
    .filter(([column, values]) => isCandidate(names[column], values))
    .map(([column, values]) => ({
      columns: [column],
      labels: spelled.get(column) ?? labelsOf(names[column], values),
      numbered: true,
    }));
}

/** Whether the clock ever fails to move on in one direction. */
function stalls(time: Times): boolean {
  const rises = time[1] > time[0];
  for (let row = 1; row < time.length; row++) {
    if (rises ? time[row] <= time[row - 1] : time[row] >= time[row - 1]) return true;
  }
  return false;
}

/** Whether the value changes only where the clock does not go on as it began. */
function changesWithClock(values: Float64Array, time: Times): boolean {
  const rises = time[1] > time[0];
  for (let row = 1; row < values.length; row++) {
    const goesOn = rises ? time[row] > time[row - 1] : time[row] < time[row - 1];
    if (values[row] !== values[row - 1] && goesOn) return false;
  }
  return true;
}

/** Whether, in the first rows, the values take turns, or none of them has the same time twice. */
function looksInterleaved(values: Float64Array, time: Times): boolean {
  const labels = labelsOf("", values.subarray(0, GLANCED_ROWS));
  const times = Array.from(labels.codes, (_, row) => time[row]);
  return patternOf(labels, undefined).takesTurns || disorderOf(times, labels).faults === 0;
}
