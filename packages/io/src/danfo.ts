// danfojs-node is an optional peer. Only this entry imports it.

import { InputError, type Series, timeAt } from "@mrpyca/series";
import { allRows, checkRows, checkSeries, show } from "@mrpyca/series/internal";
import danfo, { type DataFrame } from "danfojs-node";
import { formatTime } from "./format-time.js";
import { checkFrameOptions, type FrameOptions, seriesOfFrame, speltOut } from "./frames.js";
import { cellsIn } from "./table/from-cells.js";
import { withIndex } from "./table/with-index.js";

/** Options of {@link fromDataFrame}; they mean what they do for a file. */
export type DataFrameOptions = FrameOptions;

const NAME = "The DataFrame";

/**
 * A series with one row for each row of the frame. The time and the channels are found as they are in a file. If no
 * column is the time, the index is, where it holds one.
 */
export function fromDataFrame(frame: DataFrame, options: DataFrameOptions = {}): Series {
  checkFrameOptions(options);
  // Not `tensor`, which is float32.
  const rows = rowsOf(frame).map(speltOut);
  const indexed = withIndex(NAME, cellsIn(frame.columns.map(String), rows), frame.index, options);
  return seriesOfFrame(NAME, "json", indexed.table, indexed.options, options);
}

/** A frame of the series' time, if any, and channels, and then its columns of groups and states. Dates become ISO 8601 text, and other bigints their digits. */
export function toDataFrame(series: Series): DataFrame {
  checkSeries(series);
  const textual = series.epochUnit !== undefined || series.timeOrigin !== undefined;
  const labels = [...series.by, ...series.states.filter(({ name }) => !series.names.includes(name))];
  // Rows of plain arrays: given typed arrays, danfo transposes the frame without a word.
  const rows = Array.from(allRows(series.rows), (row) => {
    const values = [
      ...series.channels.map((channel) => channel[row]),
      ...labels.map(({ words, codes }) => words[codes[row]]),
    ];
    if (!series.time) return values;
    return [textual ? formatTime(series, row) : Number(timeAt(series, row)), ...values];
  });
  const columns = [...series.names, ...labels.map(({ name }) => name)];
  const dtypes = columns.map((_, c) => (c < series.names.length ? "float32" : "string"));
  if (series.time) {
    columns.unshift(series.timeName);
    dtypes.unshift(textual ? "string" : "float32");
  }
  return new danfo.DataFrame(rows, { columns, dtypes });
}

/** The frame's rows at an approximation's indices, with every column and their own index labels. */
export function selectRows(frame: DataFrame, indices: ArrayLike<number>): DataFrame {
  return frame.iloc({ rows: Array.from(checkRows("indices", indices, rowsOf(frame).length)) });
}

function rowsOf(frame: DataFrame): unknown[][] {
  if (Array.isArray(frame?.columns) && Array.isArray(frame.values) && !frame.$isSeries) {
    return frame.values as unknown[][];
  }
  throw new InputError(`Expected a danfo DataFrame, but got ${show(frame)}.`);
}
