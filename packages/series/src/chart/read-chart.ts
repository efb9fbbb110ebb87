// The data of a chart as a series, and some rows of that series as data again.
import { createSeries } from "../create-series.js";
import { InputError } from "../errors.js";
import type { Series } from "../series.js";
import { show } from "../show.js";
import type { ChartColumn, ChartLayout } from "./chart-layout.js";
import { chartNumber, chartPosition } from "./chart-values.js";

/** Row i of the series is item i. */
export function readChart({ x, y }: ChartLayout, length: number): Series {
  const channels = y.map((column) => readValues(column, length));
  const time = x && readPositions(x, channels);
  return createSeries({ channels, names: y.map(({ name }) => name), time });
}

function readValues({ name, at }: ChartColumn, length: number): Float64Array {
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) {
    const value = chartNumber(at(index));
    if (value === undefined || Math.abs(value) === Number.POSITIVE_INFINITY) {
      throw new InputError(
        `Item ${index}: field ${show(name)} is ${show(at(index))}, which cannot be drawn. Use null for a missing value.`,
      );
    }
    values[index] = value;
  }
  return values;
}

/** An item with neither x nor y marks a gap, and stands where its neighbour does. */
function readPositions(x: ChartColumn, channels: readonly Float64Array[]): Float64Array {
  const time = new Float64Array(channels[0].length);
  for (let index = 0; index < time.length; index++) {
    const position = chartPosition(x.at(index));
    if (Number.isFinite(position)) time[index] = position as number;
    else if (Number.isNaN(position) && isBlank(channels, index)) time[index] = time[index - 1];
    else throw unusableX(x, index);
  }
  const firstKnown = time.findIndex((position) => !Number.isNaN(position));
  time.fill(time[firstKnown] ?? 0, 0, firstKnown < 0 ? time.length : firstKnown);
  checkOrder(x, time);
  return time;
}

function isBlank(channels: readonly Float64Array[], index: number): boolean {
  return channels.every((values) => Number.isNaN(values[index]));
}

function unusableX(x: ChartColumn, index: number): InputError {
  return new InputError(
    `Item ${index}: x is ${showX(x, index)}. It must be a number, a valid Date or ISO 8601 text. ` +
      "For evenly spaced labels, pass { x: (_, index) => index }.",
  );
}

function checkOrder(x: ChartColumn, time: Float64Array): void {
  const direction = time[time.length - 1] < time[0] ? -1 : 1;
  for (let index = 1; index < time.length; index++) {
    if ((time[index] - time[index - 1]) * direction >= 0) continue;
    throw new InputError(
      `The data is not sorted by x: item ${index} has ${showX(x, index)}, after ${showX(x, index - 1)} in item ${index - 1}. ` +
        'Sort it first. For a track or an outline, use simplify with cost: "perpendicular".',
    );
  }
}

function showX(x: ChartColumn, index: number): string {
  const value = x.at(index);
  return value instanceof Date ? (value.toJSON() ?? "an invalid Date") : show(value);
}

/** A new array of the same kind, with the very same items. */
export function pickAlike<Data extends ArrayLike<unknown>>(data: Data, rows: Uint32Array): Data {
  const picked = Array.isArray(data) ? [] : new (data.constructor as ArrayConstructor)(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = data[rows[i]];
  return picked as ArrayLike<unknown> as Data;
}
