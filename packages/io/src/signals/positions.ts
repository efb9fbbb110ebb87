// The column `row`, which says where each kept row stood in a file that has no time.
import type { Series } from "@mrpyca/series";
import { unusedName } from "../table/column-names.js";
import type { Column } from "../table/sampled-columns.js";

/** A file that has a `row` of another kind gets `row 2`. */
const ROW_NAME = /^row( \d+)?$/;
/** A counter that was written with five digits is still one. */
const COUNTER_ROUNDING = 1e-4;

export function isRowName(name: string): boolean {
  return ROW_NAME.test(name);
}

export function rowColumnName(names: readonly string[]): string {
  return unusedName(names, "row");
}

export function hasOwnTime({ time, timeName, epochUnit }: Pick<Series, "time" | "timeName" | "epochUnit">): boolean {
  return time !== undefined && (epochUnit !== undefined || !ROW_NAME.test(timeName));
}

/** The last column of that name whose whole numbers rise, beside some other column. */
export function findRowColumn(columns: readonly Column[]): number | undefined {
  const rises = (cell: string, i: number, cells: readonly string[]): boolean =>
    /^\d+$/.test(cell) && (i === 0 || Number(cell) > Number(cells[i - 1]));
  const found = columns.findLastIndex(
    ({ name, kind, cells }) => ROW_NAME.test(name) && kind === "number" && cells.every(rises),
  );
  return found >= 0 && columns.length > 1 ? found : undefined;
}

/** Whether a column numbered the rows before some were dropped: from 0 or 1, or from anywhere if it had no name. */
export function followsRows({ name, kind, cells }: Column, rows: Column): boolean {
  const start = Number(cells[0]) - Number(rows.cells[0]);
  const startsLikeOne = start === 0 || start === 1 || (name === "column 1" && Number.isInteger(start));
  const isInStep = (cell: string, i: number): boolean =>
    Math.abs(Number(cell) - start - Number(rows.cells[i])) <= COUNTER_ROUNDING * Number(rows.cells[i]);
  return kind === "number" && startsLikeOne && cells.length === rows.cells.length && cells.every(isInStep);
}
