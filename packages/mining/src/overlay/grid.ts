// Periods of any length and sampling as values at the same points.
import type { Series } from "@mrpyca/series";
import { hasRow, joinFloats, lineValues, rangeOf, SECONDS_PER_UNIT, spreadAmong } from "@mrpyca/series/internal";
import { anglesAbout, directionOf, quantileOf } from "../numbers.js";

/** A period, and where it has each of the channels that are compared. */
export interface Source {
  readonly series: Series;
  readonly channels: readonly number[];
}

export interface Grid {
  readonly points: number;
  /** For each period: the time from one of its points to the next, and each channel's values on its line scale. NaN is missing. */
  readonly steps: readonly number[];
  readonly values: readonly Float64Array[][];
}

/** Without stretching, the grid is as long as this share of the periods, so that one long period does not coarsen all. */
const COVERED_SHARE = 0.9;
/** A line bridges a gap of up to this many of a channel's usual steps. */
const BRIDGED_STEPS = 10;

export function gridOf(sources: readonly Source[], stretches: boolean, mostPoints: number): Grid {
  const times = sources.map(({ series }) => elapsedOf(series));
  const durations = times.map((own) => rangeOf(own)[1]);
  const longest = quantileOf(Float64Array.from(durations).sort(), COVERED_SHARE);
  const lengths = durations.map((own) => (stretches ? own : longest));
  // As many points as most periods have rows in that time, so that even rows fall on points.
  const counts = Float64Array.from(times, (own, p) => Math.round(lengths[p] / usualStepOf(own)) || 0).sort();
  const points = Math.min(mostPoints, quantileOf(counts, COVERED_SHARE) + 1);
  const steps = lengths.map((own) => own / Math.max(1, points - 1) || 1);
  const lines = linesOf(sources);
  const values = sources.map(({ series, channels }, p) => {
    const cells = times[p].map((own) => own / steps[p]);
    return channels.map((c, i) =>
      atPoints(cells, lines[p][i], points, series.kinds[c].hold ? series.outages : undefined),
    );
  });
  return { points, steps, values };
}

/** From the earliest row: in seconds, or in the unit of times that are no dates, or in rows. */
function elapsedOf({ time, rows, epochUnit }: Series): Float64Array {
  if (!time) return new Float64Array(rows).map((_, row) => row);
  const [earliest] = rangeOf(time);
  return time.map((own) => (own - earliest) * (epochUnit ? SECONDS_PER_UNIT[epochUnit] : 1));
}

/** The median of the steps that are not 0. NaN if there is none. */
function usualStepOf(times: ArrayLike<number>): number {
  const steps = spreadAmong(Math.max(0, times.length - 1), 64).map((row) => Math.abs(times[row + 1] - times[row]));
  return quantileOf(steps.filter((step) => step > 0).sort(), 0.5);
}

/** Angles are taken within half a turn of their mean over all periods, so that periods agree on the turn. */
function linesOf(sources: readonly Source[]): Float64Array[][] {
  const lines = sources.map((): Float64Array[] => []);
  for (const [i, first] of sources[0].channels.entries()) {
    const kind = sources[0].series.kinds[first];
    const all = sources.map(({ series, channels }) => series.channels[channels[i]]);
    const { period } = kind;
    const centre = period === undefined ? 0 : directionOf(joinFloats(all), period);
    for (const [p, values] of all.entries()) {
      lines[p].push(period === undefined ? lineValues(values, kind) : anglesAbout(values, centre, period));
    }
  }
  return lines;
}

/**
 * Each point has the mean of the rows that are nearest to it, or else lies on the line between two rows. `cells` are the rows'
 * times, in points. `outages` are given for a held channel, whose value lasts until the next unless one of those comes between.
 */
function atPoints(
  cells: Float64Array,
  values: Float64Array,
  points: number,
  outages: Uint32Array | undefined,
): Float64Array {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row])).sort((a, b) => cells[a] - cells[b]);
  const { means, counts } = cellMeans(rows, cells, values, points);
  const longest = BRIDGED_STEPS * usualStepOf(rows.map((row) => cells[row]));
  for (let i = 1; i < rows.length; i++) {
    const [from, to] = [rows[i - 1], rows[i]];
    const gap = cells[to] - cells[from];
    if (outages ? hasRow(outages, Math.max(from, to)) : gap > longest) continue;
    const slope = outages ? 0 : (values[to] - values[from]) / gap;
    for (let point = Math.ceil(cells[from]); point < Math.min(points, cells[to]); point++) {
      if (counts[point] <= 1) means[point] = values[from] + slope * (point - cells[from]);
    }
  }
  return means;
}

function cellMeans(
  rows: readonly number[],
  cells: Float64Array,
  values: Float64Array,
  points: number,
): { means: Float64Array; counts: Float64Array } {
  const [sums, counts] = [new Float64Array(points), new Float64Array(points)];
  for (const row of rows) {
    const point = Math.round(cells[row]);
    if (point >= points) break;
    sums[point] += values[row];
    counts[point]++;
  }
  return { means: sums.map((sum, point) => sum / counts[point]), counts };
}
