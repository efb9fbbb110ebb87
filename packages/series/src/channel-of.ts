import { OptionError } from "./errors.js";
import { checkSeries, type Series } from "./series.js";
import { show, showList } from "./show.js";

/**
 * The values of the channel with this name. NaN is missing.
 * @example
 * ```js
 * import { channelOf, createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { temp: [20, 21], flow: [5, 6] } });
 * console.log(channelOf(series, "flow").join(" ")); // 5 6
 * ```
 */
export function channelOf(series: Series, name: string): Float64Array {
  checkSeries(series);
  const { channels, names } = series;
  if (names.includes(name)) return channels[names.indexOf(name)];
  throw new OptionError(`There is no channel ${show(name)}, only ${showList(names.map(show))}.`, {
    code: "UNKNOWN_COLUMN",
  });
}
