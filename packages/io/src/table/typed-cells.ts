import { type Series, timeAt } from "@mrpyca/series";
import { formatTime } from "../format-time.js";
import type { Table } from "../recording.js";
import { isMissing } from "./cell-kinds.js";
import type { Plan } from "./columns.js";
import { bare } from "./fields.js";
import { parseNumber } from "./numbers.js";
import { isDated } from "./time-plan.js";

type CellReader = (text: string, row: number) => unknown;

/** Rows of text as values for another format. Dates become ISO 8601, since a few rows may not show their order. */
export function typedCells(plan: Plan, series: Series, rows: ArrayLike<number>, cells: readonly string[][]): Table {
  // A time of day beside the date has become part of it.
  const kept = Array.from(plan.names.keys()).filter((column) => column !== plan.time?.columns[1]);
  const readers = kept.map((column) => readerOf(plan, series, column));
  return {
    names: kept.map((column) => plan.names[column]),
    rows: cells.map((row, i) => kept.map((column, k) => readers[k](row[column] ?? "", rows[i]))),
  };
}

function readerOf({ names, time, roles, kinds, marks }: Plan, series: Series, column: number): CellReader {
  const isState = series.states.some(({ name }) => name === names[column]);
  const values = isState ? undefined : series.channels[series.names.indexOf(names[column])];
  if (values) return (_, row) => (Number.isNaN(values[row]) ? null : values[row]);
  if (column === time?.columns[0] && time.form !== "clock") {
    const asDate = isDated(time.form) || (time.wide && time.form === "s");
    return (_, row) => (asDate ? formatTime(series, row, time.utcOffset) : timeAt(series, row));
  }
  if (roles[column] === "time" || kinds[column] !== "number") return (text) => text || null;
  return (text) => {
    const value = parseNumber(bare(text), marks[column] ?? ".");
    if (!Number.isNaN(value)) return value;
    return isMissing(bare(text)) ? null : text;
  };
}
