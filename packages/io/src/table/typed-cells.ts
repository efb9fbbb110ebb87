import { type Series, timeAt } from "@mrpyca/series";
import { formatTime } from "../format-time.js";
import type { Table } from "../recording.js";
import { isMissing } from "./cell-kinds.js";
import type { Plan } from "./columns.js";
import { bare } from "./fields.js";
import { parseNumber } from "./numbers.js";

/** Rows of text as values for another format. Dates become ISO 8601, since a few rows may not show their order. */
export function typedCells(plan: Plan, series: Series, rows: ArrayLike<number>, cells: readonly string[][]): Table {
  const { time, roles, marks } = plan;
  const readers = plan.names.map((name, column): ((text: string, row: number) => unknown) => {
    const values = series.channels[series.names.indexOf(name)];
    if (values) return (_, row) => (Number.isNaN(values[row]) ? null : values[row]);
    if (column === time?.columns[0] && time.form !== "clock") {
      const dated =
        time.form === "date" || time.form === "digits" || time.form === "serial" || (time.wide && time.form === "s");
      return (_, row) => (dated ? formatTime(series, row, time.utcOffset) : timeAt(series, row));
    }
    if (roles[column] === "text" || roles[column] === "time" || roles[column] === "empty")
      return (text) => text || null;
    return (text) => {
      const value = parseNumber(bare(text), marks[column] ?? ".");
      return Number.isNaN(value) ? (isMissing(bare(text)) ? null : text) : value;
    };
  });
  const kept = Array.from(readers.keys()).filter((column) => column !== time?.columns[1]);
  return {
    names: kept.map((column) => plan.names[column]),
    rows: cells.map((row, i) => kept.map((column) => readers[column](row[column] ?? "", rows[i]))),
  };
}
