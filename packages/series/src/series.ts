import type { ChannelStats } from "./channel.js";
import { InputError } from "./errors.js";
import type { ChannelKind } from "./kinds.js";
import type { Labels } from "./labels.js";
import { show } from "./show.js";
import type { Clock } from "./time.js";

/** N rows of p channels, with an optional time per row. Treat it as immutable. */
export interface Series extends Clock {
  readonly rows: number;
  /** One array per channel; NaN is missing. */
  readonly channels: readonly Float64Array[];
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly stats: readonly ChannelStats[];
  readonly kinds: readonly ChannelKind[];
  readonly timeName: string;
  /** The columns that say which group a row is in; none for a single sensor. Breaks and outages are within a group. */
  readonly by: readonly Labels[];
  /** Columns whose every change is kept. */
  readonly states: readonly Labels[];
  /** The rows that end an outage, in increasing order. */
  readonly outages: Uint32Array;
  /** As it was given. Undefined where outages were told from the sampling. */
  readonly maxGap: number | undefined;
}

export function checkSeries(series: Series, role = "series"): void {
  if (!Array.isArray(series?.stats) || !Array.isArray(series.channels)) {
    throw new InputError(`The ${role} must come from createSeries({ channels }), but is ${show(series)}.`);
  }
}
