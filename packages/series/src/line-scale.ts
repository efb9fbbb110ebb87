// Values on the scale on which a channel's lines are straight: logarithms, and angles that count on past a whole turn.
import { type ChannelStats, describeChannel } from "./channel.js";
import { isGrouped } from "./groups.js";
import type { ChannelKind } from "./kinds.js";
import type { Series } from "./series.js";

/** The deviation of angles that lie evenly all round, as a share of the period. However often it turns, none has more. */
const EVEN_DEVIATION = 1 / Math.sqrt(12);

const scaled = /* @__PURE__ */ new WeakMap<Series, Series>();

/** A series of one group, with no angle or log channel left. Held channels stay held. */
export function onLineScale(series: Series): Series {
  const { kinds } = series;
  if (!kinds.some(hasOwnScale)) return series;
  const known = scaled.get(series);
  if (known) return known;

  const channels = series.channels.map((values, c) => lineValues(values, kinds[c]));
  const lines: Series = {
    ...series,
    channels,
    stats: kinds.map((kind, c) => (hasOwnScale(kind) ? lineStats(channels[c], kind) : series.stats[c])),
    kinds: kinds.map(({ hold }) => ({ hold, log: false, period: undefined })),
  };
  scaled.set(series, lines);
  return lines;
}

export function hasOwnScale({ log, period }: ChannelKind): boolean {
  return log || period !== undefined;
}

/** Whether search compares the rows as they stand, so that a stored summary of them can stand in. */
export function isSearchedAsStored(series: Series): boolean {
  return !isGrouped(series) && !series.kinds.some(hasOwnScale);
}

export function lineValues(values: Float64Array, { log, period }: ChannelKind): Float64Array {
  if (log) return values.map(Math.log);
  return period === undefined ? values : unwrapped(values, period);
}

/** `angle`, moved by whole turns to lie nearest to `previous`. That is NaN before the first angle. */
export function continuedAngle(angle: number, previous: number, period: number): number {
  return Number.isNaN(previous) ? angle : angle + period * Math.round((previous - angle) / period);
}

function unwrapped(angles: Float64Array, period: number): Float64Array {
  const continued = new Float64Array(angles.length);
  let previous = Number.NaN;
  for (let row = 0; row < angles.length; row++) {
    continued[row] = continuedAngle(angles[row], previous, period);
    if (!Number.isNaN(continued[row])) previous = continued[row];
  }
  return continued;
}

function lineStats(values: Float64Array, { period = Number.POSITIVE_INFINITY }: ChannelKind): ChannelStats {
  const stats = describeChannel(values, "");
  return { ...stats, deviation: Math.min(stats.deviation, EVEN_DEVIATION * period) };
}
