import { type ChartFields, OptionError, type Series, type Tolerance } from "@mrpyca/series";
import {
  chartLayout,
  chartLength,
  checkNumber,
  checkOneOf,
  checkOptionNames,
  pickAlike,
  readChart,
  show,
  union,
} from "@mrpyca/series/internal";
import { simplify } from "../simplify.js";
import { envelopeRows } from "./envelope.js";
import { ROWS_PER_GAP, rowsOfNullGaps } from "./null-gaps.js";

/** Options of {@link downsample}. Give exactly one of `points`, `maxError` and `width`. */
export interface DownsampleOptions<Item> extends ChartFields<Item> {
  /** Keep at most this many items, 2 or more, with near-least error. Where spikes outnumber them, whole spikes go. */
  points?: number | undefined;
  /**
   * A guarantee: no y is further than this from the line through the kept items. In the units of y, or such as `"1%"` of
   * its range; one amount, or one for each y in a list or by name.
   */
  maxError?: Tolerance | undefined;
  /** The chart's width in pixels. Keeps the least and greatest value of each y in each column, so no spike is lost. */
  width?: number | undefined;
}

const TARGETS = ["points", "maxError", "width"] as const;
const FIELDS = ["x", "y", "columns"];
/** The first and the last. */
const LEAST_POINTS = 2;

/**
 * Thins the data of a chart. The result has the caller's own items in the caller's own shape, the first and last among
 * them. Data that is short enough comes back as it is. Nulls are gaps, and stay gaps.
 *
 * @param data Numbers, `[x, y, ...]` tuples, `{ x, y }` points, other objects, or with `columns` uPlot's `[xs, ys, ...]`.
 * @param target How many points to keep at most, or options.
 * @param fields Where x and y are, if `target` does not say.
 * @throws InputError if x is not sorted, or a value cannot be drawn.
 * @example
 * ```js
 * import { downsample } from "@mrpyca/solvers";
 *
 * const rows = Array.from({ length: 10_000 }, (_, day) => ({ date: new Date(day * 864e5), close: Math.sin(day / 300) }));
 * const fields = { x: "date", y: "close" };
 * console.log(downsample(rows, 500, fields).length); // 500
 * console.log(downsample(rows, { maxError: "1%", ...fields })[0] === rows[0]); // true
 * console.log(downsample(rows, { width: 800, ...fields }).length <= 2 * 800 + 2); // true
 * ```
 */
export function downsample<Data extends ArrayLike<unknown>>(
  data: Data,
  target: number | DownsampleOptions<Data[number]>,
  fields: ChartFields<Data[number]> = {},
): Data {
  checkOptionNames(fields, FIELDS);
  if (typeof target === "string") {
    throw new OptionError(`Give a number of points, or say what ${show(target)} is of, as in { maxError: "5%" }.`);
  }
  const own = typeof target === "number" ? { points: target } : target;
  checkOptionNames(own, [...TARGETS, ...FIELDS]);
  const options = { ...fields, ...own };
  const { shortest, mostGaps, choose } = methodFor(options);
  const length = chartLength(data, options);
  if (length <= shortest) return data;

  const layout = chartLayout(data, options);
  const series = readChart(layout, length);
  const rows = choose(series, Uint32Array.from(new Set(rowsOfNullGaps(layout, series, mostGaps))).sort());
  if (!options.columns) return pickAlike(data, rows);
  return Array.from(data, (column) => pickAlike(column as ArrayLike<unknown>, rows)) as ArrayLike<unknown> as Data;
}

interface Method {
  /** Data up to this length is left alone. */
  readonly shortest: number;
  /** How many gaps it has room to keep. */
  readonly mostGaps: number;
  choose(series: Series, keep: Uint32Array): Uint32Array;
}

/** Sizes may have a fraction, as they often come from an element's width. */
function methodFor(options: Pick<DownsampleOptions<unknown>, (typeof TARGETS)[number]>): Method {
  const target = checkOneOf(options, TARGETS);
  if (target === "maxError") {
    return {
      shortest: LEAST_POINTS,
      mostGaps: Number.POSITIVE_INFINITY,
      choose: (series, keep) => simplify(series, { maxError: options.maxError, keep }).indices,
    };
  }
  if (target === "width") {
    const width = Math.ceil(checkNumber("width", options.width, "a number above 0", (pixels) => pixels > 0));
    return { shortest: 2 * width, mostGaps: width, choose: (series, keep) => union(envelopeRows(series, width), keep) };
  }
  const points = Math.floor(checkNumber("points", options.points, "a number, 2 or more", (n) => n >= LEAST_POINTS));
  return {
    shortest: points,
    // The other half of the points draws the lines.
    mostGaps: (points - LEAST_POINTS) / 2 / ROWS_PER_GAP,
    choose: (series, keep) => simplify(series, { segments: points - 1, keep }).indices,
  };
}
