import type { Series } from "@mrpyca/series";
import { partsOf, SECONDS_PER_UNIT } from "@mrpyca/series/internal";

/** The median comes from this many steps, spread over the series. */
const SAMPLED_STEPS = 100_000;
/** A step this many times the usual one is a pause. */
const PAUSE = 1.75;

/** Seconds in one unit of a series' time; 1 where the times are not dates. */
export function secondsPerTick({ epochUnit }: Pick<Series, "epochUnit">): number {
  return epochUnit ? SECONDS_PER_UNIT[epochUnit] : 1;
}

/** The median time between rows, in seconds for dates, and how often a step is much longer. NaN if time never moves. */
export function samplingOf(series: Series): { interval: number; pauses: number } {
  const own = (series.time ? partsOf(series) : [series]).map(samplingOfOne);
  const intervals = Float64Array.from(own, ({ interval }) => interval).filter((interval) => interval > 0);
  return { interval: medianOf(intervals), pauses: own.reduce((sum, { pauses }) => sum + pauses, 0) };
}

function medianOf(values: Float64Array): number {
  return values.sort()[(values.length - 1) >> 1] ?? Number.NaN;
}

function samplingOfOne(series: Series): { interval: number; pauses: number } {
  const { time = [] } = series;
  const usual = medianStep(time);
  let pauses = 0;
  for (let row = 1; row < time.length; row++) {
    if ((time[row] - time[row - 1]) * series.direction > PAUSE * usual) pauses++;
  }
  return { interval: usual * secondsPerTick(series), pauses };
}

function medianStep(time: ArrayLike<number>): number {
  const steps: number[] = [];
  const stride = Math.ceil(time.length / SAMPLED_STEPS);
  for (let row = 1; row < time.length; row += stride) {
    if (time[row] !== time[row - 1]) steps.push(Math.abs(time[row] - time[row - 1]));
  }
  return medianOf(Float64Array.from(steps));
}
