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
  // The other parts of a date have become part of it.
  const { time } = plan;
  const [main, ...parts] = time && time.form !== "clock" ? time.columns : [];
  const kept = Array.from(plan.names.keys()).filter((column) => !parts.includes(column));
  const readers = kept.map((column) => readerOf(plan, series, column));
  return {
    names: kept.map((column) => (column === main && time?.read ? time.name : plan.names[column])),
    rows: cells.map((row, i) => kept.map((column, k) => readers[k](row[column] ?? "", rows[i]))),
  };
}

function readerOf({ names, time, roles, kinds, marks }: Plan, series: Series, column: number): CellReader {
  const isState = series.states.some(({ name }) => name === names[column]);
  const values = isState ? undefined : series.channels[series.names.indexOf(names[column])];
  if (values) return (text, row) => (Number.isNaN(values[row]) ? null : withEveryDigit(values[row], text));
  if (column === time?.columns[0] && time.form !== "clock") {
    const asDate = isDated(time.form) || (time.wide && time.form === "s");
    return (_, row) => (asDate ? formatTime(series, row, time.utcOffset) : timeAt(series, row));
  }
  if (roles[column] === "time" || kinds[column] !== "number") return (text) => text || null;
  return (text) => {
    const value = parseNumber(bare(text), marks[column] ?? ".");
    if (!Number.isNaN(value)) return withEveryDigit(value, text);
    return isMissing(bare(text)) ? null : text;
  };
}

function withEveryDigit(value: number, text: string): number | bigint {
  const isLongWhole = Math.abs(value) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(bare(text));
  return isLongWhole && String(value) !== bare(text) ? BigInt(bare(text)) : value;
}
