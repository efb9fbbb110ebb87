// What the adapters of other libraries' tables share.
import { InputError, type Series } from "@mrpyca/series";
import { checkOptionNames } from "@mrpyca/series/internal";
import { checkReadOptions, SIGNAL_OPTIONS } from "./read-options.js";
import type { InputFormat, ReadOptions } from "./recording.js";
import { withKinds } from "./signals/kinds.js";
import { type Cells, fromCells } from "./table/from-cells.js";

/** They mean what they do for a file. */
export type FrameOptions = Pick<
  ReadOptions,
  | "time"
  | "columns"
  | "missing"
  | "dateOrder"
  | "timeUnit"
  | "timeFormat"
  | "year"
  | "by"
  | "states"
  | "hold"
  | "angles"
  | "log"
  | "maxGap"
  | "rate"
>;

export function checkFrameOptions(options: FrameOptions): void {
  checkOptionNames(options, [
    "time",
    "columns",
    "missing",
    "dateOrder",
    "timeUnit",
    "timeFormat",
    "year",
    ...SIGNAL_OPTIONS,
  ]);
  checkReadOptions(options);
}

/** It has one row for each of the table's. */
export function seriesOfFrame(
  name: string,
  format: InputFormat,
  table: Cells,
  options: ReadOptions,
  given: FrameOptions = options,
): Series {
  const { recording, positionOf } = fromCells(name, format, table, options);
  const { series } = withKinds(recording, given);
  if (series.rows === table.count) return series;
  let lost = 0;
  while (lost < series.rows && positionOf(lost) === lost) lost++;
  throw new InputError(`${name}'s row ${lost} is not a row of measurements. Drop it first.`);
}

/** A missing cell is spelt out, so that a blank row is never passed over. */
export function speltOut(cells: readonly unknown[]): unknown[] {
  return cells.map((cell) => (cell === "" ? "NaN" : (cell ?? "NaN")));
}
