import { createSeries, type Series } from "@mrpyca/series";
import { checkCount, checkSeries } from "@mrpyca/series/internal";

export function stretch(values: Float64Array, rows: number): Float64Array {
  if (rows === values.length) return values;
  return new Float64Array(rows).map((_, row) => {
    const position = rows > 1 ? (row * (values.length - 1)) / (rows - 1) : 0;
    const before = Math.floor(position);
    return position === before
      ? values[before]
      : values[before] + (values[before + 1] - values[before]) * (position - before);
  });
}

/**
 * A series stretched or shrunk to `rows` rows by linear interpolation, without its times. For a query at another rate.
 * @example
 * ```js
 * import { resample } from "@mrpyca/search";
 * import { createSeries } from "@mrpyca/series";
 *
 * console.log(resample(createSeries({ channels: [[0, 4, 0]] }), 5).channels[0].join(" ")); // 0 2 4 2 0
 * ```
 */
export function resample(series: Series, rows: number): Series {
  checkSeries(series);
  checkCount("rows", rows);
  return createSeries({
    channels: series.channels.map((values) => stretch(values, rows)),
    names: series.names,
    units: series.units,
  });
}
