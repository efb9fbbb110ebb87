// Adapters for the tables of apache-arrow.
import { InputError, type Series } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { Table } from "apache-arrow";
import { unpackingOf } from "./archive/series-unpacking.js";
import { cellsOfArrow } from "./arrow/cells.js";
import { arrowSchemaOf, recordBatchOf } from "./arrow/write-arrow.js";
import { checkFrameOptions, type FrameOptions, seriesOfFrame, speltOut } from "./frames.js";
import { typedPartOf } from "./typed/from-archive.js";

/** Options of {@link fromArrow}; they mean what they do for a file. */
export type ArrowOptions = FrameOptions;

/**
 * A series with one row for each row of the table. The time and the channels are found as they are in a file.
 * @example
 * ```js
 * import { fromArrow, toArrow } from "@mrpyca/io/arrow";
 * import { createSeries } from "@mrpyca/series";
 *
 * const table = toArrow(createSeries({ channels: { temp: [20.5, null] }, time: [new Date(0), new Date(1000)] }));
 * console.log(table.schema.fields.join("; ")); // time: Timestamp<MILLISECOND, UTC>; temp: Float64
 * console.log(fromArrow(table).channels[0].join(" ")); // 20.5 NaN
 * ```
 */
export function fromArrow(table: Table, options: ArrowOptions = {}): Series {
  checkFrameOptions(options);
  if (!Array.isArray(table?.batches) || !Array.isArray(table.schema?.fields))
    throw new InputError(`Expected an Arrow Table, but got ${show(table)}.`);
  const cells = cellsOfArrow(table);
  const rowAt = (position: number): readonly unknown[] => {
    const row = cells.rowAt(position);
    return row.every((cell) => cell === null) ? speltOut(row) : row;
  };
  return seriesOfFrame("The table", "arrow", { ...cells, rowAt }, options);
}

/** A table of the series' time, groups, channels and states. Missing values are nulls, and channels share their memory with the series. */
export function toArrow(series: Series): Table {
  const { unpacking, rows } = unpackingOf(series);
  const columns = unpacking.columns.map(({ name, type = "null" }) => ({ name, type }));
  return new Table(recordBatchOf(arrowSchemaOf(columns), typedPartOf(unpacking, columns, rows)));
}
