import { isGrouped, splitGroups } from "./groups.js";
import { checkSeries, type Series } from "./series.js";

/** Rows `start` to `end`, inclusive, are missing from a channel. */
export interface Gap {
  readonly channel: number;
  readonly start: number;
  readonly end: number;
  /** In a series with groups, whose gap it is. Rows of other groups may lie between `start` and `end`. */
  readonly group?: string;
}

/** A channel counts as slow when at least this many of the steps between its values, and this share, skip rows. */
const SLOW_STEPS = 4;
const SLOW_SHARE = 0.25;

/**
 * The sections where a channel stopped reporting, by channel and then by row. The rows that a channel logged at a
 * slower rate usually skips are not gaps; twice its usual step or more is. An empty channel has none.
 */
export function findGaps(series: Series): Gap[] {
  checkSeries(series);
  if (!isGrouped(series)) return series.channels.flatMap((_, channel) => channelGaps(series, channel));
  const gaps = splitGroups(series).flatMap(({ name: group, series: part, sourceRows }) =>
    findGaps(part).map(({ channel, start, end }) => ({
      channel,
      start: sourceRows[start],
      end: sourceRows[end],
      group,
    })),
  );
  return gaps.sort((a, b) => a.channel - b.channel || a.start - b.start);
}

export function channelGaps({ channels, stats, rows }: Series, channel: number): Gap[] {
  const { missing } = stats[channel];
  if (missing === 0 || missing === rows) return [];
  const usual = usualStep(channels[channel], rows - missing);
  const gaps: Gap[] = [];
  forEachMissingRun(channels[channel], (start, end) => {
    if (stepAcross(start, end) >= 2 * usual) gaps.push({ channel, start, end });
  });
  return gaps;
}

/** The median number of rows from one value to the next, among steps that skip rows; 1 unless the channel is slow. */
function usualStep(values: Float64Array, present: number): number {
  const steps: number[] = [];
  forEachMissingRun(values, (start, end) => {
    if (start > 0 && end < values.length - 1) steps.push(stepAcross(start, end));
  });
  if (steps.length < Math.max(SLOW_STEPS, SLOW_SHARE * (present - 1))) return 1;
  return Uint32Array.from(steps).sort()[steps.length >> 1];
}

/** The rows from the value before a missing run to the value after it. */
function stepAcross(start: number, end: number): number {
  return end - start + 2;
}

function forEachMissingRun(values: Float64Array, visit: (start: number, end: number) => void): void {
  let row = 0;
  while (row < values.length) {
    while (row < values.length && !Number.isNaN(values[row])) row++;
    const start = row;
    while (row < values.length && Number.isNaN(values[row])) row++;
    if (row > start) visit(start, row - 1);
  }
}
