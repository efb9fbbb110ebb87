// What the steps between a table's times show: whether they are even, and whether it was simplified from even ones.
import type { Series } from "@mrpyca/series";
import { areUneven, interruptionsOf, partsOf, regularityOf, spreadAmong } from "@mrpyca/series/internal";

/** A step is a multiple of another if it is within this share of one, which allows for times that were rounded. */
const ROUNDING = 0.05;
/** A simplified table has less than this share of regular steps. One of working days has more. */
const MOST_REGULAR = 0.6;
/** It keeps at least one in this many of its recording's rows. */
const MOST_SHRINKING = 1000;
/**
 * Each of its rows is a corner, or it would not have been kept. So the least tenth of the bends are still this share of
 * the median one. Among rows that were not chosen they are under a fifth of it.
 */
const LEAST_BEND = 0.3;
const LEAST_ROWS = 8;
/** Evenness is judged on about this many steps. */
const SAMPLED_STEPS = 10_000;

/** The time from each row to the next of its group, in rising order. Interruptions and repeats are left out. */
export function stepsOf(series: Series, { most = series.rows, rowsBefore = () => 1 }: StepOptions = {}): Float64Array {
  const steps: number[] = [];
  for (const part of series.time ? partsOf(series) : []) {
    const time = part.time as Float64Array;
    const interrupted = new Set(interruptionsOf(part));
    for (const row of spreadAmong(part.rows - 1, Math.ceil((most * part.rows) / series.rows))) {
      const step = Math.abs(time[row + 1] - time[row]);
      if (step > 0 && !interrupted.has(row + 1)) steps.push(step / rowsBefore(row + 1));
    }
  }
  return Float64Array.from(steps).sort();
}

interface StepOptions {
  /** Takes a sample of about this many. */
  readonly most?: number;
  /** Each step is divided by this: the original rows from the row before to this one. */
  readonly rowsBefore?: (row: number) => number;
}

export function hasUnevenTimes(series: Series): boolean {
  return areUneven(stepsOf(series, { most: SAMPLED_STEPS }));
}

/** The longest step of which all these, in rising order, are multiples. Undefined if that is neither the least nor whole. */
export function commonStep(steps: Float64Array): number | undefined {
  if (steps.length === 0) return undefined;
  if (steps.every(Number.isSafeInteger)) return steps.reduce(commonDivisor);
  let [time, count] = [steps[0], 1];
  for (const step of steps) {
    const multiple = (step * count) / time;
    if (Math.abs(multiple - Math.round(multiple)) > ROUNDING) return undefined;
    time += step;
    count += Math.round(multiple);
  }
  return time / count;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** Whether an even grid of this step could hold the table in reasonable room. */
export function isNearGrid(steps: Float64Array, step: number): boolean {
  return steps.reduce((sum, own) => sum + own, 0) <= MOST_SHRINKING * step * steps.length;
}

export function looksSimplified(series: Series, steps: Float64Array = stepsOf(series)): boolean {
  if (steps.length < LEAST_ROWS || regularityOf(steps).regular >= MOST_REGULAR * steps.length) return false;
  const bends = Float64Array.from(partsOf(series).flatMap(bendsOf)).sort();
  return bends[Math.floor(bends.length / 10)] >= LEAST_BEND * bends[bends.length >> 1];
}

/** How far each row is from the line between its neighbours, in the channel where that is most deviations. */
function bendsOf({ rows, channels, stats, time: given }: Series): number[] {
  const time = given as Float64Array;
  const bends: number[] = [];
  for (let row = 1; row + 1 < rows; row++) {
    const along = (time[row] - time[row - 1]) / (time[row + 1] - time[row - 1]);
    const bendIn = (values: Float64Array, c: number): number =>
      Math.abs(values[row] - values[row - 1] - along * (values[row + 1] - values[row - 1])) / stats[c].deviation || 0;
    bends.push(Math.max(...channels.map(bendIn)));
  }
  return bends;
}
