// Shapes are compared row by row, so a query should have the sampling rate of what it is looked for in.
import { resample } from "@mrpyca/search";
import { createSeries, type Series } from "@mrpyca/series";
import { areSameRate, showOption } from "@mrpyca/series/internal";
import { duration, figure } from "@mrpyca/workflow";
import type { Targets } from "./targets.js";

export interface Sampled {
  readonly query: Series;
  /** In seconds if its times are dates. 0 or NaN if unknown. */
  readonly interval: number;
  readonly isDated: boolean;
}

/** Warns of a recording in memory with another rate, or resamples. Archives are checked as they are searched, by the times of the result. */
export async function atRateOf(
  targets: Targets,
  sampled: Sampled,
  convert: boolean,
  warnings: string[],
): Promise<Series> {
  const { query, interval, isDated } = sampled;
  const searched: { name: string; interval: number }[] = [];
  for (const recording of convert ? targets.sample : targets.inMemory) {
    const { channels } = await recording.describe();
    const isSearched = recording === targets.archives[0] || query.names.every((name) => channels.includes(name));
    if (isSearched) searched.push({ name: recording.name, interval: await recording.interval() });
  }
  const odd = searched.find((each) => !areSameRate(each.interval, interval));
  if (!odd) return timed(sampled);
  const oneRate = searched.every((each) => areSameRate(each.interval, odd.interval));
  if (convert && oneRate) {
    const steps = Math.round(((query.rows - 1) * interval) / odd.interval);
    return timed({ query: resample(query, Math.max(1, steps) + 1), interval: odd.interval, isDated });
  }
  const [own, theirs] = [interval, odd.interval].map((each) => (isDated ? duration(each) : figure(each)));
  const advice = oneRate
    ? `Give ${showOption("resample")} to bring the query to that rate.`
    : `The target mixes rates, so ${showOption("resample")} has no one rate to go to.`;
  warnings.push(
    `The query has a row every ${own}, but ${odd.name} every ${theirs}, and shapes are compared row by row. ${advice}`,
  );
  return query;
}

function timed({ query: { channels, names }, interval, isDated }: Sampled): Series {
  const time = interval > 0 ? channels[0].map((_, row) => row * interval) : undefined;
  return createSeries({ channels, names, time, epochUnit: isDated ? "s" : undefined });
}
