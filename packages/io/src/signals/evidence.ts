// What a table shows about one way of parting its rows. Each measure is taken within the groups that are already known.
import type { Labels } from "@mrpyca/series";

export type Times = ArrayLike<number | bigint>;

/** How the clock runs within each group. */
export interface Disorder {
  /** Steps against the main direction. */
  readonly reversals: number;
  /** Those, and steps that stay at the same time. */
  readonly faults: number;
}

/** How the words of a column follow each other. */
export interface Pattern {
  /** Rows whose word differs from that of the row before. */
  readonly switches: number;
  /** Whether, as a rule, each word is followed by the same other one. */
  readonly takesTurns: boolean;
}

/** Words take turns if this share of their switches is as it was the last time. The rest allows for lost rows. */
const IN_TURN = 0.7;

/** Calls `visit` on each row but the first of its group, with the row before it there. */
function forEachStep(rows: number, groups: Labels | undefined, visit: (before: number, row: number) => void): void {
  const latest = new Int32Array(groups?.words.length ?? 1).fill(-1);
  for (let row = 0; row < rows; row++) {
    const group = groups ? groups.codes[row] : 0;
    if (latest[group] >= 0) visit(latest[group], row);
    latest[group] = row;
  }
}

export function disorderOf(time: Times | undefined, groups: Labels | undefined): Disorder {
  if (!time) return { reversals: 0, faults: 0 };
  let rises = 0;
  let falls = 0;
  let ties = 0;
  forEachStep(time.length, groups, (before, row) => {
    if (time[row] > time[before]) rises++;
    else if (time[row] < time[before]) falls++;
    else ties++;
  });
  const reversals = Math.min(rises, falls);
  return { reversals, faults: reversals + ties };
}

export function patternOf({ words, codes }: Labels, groups: Labels | undefined): Pattern {
  const followers = new Int32Array(words.length).fill(-1);
  let switches = 0;
  let foreseeable = 0;
  let foreseen = 0;
  forEachStep(codes.length, groups, (before, row) => {
    const from = codes[before];
    const switched = codes[row] !== from;
    if (switched) switches++;
    if (followers[from] >= 0) foreseeable++;
    if (switched && followers[from] === codes[row]) foreseen++;
    followers[from] = codes[row];
  });
  return { switches, takesTurns: foreseeable > 0 && foreseen >= IN_TURN * foreseeable };
}

/** The mean size of a channel's step from one value to the next. NaN if it has none. */
export function roughnessOf(values: Float64Array, groups: Labels | undefined): number {
  let sum = 0;
  let count = 0;
  forEachStep(values.length, groups, (before, row) => {
    const step = Math.abs(values[row] - values[before]);
    if (Number.isNaN(step)) return;
    sum += step;
    count++;
  });
  return sum / count;
}
