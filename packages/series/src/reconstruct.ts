import { checkIndices } from "./approximation.js";
import { isList } from "./checks.js";
import { channelVertices, rebuildChannel } from "./chord.js";
import { OptionError } from "./errors.js";
import { findGaps } from "./gaps.js";
import { isGrouped, rowsOfParts, splitGroups } from "./groups.js";
import { type ChannelKind, valueBetween } from "./kinds.js";
import { interruptionsOf } from "./outages.js";
import { firstWhere, lowerBound } from "./rows.js";
import { checkSeries, type Series } from "./series.js";
import { show } from "./show.js";
import { runsOf, type TimeInput, toOffset } from "./time.js";

/**
 * Each channel as the kept rows draw it: at every row, or at any `times`. The result is NaN in a gap that the kept
 * rows show, at times outside the recording, and within an outage of a series that states its `maxGap`. A time that
 * occurs more than once takes its last row.
 * @example
 * ```js
 * import { createSeries, reconstruct } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [20, 23, 24] }, time: [0, 10, 40] });
 * const [temp] = reconstruct(series, [0, 2], [5, 30]);
 * console.log(temp.join(" ")); // 20.5 23
 * ```
 */
export function reconstruct(series: Series, indices: ArrayLike<number>, times?: TimeInput): Float64Array[] {
  checkSeries(series);
  const kept = checkIndices(series, indices);
  if (times === undefined) return isGrouped(series) ? rebuildGroups(series, kept) : rebuildRows(series, kept);
  if (!isList(times)) throw new OptionError(`times must be an array, but is ${show(times)}.`);
  if (isGrouped(series)) {
    throw new OptionError("Each group has its own value at a time. Reconstruct a series from splitGroups(series).");
  }
  // Outages that were only told from the sampling may be the long segments of a file that was simplified before.
  const runs = runsOf(series.maxGap === undefined ? series : { ...series, breaks: interruptionsOf(series) });
  const positions = Float64Array.from(times as ArrayLike<unknown>, (time, i) =>
    positionOf(series, runs, toOffset(series, time, `times[${i}]`)),
  );
  return rebuildRows(series, kept).map((values, c) =>
    positions.map((position) => valueAt(values, series.kinds[c], series.direction, position)),
  );
}

/** For a series of one group. */
export function rebuildRows(series: Series, kept: Uint32Array): Float64Array[] {
  const rebuilt = series.channels.map((_, c) =>
    series.stats[c].missing === series.rows
      ? series.channels[c].slice()
      : rebuildChannel(series, c, channelVertices(series, c, kept)),
  );
  for (const { channel, start, end } of findGaps(series)) {
    if (kept[lowerBound(kept, start)] <= end) rebuilt[channel].fill(Number.NaN, start, end + 1);
  }
  return rebuilt;
}

function rebuildGroups(series: Series, kept: Uint32Array): Float64Array[] {
  const rebuilt = series.channels.map(() => new Float64Array(series.rows));
  const keptOfEach = rowsOfParts(series, kept);
  splitGroups(series).forEach(({ series: part, sourceRows }, g) => {
    rebuildRows(part, keptOfEach[g]).forEach((values, c) => {
      for (let row = 0; row < values.length; row++) rebuilt[c][sourceRows[row]] = values[row];
    });
  });
  return rebuilt;
}

/** The fractional row at which the clock reads `offset`, in the last run that holds it; NaN if none does. */
function positionOf({ time, direction }: Series, runs: readonly [number, number][], offset: number): number {
  const clock = (row: number): number => (time ? time[row] * direction : row);
  const wanted = offset * direction;
  const run = runs.findLast(([first, last]) => wanted >= clock(first) && wanted <= clock(last));
  if (!run) return Number.NaN;
  const [first, last] = run;
  if (wanted === clock(last)) return last;
  const after = firstWhere(first, last, (row) => clock(row) > wanted);
  const before = after - 1;
  return before + (wanted - clock(before)) / (clock(after) - clock(before));
}

function valueAt(values: Float64Array, kind: ChannelKind, direction: 1 | -1, position: number): number {
  if (Number.isNaN(position)) return Number.NaN;
  const row = Math.floor(position);
  return row === position ? values[row] : valueBetween(kind, direction, values[row], values[row + 1], position - row);
}
