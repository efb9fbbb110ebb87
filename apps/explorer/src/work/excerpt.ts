// Consecutive rows of one group, that know where they came from.
import { createSeries, type Series } from "@mrpyca/series";
import { kindOptionsOf, rangeOf } from "@mrpyca/series/internal";
import { hasUnevenTimes, type Place } from "@mrpyca/workflow";
import type { Spot } from "./findings.js";

export interface Excerpt extends Omit<Spot, "span"> {
  readonly series: Series;
  /** Of one of its rows: the row of the file, its time as text, and what a span calls it. */
  rowOf(row: number): number;
  timeOf(row: number): string | null;
  positionOf(row: number): number;
}

export interface Window extends Place {
  readonly spot: Spot;
  /** Where it starts, in words. */
  readonly label: string;
  /** Few enough points for a card, with no spike lost. */
  readonly shape: Float64Array;
}

/** A shape has the least and the greatest value of at most this many steps. */
const SHAPE_STEPS = 280;

/** Its shape is that of the channel so named, or else of the first. */
export function windowOf(excerpt: Excerpt, channel: string, first = 0, rows: number = excerpt.series.rows): Window {
  const { archive, group, series, rowOf, timeOf, positionOf } = excerpt;
  const last = first + rows - 1;
  const values = series.channels[Math.max(0, series.names.indexOf(channel))].subarray(first, last + 1);
  const startTime = timeOf(first);
  const span = rangeOf(Float64Array.of(positionOf(first), positionOf(last)));
  return {
    group,
    start: rowOf(first),
    end: rowOf(last),
    startTime,
    endTime: timeOf(last),
    spot: { archive, group, span },
    label: startTime?.replace("T", " ") ?? `row ${rowOf(first)}`,
    shape: shapeOf(values),
  };
}

function shapeOf(values: Float64Array): Float64Array {
  const step = Math.ceil(values.length / SHAPE_STEPS);
  if (step === 1) return values.slice();
  const steps = Array.from({ length: Math.ceil(values.length / step) }, (_, i) => i * step);
  return Float64Array.from(steps.flatMap((row) => rangeOf(values.subarray(row, row + step))));
}

/** Some rows of some channels, with no time. */
export function partOf(series: Series, names: readonly string[], first: number, last: number): Series {
  const channels = names.map((name) => series.names.indexOf(name));
  const inside = (rows: Uint32Array): Uint32Array =>
    rows.filter((row) => row > first && row <= last).map((row) => row - first);
  return createSeries({
    channels: channels.map((c) => series.channels[c].subarray(first, last + 1)),
    names,
    ...kindOptionsOf({ names, kinds: channels.map((c) => series.kinds[c]) }),
    breaks: inside(series.breaks),
    outages: inside(series.outages),
  });
}

/** The channels that lack at most this share of their values, with a warning of the others. If there is none, all. */
export function usableChannels({ names, stats, rows }: Series, share: number): { names: string[]; warnings: string[] } {
  const usable = names.filter((_, c) => stats[c].missing <= share * rows);
  const others = names.filter((name) => !usable.includes(name));
  if (usable.length === 0 || others.length === 0) return { names: [...names], warnings: [] };
  return { names: usable, warnings: [`Left out for the values that they lack there: ${others.join(", ")}.`] };
}

export function cautionsOf(series: Series): string[] {
  return hasUnevenTimes(series) ? ["The times are uneven, but shapes were compared row by row."] : [];
}
