// Search compares row with row, which means something only where rows are about evenly spaced in time.

import { regularityOf } from "./outages.js";
import { showOption } from "./show.js";

/** A step that is further than this share from the median is a row too few or too many. A nearer one is jitter. */
const JITTER = 0.5;
/** Times are uneven where such steps put more than this share of the time out of place, as much as DTW's default band. */
const MOST_MISPLACED = 0.05;
/** Sampling intervals within this share of each other are the same. */
const SAME_RATE = 0.02;

/** `steps` are above 0, and are no outages. It sorts them. */
export function areUneven(steps: Float64Array): boolean {
  const { median } = regularityOf(steps);
  let whole = 0;
  let misplaced = 0;
  for (let i = 0; i < steps.length; i++) {
    const off = Math.abs(steps[i] - median);
    whole += steps[i];
    if (off > JITTER * median) misplaced += off;
  }
  return misplaced > MOST_MISPLACED * whole;
}

export function unevenWarning(name: string, step = "TIME"): string {
  return `The times of ${name} are uneven, but shapes are compared row by row. Give ${showOption("step", step)} to put it on an even grid.`;
}

/** True too if either interval is unknown, as 0 or NaN. */
export function areSameRate(one: number, other: number): boolean {
  return !(one > 0 && other > 0 && Math.abs(one / other - 1) > SAME_RATE);
}
