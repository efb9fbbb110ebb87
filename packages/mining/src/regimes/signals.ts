// The channels as regimes are sought in them.
import type { Series } from "@mrpyca/series";
import { lineValues, spreadAmong } from "@mrpyca/series/internal";
import { quantileOf, sortedPresent } from "../numbers.js";

/** A channel on its line scale. An angle makes two, its cosine and its sine, so that a full turn changes nothing. */
export interface Signal {
  readonly channel: number;
  readonly values: Float64Array;
  /** Less `centre` and over `scale`, its values are near 0 and 1. */
  readonly centre: number;
  readonly scale: number;
  /** A wilder value counts as one of these, so that no spike hides a change. */
  readonly low: number;
  readonly high: number;
  /** Its least move from a row to the next, over `scale`. 0 if it is not known. */
  readonly leastStep: number;
  /** The same if it often moves by just that, and otherwise 0. */
  readonly resolution: number;
}

const SAMPLED_ROWS = 4096;
/** The usual range leaves out this share at each end. Values are wild from this many of its widths beyond it. */
const WILD = { share: 0.02, widths: 3 };
/** A signal has a resolution if it takes its least step this often, and spans this many such steps. */
const RESOLUTION = { times: 24, steps: 4, mostRows: 50_000 };

/** Those that vary. */
export function signalsOf(series: Series, chosen: readonly number[]): Signal[] {
  return chosen
    .filter((channel) => series.stats[channel].deviation > 0)
    .flatMap((channel) => {
      const [values, kind] = [series.channels[channel], series.kinds[channel]];
      const { period } = kind;
      if (period === undefined) return [signalOf(channel, lineValues(values, kind), kind.log ? undefined : series)];
      const parts = [Math.cos, Math.sin].map((part) => values.map((angle) => part((2 * Math.PI * angle) / period)));
      return parts.map((part) => signalOf(channel, part, undefined));
    });
}

/** `series` is given where its figures are those of these values. */
function signalOf(channel: number, values: Float64Array, series: Series | undefined): Signal {
  const sample = sortedPresent(spreadAmong(values.length, SAMPLED_ROWS).map((row) => values[row]));
  const [least, median, most] = [WILD.share, 0.5, 1 - WILD.share].map((share) => quantileOf(sample, share));
  const width = most - least;
  const reach = width > 0 ? WILD.widths * width : Number.POSITIVE_INFINITY;
  const scale = width > 0 ? width / 4 : (series?.stats[channel].deviation ?? 1);
  const centre = sample.length > 0 ? median : (series?.stats[channel].mean ?? 0);
  const { step, times } = leastStepOf(values);
  return {
    ...{ channel, values, centre, scale },
    low: width > 0 ? least - reach : -reach,
    high: width > 0 ? most + reach : reach,
    leastStep: step / scale,
    resolution: times >= RESOLUTION.times && width >= RESOLUTION.steps * step ? step / scale : 0,
  };
}

function leastStepOf(values: Float64Array): { step: number; times: number } {
  let least = Number.POSITIVE_INFINITY;
  let times = 0;
  const end = Math.min(values.length, RESOLUTION.mostRows);
  for (let row = 1; row < end; row++) {
    const step = Math.abs(values[row] - values[row - 1]);
    if (!(step > 0 && step < 1.01 * least)) continue;
    times = step < 0.99 * least ? 1 : times + 1;
    least = Math.min(least, step);
  }
  return { step: times > 0 ? least : 0, times };
}

/** A value as it is compared. NaN stays NaN. */
export function standardized({ centre, scale, low, high }: Signal, value: number): number {
  return (Math.min(high, Math.max(low, value)) - centre) / scale;
}
