import { chooseChannels } from "@mrpyca/search/internal";
import { InputError, type Series, splitGroups } from "@mrpyca/series";
import { checkChoice, checkOptionNames, checkSeries, counted } from "@mrpyca/series/internal";
import { partOf } from "../request.js";
import { chooseAmong, periodOf } from "./period.js";

/** A length of window, and where it comes from. */
export interface SuggestedLength {
  /**
   * One period, or as many as make 16 rows. For anomalies, half a period of 64 rows or more, since a brief fault is lost in a
   * long window. With no period, the square root of the rows, from 16 to 256.
   */
  readonly length: number;
  /** The shortest of those that are clear in any channel. `strength` is 1 for a perfect repeat, and near 0 for a faint one. */
  readonly period: { readonly rows: number; readonly channel: string; readonly strength: number } | undefined;
}

/** Options of {@link suggestLength}. */
export interface LengthOptions {
  /** The channels to look at, by name or position. Default: all. */
  channels?: readonly (string | number)[] | undefined;
  /** Default `"motifs"`. */
  purpose?: "motifs" | "anomalies" | undefined;
}

/** Shorter windows are alike by chance. Without a period, longer ones would only be a bolder guess. */
const SHORTEST = 16;
const LONGEST_GUESS = 256;
const SHORTEST_HALVED = 64;
/** A period under this is mere jitter, which gives way to a longer one in another channel. */
const SHORTEST_SHAPE = 6;
/** A short series has room for at least this many windows side by side, of at least this many rows. */
const FEWEST = { windows: 4, rows: 4 };

/**
 * A length of window to mine with, from the signal's own period. Of several groups, the longest is looked at.
 * @example
 * ```js
 * import { suggestLength } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const level = Array.from({ length: 2000 }, (_, row) => Math.sin((2 * Math.PI * row) / 50) + row / 500);
 * const { length, period } = suggestLength(createSeries({ channels: { level } }));
 * console.log(length, period.channel); // 50 level
 * ```
 */
export function suggestLength(series: Series, options: LengthOptions = {}): SuggestedLength {
  checkSeries(series);
  checkOptionNames(options, ["channels", "purpose"]);
  const purpose = checkChoice("purpose", options.purpose ?? "motifs", ["motifs", "anomalies"]);
  const chosen = chooseChannels(series, options.channels ?? series.names, "series");
  const longest = splitGroups(series).reduce((a, b) => (b.series.rows > a.series.rows ? b : a));
  const { rows, channels } = partOf(longest, chosen);
  const most = Math.floor(rows / FEWEST.windows);
  if (most < FEWEST.rows) throw new InputError(`No length can be chosen from ${counted(rows, "row")}. Give one.`);

  const periods = channels.flatMap((values, i) => {
    const found = periodOf(values);
    return found ? [{ ...found, channel: series.names[chosen[i]] }] : [];
  });
  const period = chooseAmong(periods.filter((each) => each.rows >= SHORTEST_SHAPE)) ?? chooseAmong(periods);
  const guess = Math.min(LONGEST_GUESS, Math.max(SHORTEST, Math.round(Math.sqrt(rows))));
  return { length: Math.min(most, period ? lengthFor(period.rows, purpose) : guess), period };
}

function lengthFor(period: number, purpose: LengthOptions["purpose"]): number {
  if (purpose === "anomalies" && period >= SHORTEST_HALVED) return Math.ceil(period / 2);
  return period * Math.ceil(SHORTEST / period);
}
